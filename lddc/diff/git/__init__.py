"""Reading an earlier version of a dictionary from git."""
