"""Problems on the error bound ε(κ + κ²ρ), and on backward and forward errors."""

from math import hypot, log10, nan

import numpy as np

from lsqteach.topics.syllabus.building_blocks import (
    Numbers,
    Problems,
    plain,
    quotient,
    whole_vector,
)
from lsqteach.tutor.stream import Stream

_EPSILON = 1e-16
# A, and the direction of an error in x = (3, 4). It, its image and b all have whole lengths.
_SYSTEMS = [
    ([[4, 3], [1, 1]], [3, -4]),
    ([[4, 5], [4, 3]], [3, -4]),
    ([[4, 3], [2, 3]], [3, -4]),
    ([[8, 2], [4, 3]], [3, -4]),
    ([[8, 0], [1, 1]], [0, 1]),
    ([[8, -1], [5, 0]], [0, 1]),
    ([[4, 1], [4, 0]], [0, 1]),
    ([[5, 0], [4, 2]], [0, 1]),
    ([[1, 3], [0, 5]], [1, 0]),
]


def _tidy(number: float) -> float:
    """Without the rounding errors of binary arithmetic."""
    return float(f"{number:.12g}")


def _written(number: float) -> str:
    """To three digits, with a power of 10 where the number is large or small."""
    if 0.01 <= number < 1000:
        return f"{number:.3g}"
    digits, exponent = f"{number:.2e}".split("e")
    return rf"{float(digits):g} \times 10^{{{int(exponent)}}}".removeprefix(r"1 \times ")


def _bound(kappa: float, rho: float) -> float:
    return _EPSILON * (kappa + kappa**2 * rho)


def _digits(error: float) -> float:
    return round(-log10(error), 0) if error > 0 else nan


def _estimate(draw: Stream) -> Numbers:
    """One term of the bound is at least 30 times the other, and some digits are left."""
    while True:
        k, j = draw.between(2, 8), draw.between(1, 10)
        kappa, rho = 10.0**k, _tidy(draw.between(1, 3) / 10**j)
        bound = _bound(kappa, rho)
        # At 8, the digits that are kept could not be told from those that are lost.
        if k - j in (-3, -2, 2, 3, 4, 5) and 3 <= _digits(bound) != 8:
            break
    norm_A, norm_x = draw.choice([2, 4, 5, 10, 20, 50]), draw.choice([2, 3, 4, 5, 10])
    norm_r, norm_b = _tidy(rho * norm_A * norm_x), norm_A * norm_x / 2
    sizes = {
        "kappa": kappa,
        "sigma": norm_A / kappa,
        "norm_b": norm_b,
        "norm_r": norm_r,
        "rho": rho,
        "second": kappa**2 * rho,
        "bound": bound,
    }
    return {f"{name}_text": _written(size) for name, size in sizes.items()} | plain(
        norm_A=norm_A,
        norm_x=norm_x,
        norm_r=norm_r,
        kappa=10**k,
        inverted=_tidy(1 / kappa),
        rho=rho,
        over_b=_tidy(norm_r / norm_b),
        bound=float(f"{bound:.3g}"),
        first_only=_tidy(_EPSILON * kappa) if k > j else float(f"{bound:.3g}"),
        second_only=_tidy(_EPSILON * kappa**2 * rho) if k < j else float(f"{bound:.3g}"),
        without_rho=_tidy(_EPSILON * kappa**2),
        larger="second" if k > j else "first",
        digits=int(_digits(bound)),
        lost=16 - int(_digits(bound)),
    )


def _from_kappa(draw: Stream) -> Numbers:
    numbers = _estimate(draw)
    follow = {1: lambda own: _bound(numbers["kappa"], own[0]), 2: lambda own: _digits(own[1])}
    return numbers | {"follow": follow}


def _from_singular_values(draw: Stream) -> Numbers:
    follow = {2: lambda own: _bound(own[0], own[1]), 3: lambda own: _digits(own[2])}
    return _estimate(draw) | {"follow": follow}


def _two_errors(draw: Stream) -> Numbers:
    rows, direction = draw.choice(_SYSTEMS)
    order, signs = draw.shuffled(range(2)), whole_vector(draw, 2, 1)
    A = np.array(draw.shuffled(rows))[:, order] * signs * whole_vector(draw, 2, 1)[:, None]
    scale = draw.between(1, 2)
    x = scale * np.array([3, 4])[order] * signs
    tenths = draw.nonzero(5) * np.array(direction)[order] * signs
    b, r, change = A @ x, -A @ tenths / 10, tenths / 10
    computed = (10 * x + tenths) / 10
    norm_b, norm_r, norm_change = round(hypot(*b)), _tidy(hypot(*r)), _tidy(hypot(*change))
    backward, forward = _tidy(norm_r / norm_b), _tidy(norm_change / (5 * scale))
    return plain(
        A=A,
        b=b,
        x=x,
        computed=computed,
        product=A @ (10 * x + tenths) / 10,
        change=change,
        r=r,
        minus_r=A @ tenths / 10,
        norm_b=norm_b,
        norm_x=5 * scale,
        norm_r=norm_r,
        norm_change=norm_change,
        backward=backward,
        forward=forward,
        ratio=f"{forward / backward:g}",
        follow={1: lambda own: quotient(hypot(*own[0]), norm_b)},
    )


