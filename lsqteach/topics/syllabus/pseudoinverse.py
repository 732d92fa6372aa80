"""Problems on rank, null vectors, numerical rank and the pseudoinverse."""

from fractions import Fraction
from math import gcd

import numpy as np

from lsqteach.numbers import Matrix
from lsqteach.topics.syllabus.building_blocks import (
    Numbers,
    Problems,
    combination,
    listed,
    over,
    plain,
    quotient,
    root,
    squares,
    whole_vector,
)
from lsqteach.tutor.stream import Stream


def _independent_columns(draw: Stream, m: int, count: int) -> Matrix:
    while True:
        B = np.array([[draw.between(-2, 3) for _ in range(count)] for _ in range(m)])
        if B.any(axis=1).all() and np.linalg.matrix_rank(B) == count:
            return B


def _singular_values(draw: Stream) -> Numbers:
    """None is within a factor of 2 of the threshold, which is not the tolerance itself."""
    leading, top, drop = draw.between(1, 4), draw.choice([-2, 2, 3]), draw.between(4, 8)
    kept = draw.between(2, 5)
    above = draw.shuffled(range(top - drop + 1, top))[: kept - 1]
    below = draw.shuffled(range(top - drop - 5, top - drop))[: max(6 - len(above) - 1, 1)]
    pairs = [(leading, top), *((draw.between(2, 5), e) for e in sorted(above + below)[::-1])]
    sigma = np.array([float(f"{digit}e{exponent}") for digit, exponent in pairs])

    def written(digit: int, exponent: int) -> str:
        if -2 <= exponent <= 3:
            return f"{digit * 10.0**exponent:g}"
        return rf"{digit} \times " * (digit > 1) + f"10^{{{exponent}}}"

    return plain(
        sigma_text=listed(written(*pair) for pair in pairs),
        count=len(sigma),
        largest_text=written(leading, top),
        tolerance_text=written(1, -drop),
        threshold_text=written(leading, top - drop),
        numerical_rank=1 + len(above),
        above_tolerance=(sigma > 10.0**-drop).sum(),
    )


def _ranks(draw: Stream) -> Numbers:
    m, rank = draw.choice([(4, 1), (3, 2), (3, 2), (4, 2), (4, 2)])
    while True:
        B, weights = _independent_columns(draw, m, rank), whole_vector(draw, rank, 5 - rank)
        if abs(B @ weights).max() <= 9 and abs(weights).max() > 1:
            break
    columns = [rf"\mathbf{{a}}_{j + 1}" for j in range(rank)]
    return _singular_values(draw) | plain(
        A=np.column_stack([B, B @ weights]),
        n=rank + 1,
        rank=rank,
        last=combination(weights, columns),
        independent="The first column is not zero"
        if rank == 1
        else "Neither of the first two columns is a multiple of the other",
        z=np.append(-weights, 1),
        sign_kept=np.append(weights, 1),
        follow={},
    )


def _rank_one(draw: Stream) -> Numbers:
    while True:
        column, row = whole_vector(draw, 3, 3), whole_vector(draw, 2, 3)
        A, b = np.outer(column, row), whole_vector(draw, 3, 7)
        total = (A * A).sum()
        is_simple = total <= 70 and gcd(*row) == 1 and over(column @ b, total).denominator <= 5
        if is_simple and column @ b and np.cross(column, b).any():
            break
    return plain(
        A=A,
        At=A.T,
        b=b,
        squares=squares(A.flat),
        total=total,
        length=root(total),
        inverse=over(A.T, total),
        reciprocals=[[over(1, entry) for entry in line] for line in A.T],
        over_length=A.T / root(total),
        Atb=A.T @ b,
        x=over(A.T @ b, total),
        first_only=over([A[:, 0] @ b, 0], A[:, 0] @ A[:, 0]),
        second_only=over([0, A[:, 1] @ b], A[:, 1] @ A[:, 1]),
        follow={1: lambda own: quotient(A.T, own[0]), 2: lambda own: own[1] @ b},
    )


def _diagonal(draw: Stream) -> Numbers:
    m, zero = draw.choice([3, 4]), draw.between(0, 2)
    diagonal = np.array(draw.shuffled([-5, -4, -3, -2, 2, 3, 4, 5])[:3])
    x = whole_vector(draw, 3, 4)
    diagonal[zero] = x[zero] = 0
    A = np.eye(m, 3, dtype=int) * diagonal
    r = whole_vector(draw, m, 6) * ~A.any(axis=1)
    b = A @ x + r

    def inverse(for_zero: int) -> list[list[Fraction]]:
        entries = [over(1, entry) if entry else Fraction(for_zero) for entry in diagonal]
        return [[entry * (i == j) for j in range(m)] for i, entry in enumerate(entries)]

    return plain(
        A=A,
        At=A.T,
        b=b,
        free=zero + 1,
        inverse=inverse(0),
        with_one=inverse(1),
        x=x,
        Atb=A.T @ b,
        with_b=x + r[:3],
        p=A @ x,
        r=r,
        minus_r=-r,
        zeros=0 * r,
        follow={1: lambda own: own[0] @ b, 2: lambda own: b - A @ own[1]},
    )


