"""The folder that a package lies in: one build at a time, whole or not at all, and nothing of the user's lost."""
