"""Chapter 04: the FPTAS."""