_RANKS = r"""
Find the rank of $A = <<A>>$, and the null vector $z$ of $A$ whose last entry is 1.

A second matrix has <<count>> columns, and its computed singular values are <<sigma_text>>.
Find its numerical rank for the tolerance $<<tolerance_text>>$, relative to the largest
singular value.
answer: rank of $A$ = <<rank>>
wrong: <<n>>
    That is the number of columns. The rank counts only the independent ones.
slip: columns-counted
answer: $z$ = <<z>>
wrong: <<sign_kept>>
    Multiply this by $A$: the result is twice the last column, and not 0. Mind the signs.
slip: null-vector-sign
answer: numerical rank = <<numerical_rank>>
wrong: <<count>>
    That counts every singular value. One that is small enough counts as zero.
slip: tolerance-ignored
wrong: <<above_tolerance>>
    This compares with the tolerance itself. The tolerance is relative to $\sigma_1$.
slip: absolute-tolerance
hint: Write the last column of $A$ in terms of what stands before it.
hint: $Az$ is a linear combination of the columns, and it must be 0.
hint: Count the singular values that are larger than the tolerance times $\sigma_1$.
solution: <<independent>>, and the last column is $\mathbf{a}_{<<n>>} = <<last>>$.
    So the rank is <<rank>>. With all terms on one side, that equation is $Az = 0$ for $z = <<z>>$.

    The tolerance times $\sigma_1$ is
    $<<tolerance_text>> \cdot <<largest_text>> = <<threshold_text>>$.
    The first <<numerical_rank>> singular values are larger than that, so the numerical rank
    is <<numerical_rank>>.
"""

_RANK_ONE = r"""
The matrix $A = <<A>>$ has rank 1. Find the sum of the squares of its entries, its pseudoinverse
$A^+$, and the shortest least squares solution $x$ for $b = <<b>>$.
answer: $\sum A_{ij}^2$ = <<total>>
answer: $A^+$ = <<inverse>>
wrong: <<reciprocals>>
    This inverts each entry. That works only for the nonzero entries of a diagonal matrix.
slip: entries-inverted
wrong: <<At>>
    That is $A^\mathsf{T}$. It has the right pattern, but it still needs a division.
slip: transpose-only
wrong: <<over_length>>
    This divides by the root of the sum of the squares. Divide by the sum itself.
slip: divided-by-norm
answer: $x$ = <<x>>
wrong: <<Atb>>
    That is $A^\mathsf{T}b$. It has the right direction, but it still needs a division.
slip: transpose-only
wrong: <<first_only>>
    This is a least squares solution, but there is a shorter one.
slip: not-shortest
wrong: <<second_only>>
    This is a least squares solution, but there is a shorter one.
slip: not-shortest
hint: For rank 1, $A^+$ is a multiple of $A^\mathsf{T}$.
hint: $A^+ = A^\mathsf{T} / \sum A_{ij}^2$, and $x = A^+b$.
solution: $\sum A_{ij}^2 = <<squares>> = <<total>>$.

    For rank 1, $A^+ = A^\mathsf{T} / \sum A_{ij}^2 = \frac{1}{<<total>>}<<At>>$.

    So $x = A^+b = \frac{1}{<<total>>}<<Atb>> = <<x>>$.
"""

_DIAGONAL = r"""
Let $A = <<A>>$ and $b = <<b>>$. Find the pseudoinverse $A^+$, the shortest least squares
solution $x$, and its residual.
answer: $A^+$ = <<inverse>>
wrong: <<At>>
    That is $A^\mathsf{T}$. The pseudoinverse must undo what the nonzero entries do.
slip: transpose-only
wrong: <<with_one>>
    The zero on the diagonal has become 1. Then $A^+b$ is not the shortest solution.
slip: not-shortest
answer: $x$ = <<x>>
wrong: <<Atb>>
    That is $A^\mathsf{T}b$. Divide by the nonzero diagonal entries, and do not multiply.
slip: transpose-only
wrong: <<with_b>>
    This is a least squares solution, but there is a shorter one. Does $x_{<<free>>}$ change $Ax$?
slip: not-shortest
answer: $b - Ax$ = <<r>>
wrong: <<minus_r>>
    That is $Ax - b$, which has the opposite sign.
slip: residual-sign
wrong: <<zeros>>
    A row of zeros in $A$ gives 0 in $Ax$, whatever $b$ has in that row.
slip: zero-residual
hint: $A^+$ has the shape of $A^\mathsf{T}$, and is diagonal too.
hint: Invert each nonzero diagonal entry, and leave the zero as it is. Then $x = A^+b$.
solution: Transpose $A$ and invert its nonzero entries: $A^+ = <<inverse>>$.

    So $x = A^+b = <<x>>$. The unknown $x_{<<free>>}$ does not change $Ax$, and the shortest
    solution has 0 there.

    Then $Ax = <<p>>$, and $b - Ax = <<r>>$.
"""

PROBLEMS: Problems = [(_RANK_ONE, _rank_one), (_RANKS, _ranks), (_DIAGONAL, _diagonal)]
