"""The exercises of chapter 02: one file for each, with the name that the notebook uses."""
