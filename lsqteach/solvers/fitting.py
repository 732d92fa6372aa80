"""Fit p(t) = Σ x_j φ_j(t) to data, and say how far the coefficients can be trusted."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property, singledispatch
from sys import float_info
from typing import Any

import numpy as np

from lsqteach.errors import BreakdownError, LimitError, Option, RankError
from lsqteach.numbers import FLOAT64, Matrix, Vector, finite, norm, scale_of
from lsqteach.numbers.doubled import Doubled, doubled_dot, from_fractions, pieces, to_fractions
from lsqteach.record import Record, as_operand, read_only
from lsqteach.solvers.accuracy import MOST_DIGITS, correct_digits
from lsqteach.solvers.basis import BasisFunction, CentredBasis, centre_on, design_matrix
from lsqteach.solvers.blocked import blocked_reduce
from lsqteach.solvers.rank import first_dependent, triangular_inverse
from lsqteach.solvers.refined import refine
from lsqteach.solvers.solving import solve
from lsqteach.solvers.svd import truncated_svd

UNRESOLVED = 2.0**-93  # what is this small beside its terms is 0, for all doubled precision knows
OUT_OF_RANGE = (
    "A coefficient of this fit lies outside the range from 1e-307 to 1e308. Measure t from the "
    "middle of the data, or measure t or b in another unit."
)


@dataclass(frozen=True, eq=False)
class Curve:
    """p(t) = scale·Σ y_j ψ_j(t), in the centred basis, where the terms hardly cancel."""

    centred: CentredBasis
    y: Doubled
    scale: float

    def __call__(self, t: Vector) -> Vector:
        A, p = self.centred.matrix(t), np.empty(len(t))
        for rows in pieces(*A.high.shape):
            p[rows] = doubled_dot(self.y, Doubled(A.high[rows].T, A.low[rows].T)).high
        return self.scale * p

    def coefficients(self) -> Vector:
        """x, for the user's own basis. The change cancels, so it is done in exact arithmetic."""
        T = self.centred.change() * Fraction(self.scale)
        x = T @ to_fractions(self.y)
        noise = np.abs(T).sum(axis=1) * Fraction(UNRESOLVED * np.abs(self.y.high).max())
        x[np.abs(x) <= noise] = 0
        if any(0 < abs(value) < float_info.min for value in x):
            raise LimitError(OUT_OF_RANGE)
        return as_floats(x)


