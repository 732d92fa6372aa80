"""A folder for each subject, with all that is special to it."""
