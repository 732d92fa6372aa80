"""What is special to Givens in the check of a student's code."""
