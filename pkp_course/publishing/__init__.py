"""The notebooks as files: stored outputs, a student's working copy, and the reading edition."""
