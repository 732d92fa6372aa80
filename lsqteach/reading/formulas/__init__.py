"""Typed entries and basis functions."""
