"""What leaves the project for other people's tools: releases, collections and LDDTool's files."""
