"""The figures of chapter 03: one file for each function of panels.py."""
