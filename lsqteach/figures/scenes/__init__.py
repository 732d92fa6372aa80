"""The frames of the lessons' own pictures, a file for each subject."""
