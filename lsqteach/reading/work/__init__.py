"""Hand work as text: its equations, their names, and formulas with matrices."""
