"""The course outside a running notebook: notes, slides, sheets, and a student's copy."""
