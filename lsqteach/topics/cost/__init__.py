"""What reflections cost, and how LAPACK stores them."""
