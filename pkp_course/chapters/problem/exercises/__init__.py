"""The exercises of chapter 01: one file for each, with the name that the notebook uses."""
