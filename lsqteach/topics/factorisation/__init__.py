"""What follows any factorisation: back substitution, x and the residual."""
