"""Reading PDS3 data dictionaries and labels."""
