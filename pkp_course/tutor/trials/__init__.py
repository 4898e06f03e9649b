"""Random instances, and trying a reader's function on them."""
