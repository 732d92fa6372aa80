"""Problems on weighted least squares, which minimises Σwᵢrᵢ², and on ridge regression."""

from fractions import Fraction

import numpy as np

from lsqteach.numbers import Vector
from lsqteach.topics.syllabus.building_blocks import (
    Numbers,
    Problems,
    equations,
    listed,
    over,
    plain,
    products,
    quotient,
    solved,
    squares,
    whole_vector,
)
from lsqteach.tutor.stream import Stream


def _fitted(a: Vector, b: Vector, w: Vector | int = 1) -> Fraction:
    return over((w * a) @ b, (w * a) @ a)


def _scaled_rows(draw: Stream) -> Numbers:
    is_mean = draw.choice([True, False])
    while True:
        t = np.sort(draw.shuffled(range(1, 5))[:3])
        a = np.ones(3, dtype=int) if is_mean else t
        roots = np.array([draw.between(1, 4 if is_mean else 3) for _ in range(3)])
        w, b = roots**2, np.array([draw.between(1, 9) for _ in range(3)])
        top, bottom = (w * a) @ b, (w * a) @ a
        if (
            bottom <= 60
            and over(top, bottom).denominator <= 5
            and over(top, bottom) != _fitted(a, b)
        ):
            break
    return plain(
        model="x" if is_mean else "xt",
        points=listed(f"({one}, {other})" for one, other in zip(t, b, strict=True)),
        weights=listed(w),
        roots=listed(roots),
        A=a[:, None],
        a=a,
        b=b,
        scaled_a=roots * a,
        scaled_b=roots * b,
        a_times_w=w * a,
        b_times_w=w * b,
        products=products(roots * a, roots * b),
        squares=squares(roots * a),
        top=top,
        bottom=bottom,
        x=over(top, bottom),
        unweighted=_fitted(a, b),
        by_squares=_fitted(a, b, w**2),
        one_sided=over(top, a @ a),
        remark="This is the weighted mean of the $b_i$."
        if is_mean
        else r"This is $\sum w_it_ib_i / \sum w_it_i^2$.",
        follow={2: lambda own: quotient(own[0] @ own[1], own[0] @ own[0])},
    )


def _three_fits(draw: Stream) -> Numbers:
    while True:
        a, b = np.array([draw.between(1, 3) for _ in range(3)]), whole_vector(draw, 3, 9)
        if a @ b > 0 and over(a @ b, a @ a).denominator <= 2 and np.cross(a, b).any():
            w, penalty = np.array([draw.between(1, 4) for _ in range(3)]), draw.between(2, 9)
            weighted, ridge = over((w * a) @ b, (w * a) @ a), over(a @ b, a @ a + penalty)
            is_simple = max(weighted.denominator, ridge.denominator) <= 8
            if is_simple and len({0, weighted, ridge, _fitted(a, b)}) == 4:
                break
    return plain(
        A=a[:, None],
        b=b,
        weights=listed(w),
        penalty=penalty,
        ata=a @ a,
        atb=a @ b,
        ordinary=_fitted(a, b),
        ridge=ridge,
        penalty_squared=over(a @ b, a @ a + penalty**2),
        on_both_sides=over(a @ b + penalty, a @ a + penalty),
        products=products(w, a, b),
        squares=products(w, a * a),
        top=(w * a) @ b,
        bottom=(w * a) @ a,
        weighted=weighted,
        by_squares=_fitted(a, b, w**2),
        one_sided=over((w * a) @ b, a @ a),
        follow={},
    )


def _ridge(draw: Stream) -> Numbers:
    I, penalty = np.eye(2, dtype=int), draw.between(2, 5)
    while True:
        A = np.array([[draw.between(-1, 2) for _ in range(2)] for _ in range(3)])
        AtA = A.T @ A
        if not (A.any(axis=1).all() and AtA[0, 1]):
            continue
        M, b = AtA + penalty * I, whole_vector(draw, 3, 7)
        (p, q), (_, s) = M
        x = over([[s, -q], [-q, p]] @ (A.T @ b), p * s - q * q)
        if all(entry and entry.denominator <= 3 for entry in x):
            break
    return plain(
        A=A,
        b=b,
        penalty=penalty,
        AtA=AtA,
        M=M,
        everywhere=AtA + penalty,
        penalty_squared=AtA + penalty**2 * I,
        Atb=A.T @ b,
        on_both_sides=A.T @ b + penalty,
        rows=equations(M, A.T @ b),
        x=x,
        follow={2: lambda own: solved(own[0], own[1])},
    )


