"""κ, and experiments on the error of each method."""
