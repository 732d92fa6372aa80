"""Squared paper on which a student works a problem of any kind by hand."""
