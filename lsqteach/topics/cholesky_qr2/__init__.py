"""CholeskyQR2: QR from the normal equations, done twice."""