_BOUND = r"""
answer: error bound = <<bound>> within 10%
wrong: <<first_only>>
    That is $\varepsilon\kappa$ alone. Here the term with the residual is the larger one.
slip: residual-term-left-out
wrong: <<second_only>>
    That is $\varepsilon\kappa^2\rho$ alone. Here the other term is the larger one.
slip: kappa-term-left-out
wrong: <<without_rho>>
    That is $\varepsilon\kappa^2$. For Householder QR, $\kappa^2$ is multiplied by $\rho$.
slip: rho-left-out
answer: correct digits = <<digits>> within 1
wrong: <<lost>>
    That is about the number of digits that are lost, out of 16.
slip: digits-lost
hint: $\rho = \|r\| / (\|A\|\,\|x\|)$.
hint: The bound is $\varepsilon(\kappa + \kappa^2\rho)$. Which of its two terms is larger?
""".strip()

_WORKED = r"""
    $\rho = \|r\| / (\|A\|\,\|x\|)$ is $<<norm_r_text>> / (<<norm_A>> \cdot <<norm_x>>)$,
    which is $<<rho_text>>$.

    The two terms are $\kappa = <<kappa_text>>$ and $\kappa^2\rho = <<second_text>>$, so the
    <<larger>> one decides.
    The bound is $\varepsilon(\kappa + \kappa^2\rho) \approx <<bound_text>>$.
    That leaves about <<digits>> correct digits.
""".strip()

_FROM_KAPPA = rf"""
A least squares problem has $\kappa = <<kappa_text>>$, $\|A\| = <<norm_A>>$,
$\|b\| = <<norm_b_text>>$, $\|x\| = <<norm_x>>$ and $\|r\| = <<norm_r_text>>$.
Householder QR solves it with $\varepsilon = 10^{{-16}}$. Find $\rho$, the bound on the relative
error of $x$, and about how many correct digits that bound promises.
(You may write $3 \times 10^{{-5}}$ as 3e-5.)
answer: $\rho$ = <<rho>>
wrong: <<over_b>>
    That is $\|r\|/\|b\|$, which tells how good the fit is. $\rho$ has another denominator.
slip: rho-from-b
wrong: <<norm_r>>
    That is $\|r\|$ itself. $\rho$ compares it with the sizes of $A$ and $x$.
slip: not-relative
{_BOUND}
hint: A relative error of $10^{{-k}}$ means about $k$ correct digits.
solution: {_WORKED}
"""

_FROM_SINGULAR_VALUES = rf"""
The largest singular value of $A$ is $\|A\| = <<norm_A>>$, and the smallest is $<<sigma_text>>$.
The least squares solution has $\|x\| = <<norm_x>>$ and $\|r\| = <<norm_r_text>>$.
Householder QR computes it with $\varepsilon = 10^{{-16}}$. Find $\kappa$, $\rho$, the bound on
the relative error of $x$, and about how many correct digits that bound promises.
(You may write $3 \times 10^{{-5}}$ as 3e-5.)
answer: $\kappa$ = <<kappa>>
wrong: <<inverted>>
    That is upside down. A condition number is never below 1.
slip: inverted
answer: $\rho$ = <<rho>>
wrong: <<norm_r>>
    That is $\|r\|$ itself. $\rho$ compares it with the sizes of $A$ and $x$.
slip: not-relative
{_BOUND}
hint: A relative error of $10^{{-k}}$ means about $k$ correct digits.
solution: $\kappa = <<norm_A>> / (<<sigma_text>>) = <<kappa_text>>$.
    {_WORKED}
"""

_TWO_ERRORS = r"""
The system $Ax = b$ with $A = <<A>>$ and $b = <<b>>$ has the exact solution $x = <<x>>$.
A program returns $\tilde x = <<computed>>$. Find the residual of $\tilde x$, its relative
backward error (with a change in $b$ alone), and its relative forward error.
answer: $b - A\tilde x$ = <<r>>
wrong: <<minus_r>>
    That is $A\tilde x - b$, which has the opposite sign.
slip: residual-sign
answer: backward error = <<backward>>
wrong: <<forward>>
    That is the relative error in the solution. The backward error is a change in the data.
slip: errors-swapped
wrong: <<norm_r>>
    That is the length of the change in $b$. A relative error compares it with $b$.
slip: not-relative
answer: forward error = <<forward>>
wrong: <<backward>>
    That is the relative change in the data. The forward error is the error in the solution.
slip: errors-swapped
wrong: <<norm_change>>
    That is $\|\tilde x - x\|$. A relative error compares it with $x$.
slip: not-relative
hint: $\tilde x$ solves exactly the system with the right side $A\tilde x$. How far is that from
    $b$?
hint: The backward error is $\|b - A\tilde x\| / \|b\|$. The forward error is
    $\|\tilde x - x\| / \|x\|$.
solution: $A\tilde x = <<product>>$, so $b - A\tilde x = <<r>>$.
    The backward error is $\|b - A\tilde x\| / \|b\| = <<norm_r>> / <<norm_b>> = <<backward>>$.

    Next, $\tilde x - x = <<change>>$.
    The forward error is $\|\tilde x - x\| / \|x\| = <<norm_change>> / <<norm_x>> = <<forward>>$.
    It is <<ratio>> times the backward error, so $\kappa(A)$ is at least <<ratio>>.
"""

PROBLEMS: Problems = [
    (_FROM_KAPPA, _from_kappa),
    (_TWO_ERRORS, _two_errors),
    (_FROM_SINGULAR_VALUES, _from_singular_values),
]
