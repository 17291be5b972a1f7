"""The job that the GitHub Action runs."""
