"""Givens rotations."""
