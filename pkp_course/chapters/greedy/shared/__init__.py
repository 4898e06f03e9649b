"""What several files of chapter 05 use, and parts split off a long file."""
