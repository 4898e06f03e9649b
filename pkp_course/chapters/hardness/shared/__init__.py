"""What several files of chapter 03 use, and parts of long files."""
