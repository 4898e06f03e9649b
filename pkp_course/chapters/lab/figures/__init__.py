"""The figures of chapter 06: one file for each function of `panels.py`."""
