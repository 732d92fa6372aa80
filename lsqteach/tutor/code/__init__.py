"""Running a student's function and reporting on it, whatever it computes."""
