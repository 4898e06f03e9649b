"""The exercises of chapter 04: one file for each, with the name that the notebook uses."""
