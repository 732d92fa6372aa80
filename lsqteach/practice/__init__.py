"""Exercises, and the checkers of hand work and of code."""
