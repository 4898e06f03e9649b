"""What several files of chapter 06 use, and parts split off a long file."""
