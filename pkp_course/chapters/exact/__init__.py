"""Chapter 02: exact algorithms."""
