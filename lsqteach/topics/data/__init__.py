"""A fit to a table of one's own."""
