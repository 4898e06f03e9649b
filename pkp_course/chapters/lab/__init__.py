"""Chapter 06: the lab."""
