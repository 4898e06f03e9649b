"""What several files of chapters 00 and 01 use, and parts of long files."""
