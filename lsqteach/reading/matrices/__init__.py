"""Typed or pasted matrices."""
