"""κ of a matrix with two columns, from the eigenvalues of AᵀA, and the digits that are kept."""

import math

from .steps import root

SLIPS = ("root-not-taken", "inverted", "not-squared")


def calculate(s, A):
    (a, b), (c, d) = s.write("AtA", A.T @ A)
    trace, determinant = a + d, a * d - b * c
    gap = s.term(root(trace**2 - 4 * determinant))
    large = s.write("lambda1", (trace + gap) / 2)
    by_product = s.habit("λ₂ = det/λ₁", False, False, True)
    small = s.write("lambda2", determinant / large if by_product else (trace - gap) / 2)
    rooted = (lambda x: x) if s.slips("root-not-taken") else root
    if s.shows("sigma"):
        large, small = s.write("sigma1", rooted(large)), s.write("sigma2", rooted(small))
        kappa = small / large if s.slips("inverted") else large / small
    else:
        kappa = rooted(s.term(small / large if s.slips("inverted") else large / small, True))
    kappa = s.write("kappa", kappa)
    if kappa <= 0:
        raise ArithmeticError("no logarithm")
    lost = s.term(math.log10(kappa))
    whole = s.habit("whole digits", False, False, True) and s.slip != "not-squared"
    for name, times in [("digits_qr", 1), ("digits_normal", 1 if s.slips("not-squared") else 2)]:
        if whole:
            s.write_whole(name, 16 - times * lost)
        else:
            s.write(name, 16 - times * lost)
