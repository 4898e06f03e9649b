"""The figures of chapter 05: one file for each function of `panels.py`."""
