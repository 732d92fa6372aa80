"""Gram-Schmidt, classical and modified."""
