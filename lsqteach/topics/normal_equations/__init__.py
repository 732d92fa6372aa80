"""The normal equations."""
