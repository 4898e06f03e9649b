"""What several files of chapter 02 use, and parts of long files."""