class Fit(Record):
    """The fitted model. Call it to get p(t)."""

    t: Vector  # the rows that were used; a matrix if there are several predictors
    b: Vector
    sigma: Vector | None
    curve: Curve
    x: Vector
    residual: Vector  # b − p(t), without weights
    sensitivity: Vector  # the standard errors if each b_i, or b_i/σ_i, were uncertain by 1
    condition: float  # κ of the matrix in `weighted`, which is A if there is no sigma
    rank: int
    method: str = "refined"
    method_digits: float = MOST_DIGITS  # how many digits of the worst coefficient the method got
    skipped: tuple[int, ...] = ()  # the rows with a missing value, counted from 1

    @np.errstate(all="ignore")
    def __call__(self, t: Any) -> Any:
        """p(t), for a number or an array."""
        t = as_operand(self, t)
        point = self.t.shape[1:]
        return self.curve(t.reshape(-1, *point)).reshape(t.shape[: t.ndim - len(point)])[()]

    @property
    def names(self) -> tuple[str, ...]:
        return tuple(phi.name for phi in self.curve.centred.basis)

    @cached_property
    def A(self) -> Matrix:
        return read_only(design_matrix(self.t, self.curve.centred.basis))

    @property
    def weighted(self) -> tuple[Matrix, Vector]:
        """The problem that was solved: A and b, with each row divided by its σ if it has one."""
        return divide_rows(self.A, self.b, self.sigma)

    @property
    def rows_used(self) -> int:
        return len(self.t)

    @property
    def rows_skipped(self) -> int:
        return len(self.skipped)

    @cached_property
    @np.errstate(all="ignore")
    def residual_norm(self) -> float:
        return float(norm(self.residual))

    @cached_property
    @np.errstate(all="ignore")
    def scatter(self) -> float:
        """‖r‖/√(m − n), with r in units of σ if that is given. NaN when no row is to spare."""
        spare = self.rows_used - self.rank
        size = self.residual_norm if self.sigma is None else norm(self.residual / self.sigma)
        return float(size / spare**0.5) if spare else np.nan

    @property
    def stderr(self) -> Vector:
        """The standard errors: from σ if it is given, and otherwise from the scatter."""
        return read_only(self.sensitivity * (self.scatter if self.sigma is None else 1))

    @property
    @np.errstate(all="ignore")
    def supported_digits(self) -> Vector:
        """How many digits of each x_j stand above its standard error and the data's rounding."""
        rounding = FLOAT64.eps * np.abs(self.b / (1 if self.sigma is None else self.sigma)).max()
        doubt = np.fmax(self.stderr, rounding * self.sensitivity)
        digits = np.floor(np.log10(np.abs(self.x) / doubt) + 0.5)
        digits = np.where(
            (self.x == 0) & (self.scatter == 0) & (self.sigma is None), np.inf, digits
        )
        return np.nan_to_num(digits).clip(0, MOST_DIGITS).astype(int)

    @property
    def notes(self) -> tuple[str, ...]:
        """What a reader of the coefficients should know, as sentences."""
        return notes_on(self)


@singledispatch
def notes_on(record: object) -> tuple[str, ...]:
    """`view.text.fitting` registers the wording."""
    return ()


def fit(
    t: Vector,
    b: Vector,
    basis: Sequence[BasisFunction],
    method: str = "refined",
    sigma: Vector | None = None,
) -> Fit:
    """Return the p(t) = Σ x_j φ_j(t) that minimises Σ (b_i − p(t_i))², with standard errors.

    Give a `degree` for the basis 1, t, t², …, or a `basis` of functions or typed text. A row with
    a missing value is left out. `sigma` holds the standard deviation of each b_i: row i is divided
    by σ_i, and the standard errors then follow from σ alone, whatever the scatter about the fit.

    For several predictors, give `t` a column for each. A typed basis calls them t1, t2, …, and a
    `degree` takes all their products up to that degree.

    `refined` works in a centred basis, with the powers of t in doubled precision. Any other
    method gets the plain design matrix, so that it shows what it can do.
    """
    centred = centre_on(t, basis)
    A, scale = centred.matrix(t), float(scale_of(b))
    for j, phi in enumerate(basis):
        if (
            phi.power is None and np.abs(A.high[:, j]).max() < 1
        ):  # scaled, any true column reaches 1
            A.high[:, j] = 0
    unit = 1 if sigma is None else sigma.min()
    relative = None if sigma is None else sigma / unit
    if len(t) >= len(basis):
        R1, c = blocked_reduce(*divide_rows(A.high, b / scale, relative))
    if (k := len(t) if len(t) < len(basis) else first_dependent(R1, len(t))) is not None:
        if method == "svd":
            return shortest_fit(t, b, sigma, centred)
        raise no_single_fit(t, basis, k)
    y, r = refine(A, b / scale, R1, c, None if relative is None else 1 / relative)
    curve = Curve(centred, y, scale)
    residual = r * scale if np.abs(r).max() > UNRESOLVED else np.zeros(len(r))
    # The user's own A has R = R₁T⁻¹, and the covariance of x is (AᵀA)⁻¹ = R⁻¹R⁻ᵀ.
    R = R1 @ as_floats(centred.change(back=True))
    inverse = finite(as_floats(centred.change()) @ triangular_inverse(R1))
    condition = float(np.linalg.norm(R, 2) * np.linalg.norm(inverse, 2))
    sensitivity = unit * np.hypot.reduce(inverse, axis=1, initial=0)
    best = Fit(t, b, sigma, curve, curve.coefficients(), residual, sensitivity, condition, len(c))
    return best if method == "refined" else solved_by(best, method)


