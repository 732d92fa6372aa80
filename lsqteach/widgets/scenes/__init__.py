"""The widgets that the lessons call, a file for each subject."""
