"""Basis functions, the design matrix, and a better conditioned basis for the same models."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from math import comb

import numpy as np

from lsqteach.errors import InputError, LimitError
from lsqteach.numbers import FLOAT64, Matrix, Vector, scale_of
from lsqteach.numbers.doubled import Doubled, exact_sum, multiply, pieces
from lsqteach.wording import superscript


@dataclass(frozen=True)
class BasisFunction:
    name: str
    values: Callable[[Vector], Vector]  # NaN where it has none
    power: int | None = None  # k, if it is exactly tᵏ and t is the only predictor


def powers(degree: int) -> tuple[BasisFunction, ...]:
    """1, t, t², … up to this degree."""
    names = ["1", "t", *(f"t{superscript(k)}" for k in range(2, degree + 1))]
    return tuple(BasisFunction(names[k], Power(k), k) for k in range(degree + 1))


@dataclass(frozen=True)
class Power:
    k: int

    def __call__(self, t: Vector) -> Vector:
        return t**self.k


def design_matrix(t: Vector, basis: Sequence[BasisFunction]) -> Matrix:
    """Return A with A[i, j] = φ_j(t_i): a row for each t, a column for each φ."""
    return np.column_stack([column(phi, t) for phi in basis])


def column(phi: BasisFunction, t: Vector) -> Vector:
    values = phi.values(t)
    if not np.isfinite(values).all():
        raise InputError(
            f"The basis function {phi.name} has no finite real value at "
            f"t = {point_text(t[~np.isfinite(values)][0])}. Leave that point out, rescale t, or "
            "choose another function."
        )
    return np.zeros(len(t)) if is_only_rounding(phi, t, values) else values


def point_text(t: Vector) -> str:
    """One value of t, or one row of several predictors."""
    text = ", ".join(f"{x:.15g}" for x in np.ravel(t))
    return f"({text})" if np.ndim(t) else text


def is_only_rounding(phi: BasisFunction, t: Vector, values: Vector) -> bool:
    """sin(2πt) at whole t gives 1e-15 for 0, and that would pass for an independent column.

    It shows itself when t moves by a few roundings: either way, the values grow many times over.
    """
    size = np.abs(values).max(initial=0)
    if phi.power is not None or not 0 < size < 1e-3:
        return False
    moved = (phi.values(t * (1 + side * 64 * FLOAT64.eps)) for side in (-1, 1))
    return all(np.abs(other).max() > 8 * size for other in moved)


@dataclass(frozen=True, eq=False)
class CentredBasis:
    """The user's basis with 1, t, …, t^degree replaced by the powers of s = (t − centre)/width.

    Both span the same models, but over a short stretch far from 0 the powers of t look alike and
    those of s do not. Every other function is only divided by its entry in `scales`.
    """

    basis: tuple[BasisFunction, ...]
    degree: int  # the powers up to this one are all in the basis; −1 without a constant
    centre: float
    width: float  # a power of 2, as are the next two, so that dividing rounds nothing
    reach: float  # about the largest |t|
    scales: tuple[Fraction, ...]

    def is_centred(self, phi: BasisFunction) -> bool:
        return phi.power is not None and phi.power <= self.degree

    def matrix(self, t: Vector) -> Doubled:
        """The design matrix, with the powers in doubled precision."""
        A = Doubled(*(np.zeros((len(t), len(self.basis)), order="F") for _ in range(2)))
        for j, phi in enumerate(self.basis):
            if phi.power is None:
                A.high[:, j] = phi.values(t) / float(self.scales[j])
        centred = {j: phi.power for j, phi in enumerate(self.basis) if self.is_centred(phi)}
        others = {j: phi.power for j, phi in enumerate(self.basis) if j not in centred}
        for rows in pieces(len(t)):
            high, low = exact_sum(t[rows], -self.centre)
            write_powers(A, rows, centred, Doubled(high / self.width, low / self.width))
            write_powers(A, rows, others, Doubled(t[rows] / self.reach))
        return A

    def change(self, back: bool = False) -> Matrix:
        """The exact T for which x = Ty turns coefficients y of this basis into the user's; or T⁻¹.

        It is the binomial theorem, for sᵖ = ((t − centre)/width)ᵖ or tᵖ = (centre + width·s)ᵖ.
        """
        centre, width = Fraction(self.centre), Fraction(self.width)
        shift, factor = (centre, width) if back else (-centre / width, 1 / width)
        T = np.diag(np.array([scale if back else 1 / scale for scale in self.scales]))
        place = {phi.power: j for j, phi in enumerate(self.basis)}
        for p in range(self.degree + 1):
            for k in range(p + 1):
                T[place[k], place[p]] = comb(p, k) * shift ** (p - k) * factor**k
        return T


def write_powers(A: Doubled, rows: slice, wanted: dict[int, int | None], s: Doubled) -> None:
    """Write sᵏ in column j of A, for each j: k that is wanted."""
    found = [Doubled(1.0), s]
    for j, k in wanted.items():
        if k is not None:
            while len(found) <= k:
                found.append(multiply(found[-1], s))
            A.high[rows, j], A.low[rows, j] = found[k]


def centre_on(t: Vector, basis: Sequence[BasisFunction]) -> CentredBasis:
    """The basis, centred and scaled for these t."""
    first, last = float(t.min()), float(t.max())
    present = {phi.power for phi in basis}
    degree = next(k for k in range(len(basis) + 1) if k not in present) - 1
    width, reach = (float(scale_of(np.array(x))) for x in ([last / 2 - first / 2], [first, last]))

    def scale(phi: BasisFunction) -> Fraction:
        if phi.power is None:
            return Fraction(scale_of(column(phi, t)))
        if not 1e-300 < Fraction(reach) ** phi.power < 1e300:
            raise LimitError(
                f"With t as large as {max(-first, last):.3g}, {phi.name} lies outside the range "
                "from 1e-300 to 1e300. Measure t in another unit."
            )
        return Fraction(reach) ** phi.power

    scales = tuple(scale(phi) for phi in basis)
    return CentredBasis(tuple(basis), degree, first / 2 + last / 2, width, reach, scales)
