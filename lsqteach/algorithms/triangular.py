"""A triangular system is solved one row at a time."""

from lsqteach.numbers import Matrix, Vector, dot, zeros


def back_substitute(R: Matrix, c: Vector) -> Vector:
    """Solve Rx = c from the last row up. Each row brings one more unknown."""
    x = zeros(*c.shape, like=R)
    for i in reversed(range(len(x))):
        x[i] = (c[i] - dot(R[i, i + 1 :], x[i + 1 :])) / R[i, i]
    return x


def forward_substitute(L: Matrix, c: Vector) -> Vector:
    """Solve Ly = c for a lower triangular L: back substitution, read upside down."""
    return back_substitute(L[::-1, ::-1], c[::-1])[::-1]
