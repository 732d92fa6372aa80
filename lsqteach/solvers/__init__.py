"""Least squares for use: `solve`, `qr` and `fit`, with the test of the rank."""
