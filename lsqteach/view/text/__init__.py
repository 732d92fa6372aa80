"""Numbers, formulas and passages as plain text, LaTeX and MathML."""
