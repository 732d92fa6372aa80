"""The projection of b onto the column space, from A or from an orthonormal basis."""

from .normal_equations import solve, write_inverse
from .steps import norm, write_residual

SLIPS = ("missing-inverse", "residual-for-projection", "x-for-projection")


def calculate(s, A, b):
    routes = {"missing-inverse": ("P",), "x-for-projection": ("x",)}
    route = s.habit("route", *routes.get(s.slip, ("x", "x", "P", "P", "Q", "P from Q")))
    if route == "x":
        N, c = s.write("AtA", A.T @ A), s.write("Atb", A.T @ b)
        x = solve(s, N, c, s.habit("solves by", "elimination", "Cramer", "inverse"))
        if s.slips("x-for-projection"):
            s.write("p", x)
            return
        p = A @ x
    elif route == "P":
        if s.slips("missing-inverse"):
            P = A @ A.T
        else:
            P = s.term(A @ write_inverse(s, s.write("AtA", A.T @ A)), factor=True) @ A.T
        p = s.write("P", P) @ b
    else:
        Q = s.write("Q", _basis(s, A))
        p = Q @ s.write("Qtb", Q.T @ b) if route == "Q" else s.write("P", Q @ Q.T) @ b
    write_residual(s, b, s.write("p", b - p if s.slips("residual-for-projection") else p))


def _basis(s, A):
    Q = 0 * A
    for j, a in enumerate(A.T):
        v = s.term(a - Q @ s.term(Q.T @ a))
        Q[:, j] = s.term(v / s.term(norm(s, v))) * s.whim(f"sign {j}", 1, 1, 1, -1)
    return Q
