"""The figures of chapter 04: one file for each function of `panels.py`."""
