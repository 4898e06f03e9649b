"""Chapters 00 and 01: the problem."""
