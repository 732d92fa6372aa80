"""Why QR solves least squares."""
