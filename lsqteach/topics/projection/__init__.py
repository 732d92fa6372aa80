"""The orthogonal projection of b onto the column space."""
