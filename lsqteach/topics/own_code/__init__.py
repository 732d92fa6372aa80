"""The checks of a student's whole QR or solver, which draw on the topic of each method."""
