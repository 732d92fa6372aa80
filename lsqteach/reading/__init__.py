"""Typed matrices, formulas and data files, as arrays. Nothing here is ever evaluated as Python."""
