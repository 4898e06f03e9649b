"""The exercises of chapter 03: one file for each, with the name that the notebook uses."""
