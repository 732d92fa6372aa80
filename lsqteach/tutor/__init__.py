"""What checking a student's work needs, whatever the method."""
