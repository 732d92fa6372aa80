"""Many best x, and the signs of R."""
