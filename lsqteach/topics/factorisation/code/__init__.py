"""What the checks of a student's code share, whichever method it uses."""
