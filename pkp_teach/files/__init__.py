"""Instances in files."""
