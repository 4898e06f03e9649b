"""The algorithms, one file each, in the notation of the paper."""
