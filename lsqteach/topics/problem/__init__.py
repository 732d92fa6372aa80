"""The least squares problem: points, a basis, and the sum of squares."""
