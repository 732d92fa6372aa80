"""Records as words and formulas, in plain text and LaTeX."""
