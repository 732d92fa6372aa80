"""The entry of the normal equations in the table of methods."""

from lsqteach import algorithms
from lsqteach.algorithms.normal import cholesky, cholesky_qr
from lsqteach.algorithms.triangular import forward_substitute
from lsqteach.methods import Method
from lsqteach.numbers import Matrix, Vector, finite, scale_of, scaled


def normal_reduce(A: Matrix, b: Vector) -> tuple[Matrix, Vector]:
    """R₁, and the c with R₁ᵀc = Aᵀb. Then R₁x = c solves the normal equations."""
    # Powers of 2 change no digit. They keep the squares in range, so only rounding is on trial.
    AtA, Atb = map(finite, algorithms.normal_equations(scaled(A), scaled(b)))
    R1 = cholesky(AtA)
    return R1 * scale_of(A), forward_substitute(R1.T, Atb) * scale_of(b)


NORMAL = Method(
    title="the normal equations",
    colour=("#c01c3c", "#ff8597"),
    marker="square",
    reduce=normal_reduce,
    factor=cholesky_qr,
)
