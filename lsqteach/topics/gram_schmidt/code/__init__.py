"""What is special to Gram-Schmidt in the check of a student's code."""
