"""The checker of a sweep done by hand."""
