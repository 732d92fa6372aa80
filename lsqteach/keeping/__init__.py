"""Small files of a student's work, which several notebooks may change at once."""
