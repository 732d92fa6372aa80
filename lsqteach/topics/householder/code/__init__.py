"""The checkers of a student's own code."""
