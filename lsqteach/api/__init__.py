"""Reads and checks a user's input, once."""
