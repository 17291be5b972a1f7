"""What changed between two versions of a dictionary, and which labels that breaks."""
