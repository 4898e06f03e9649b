"""The figures of chapter 02: one file for each function of panels.py."""
