"""What is special to Householder in the checks of a student's code."""
