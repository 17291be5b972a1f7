"""Labels that show a change to be breaking: made for the purpose, or given by the user."""
