"""Chapter 05: Product Greedy."""
