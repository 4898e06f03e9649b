"""What several files of chapter 04 use, and parts split off its long exercises."""
