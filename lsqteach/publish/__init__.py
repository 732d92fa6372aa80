"""The course outside a running notebook: notes, slides, PDF, and a student's copy."""
