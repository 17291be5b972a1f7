"""Checks of a resolved dictionary, grouped by subject, each with its explanation beside it."""