_SCALED_ROWS = r"""
The model $p(t) = <<model>>$ has one unknown, $x$. It is fitted to the points $(t, b)$: <<points>>,
with the weights <<weights>>, so as to minimise $\sum w_ir_i^2$.
Scale each row of $A$ and $b$ by a positive number, so that this becomes an ordinary least
squares problem with the same sum of squares. Then find $x$.
answer: scaled $A$ = <<scaled_a>>
wrong: <<a_times_w>>
    This multiplies row $i$ by $w_i$. Its squared residual then has the weight $w_i^2$.
slip: weight-not-rooted
answer: scaled $b$ = <<scaled_b>>
wrong: <<b_times_w>>
    This multiplies row $i$ by $w_i$. Its squared residual then has the weight $w_i^2$.
slip: weight-not-rooted
wrong: <<b>>
    That is $b$ as it was. A row is an equation, so both of its sides are scaled.
slip: one-side-weighted
answer: $x$ = <<x>>
wrong: <<unweighted>>
    That is the fit without weights. Use the scaled rows.
slip: weights-ignored
wrong: <<by_squares>>
    This comes from rows that were multiplied by $w_i$, which gives the weights $w_i^2$.
slip: weight-not-rooted
wrong: <<one_sided>>
    This has the weights in the numerator only. They belong in the denominator too.
slip: one-side-weighted
hint: Before the scaling, $A$ is the single column $<<a>>$.
hint: $w_ir_i^2 = (\sqrt{w_i}\,r_i)^2$.
hint: With one column, the normal equations give $x = A^\mathsf{T}b / A^\mathsf{T}A$.
solution: Multiply the rows of $A = <<A>>$ and $b = <<b>>$ by the roots of the weights: <<roots>>.
    The scaled $A$ is the column $<<scaled_a>>$, and the scaled $b$ is $<<scaled_b>>$.

    For these, $A^\mathsf{T}b = <<products>> = <<top>>$ and
    $A^\mathsf{T}A = <<squares>> = <<bottom>>$.
    So $x = <<top>> / <<bottom>> = <<x>>$. <<remark>>
"""

_THREE_FITS = r"""
The matrix $A = <<A>>$ has one column, and $b = <<b>>$. Find the number $x$ in three ways.
The ordinary fit minimises $\|Ax - b\|^2$.
The ridge fit has $\lambda = <<penalty>>$, and minimises $\|Ax - b\|^2 + \lambda x^2$.
The weighted fit has the weights <<weights>>, and minimises $\sum w_ir_i^2$.
answer: ordinary $x$ = <<ordinary>>
answer: ridge $x$ = <<ridge>>
wrong: <<ordinary>>
    That is the fit for $\lambda = 0$. The penalty pulls $x$ towards 0.
slip: lambda-ignored
wrong: <<penalty_squared>>
    This has $\lambda^2$. The extra row holds $\sqrt\lambda$, so its square is $\lambda$.
slip: lambda-squared
wrong: <<on_both_sides>>
    This adds $\lambda$ to $A^\mathsf{T}b$ too. The extra row has 0 on its right side.
slip: lambda-on-the-right
answer: weighted $x$ = <<weighted>>
wrong: <<ordinary>>
    That is the fit without weights.
slip: weights-ignored
wrong: <<by_squares>>
    This comes from rows that were multiplied by $w_i$, which gives the weights $w_i^2$.
slip: weight-not-rooted
wrong: <<one_sided>>
    This has the weights in the numerator only. They belong in the denominator too.
slip: one-side-weighted
hint: With one column, the normal equations give $x = A^\mathsf{T}b / A^\mathsf{T}A$.
hint: Ridge solves $(A^\mathsf{T}A + \lambda)x = A^\mathsf{T}b$.
hint: With weights, term $i$ of each of the two inner products is multiplied by $w_i$.
solution: $A^\mathsf{T}b = <<atb>>$ and $A^\mathsf{T}A = <<ata>>$, so the ordinary fit is
    $x = <<atb>> / <<ata>> = <<ordinary>>$.

    Ridge adds $\lambda$ to $A^\mathsf{T}A$, so $x = <<atb>> / (<<ata>> + <<penalty>>) = <<ridge>>$.

    With the weights, $\sum w_ia_ib_i = <<products>> = <<top>>$ and
    $\sum w_ia_i^2 = <<squares>> = <<bottom>>$. So $x = <<top>> / <<bottom>> = <<weighted>>$.
"""

_RIDGE = r"""
Let $A = <<A>>$, $b = <<b>>$ and $\lambda = <<penalty>>$.
Ridge regression minimises $\|Ax - b\|^2 + \lambda\|x\|^2$. Find the matrix and the right side of
its normal equations, with no common factor cancelled. Then find $x$.
answer: matrix = <<M>>
wrong: <<AtA>>
    That is $A^\mathsf{T}A$, the matrix for $\lambda = 0$.
slip: lambda-ignored
wrong: <<everywhere>>
    This adds $\lambda$ to every entry. The identity matrix has zeros off its diagonal.
slip: lambda-everywhere
wrong: <<penalty_squared>>
    This has $\lambda^2$. The extra rows hold $\sqrt\lambda$, so their squares are $\lambda$.
slip: lambda-squared
answer: right side = <<Atb>>
wrong: <<on_both_sides>>
    This adds $\lambda$ to the right side too. The extra rows have 0 on their right side.
slip: lambda-on-the-right
answer: $x$ = <<x>>
hint: Ridge puts the rows $\sqrt\lambda\,I$ under $A$, and zeros under $b$.
hint: Its normal equations are $(A^\mathsf{T}A + \lambda I)x = A^\mathsf{T}b$.
solution: $A^\mathsf{T}A = <<AtA>>$, so the matrix is $A^\mathsf{T}A + <<penalty>>I = <<M>>$.
    The right side is $A^\mathsf{T}b = <<Atb>>$.

    The equations are <<rows>>. So $x = <<x>>$.
"""

PROBLEMS: Problems = [(_SCALED_ROWS, _scaled_rows), (_RIDGE, _ridge), (_THREE_FITS, _three_fits)]
