"""Chapter 03: NP-hardness."""
