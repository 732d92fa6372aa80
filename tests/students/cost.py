"""The leading operation counts."""

SLIPS = ("forms-H",)


def calculate(s, m, n):
    s.write("reflection", 2 * m**2 * n if s.slips("forms-H") else 4 * m * n)
    s.write("normal", s.term(m * n**2) + s.term(n**3 / 3))
    s.write("householder", s.term(2 * m * n**2) - s.term(2 * n**3 / 3))
    s.write("gram_schmidt", 2 * m * n**2)
    s.write("givens", s.term(3 * m * n**2) - s.term(n**3))
