"""Comparing two resolved dictionaries: each change, and whether it can break a label."""
