"""The figures of chapters 00 and 01: one file for each function of panels.py."""