def divide_rows(A: Matrix, b: Vector, sigma: Vector | None) -> tuple[Matrix, Vector]:
    if sigma is None:
        return A, b
    return finite(A / sigma[:, None]), finite(b / sigma)


def as_floats(exact: Matrix) -> Matrix:
    try:
        return exact.astype(float)
    except OverflowError:
        raise LimitError(OUT_OF_RANGE) from None


def curve_of(x: Vector, centred: CentredBasis) -> Curve:
    """The curve that has exactly these coefficients in the user's basis."""
    y = centred.change(back=True) @ [Fraction(value) for value in x]
    scale = float(scale_of(as_floats(y)))
    return Curve(centred, from_fractions(y / Fraction(scale)), scale)


def solved_by(best: Fit, method: str) -> Fit:
    """The same fit with the x that this method finds from the plain design matrix."""
    A, b = best.weighted
    if method == "svd" and len(truncated_svd(A)[1]) < best.rank:
        return shortest_fit(best.t, best.b, best.sigma, best.curve.centred)
    try:
        x = solve(A, b, method).x
    except RankError:
        raise RankError(
            f"The columns of A are too nearly dependent for the method {method}: κ(A) is "
            f"{best.condition:.1e}. Measure t from the middle of the data.",
            Option("method", "refined", "keeps the most digits"),
        ) from None
    curve, known = curve_of(x, best.curve.centred), best.x != 0
    digits = correct_digits(x[known], best.x[known])
    residual = best.b - curve(best.t)
    return replace(best, curve=curve, x=x, residual=residual, method=method, method_digits=digits)


def shortest_fit(t: Vector, b: Vector, sigma: Vector | None, centred: CentredBasis) -> Fit:
    """Of all the x that fit equally well, the one of least norm. It has no standard errors."""
    A, right = divide_rows(design_matrix(t, centred.basis), b, sigma)
    x, rank = solve(A, right, "svd").x, len(truncated_svd(A)[1])
    curve, unknown = curve_of(x, centred), np.full(len(x), np.nan)
    return Fit(t, b, sigma, curve, x, b - curve(t), unknown, np.inf, rank, "svd")


def no_single_fit(t: Vector, basis: Sequence[BasisFunction], k: int) -> RankError:
    """The refusal when the basis function with index k adds nothing at these t."""
    distinct, n = len(np.unique(t, axis=0)), len(basis)
    place = f"column {k + 1}, {basis[k].name},"
    if len(t) < n:
        cause = f"there are more unknowns than equations ({n} against {len(t)})"
    elif distinct == 1:
        cause = f"all t are equal, so {place} adds nothing"
    elif distinct < n:
        cause = f"t takes only {distinct} values for {n} unknowns, so {place} adds nothing"
    else:
        cause = f"at these t {place} is 0 or a combination of the others, to within rounding"
    return RankError(
        f"No single fit is best, because {cause}. Add points at other t, or use a lower degree or "
        "fewer basis functions.",
        Option("method", "svd", "gives the fit of least norm"),
    )


@np.errstate(all="ignore")
def digits_lost(fitted: Fit, method: str = "normal") -> float | None:
    """How many of 15 digits a method loses in the worst coefficient, on this very data.

    It is run on the plain design matrix and compared with `refined`. None if it breaks down.
    """
    try:
        if fitted.method != "refined":
            fitted = fit(fitted.t, fitted.b, fitted.curve.centred.basis, sigma=fitted.sigma)
        other = solved_by(fitted, method)
    except (BreakdownError, LimitError, RankError):
        return None
    return MOST_DIGITS - other.method_digits if other.rank == fitted.rank else None
