"""Problems on solving least squares from given QR factors, and on the sizes of the factors."""

from fractions import Fraction

import numpy as np

from lsqteach.numbers import Matrix, Vector
from lsqteach.topics.syllabus.building_blocks import (
    Numbers,
    Problems,
    equations,
    plain,
    root,
    squares,
    whole_vector,
    with_signs,
)
from lsqteach.tutor.stream import Stream

# Entries, and their whole length.
_TAILS = [
    ((3, 4), 5),
    ((6, 8), 10),
    ((5, 12), 13),
    ((1, 2, 2), 3),
    ((2, 4, 4), 6),
    ((2, 3, 6), 7),
    ((1, 4, 8), 9),
]
# A whole matrix, and the divisor that makes it orthogonal.
_ORTHOGONAL = [
    ([[1, 2, 2], [2, 1, -2], [2, -2, 1]], 3),
    ([[1, 1, 1, 1], [1, -1, 1, -1], [1, 1, -1, -1], [1, -1, -1, 1]], 2),
]


def _triangle(draw: Stream, n: int) -> tuple[Matrix, Vector]:
    """R₁ and x, such that every row needs a division and the order of the unknowns shows."""
    while True:
        R, x = np.triu([whole_vector(draw, n, 5) for _ in range(n)]), whole_vector(draw, n, 4)
        c = abs(R @ x)
        if abs(R.diagonal()).min() > 1 and len(set(x)) == n and c.min() > 0 and c.max() <= 15:
            return R, x


def _substituted(R: Matrix, c: Vector, sign: int = -1, divide: bool = True) -> list[Fraction]:
    """Back substitution, or one of its two usual slips."""
    x = [Fraction(0)] * len(c)
    for i, row in reversed(list(enumerate(R.tolist()))):
        rest = int(c[i]) + sign * sum(r * known for r, known in zip(row, x, strict=True))
        x[i] = Fraction(rest, row[i] if divide else 1)
    return x


def _solution(R: Matrix, x: Vector) -> Numbers:
    c = R @ x
    return plain(
        R=R,
        c=c,
        x=x,
        rows=equations(R[::-1], c[::-1]),
        backwards=x[::-1],
        sign_kept=_substituted(R, c, sign=1),
        undivided=_substituted(R, c, divide=False),
    )


def _from_full(draw: Stream) -> Numbers:
    (R, x), (entries, length) = _triangle(draw, 2), draw.choice(_TAILS)
    tail = with_signs(draw, draw.shuffled(entries))
    Qtb = np.concatenate([R @ x, tail])
    return _solution(R, x) | plain(
        m=len(Qtb),
        Qtb=Qtb,
        last_two=Qtb[-2:],
        tail=tail,
        squares=squares(tail),
        square=length**2,
        length=length,
        whole=root(Qtb @ Qtb),
        follow={1: lambda own: np.linalg.solve(R, own[0])},
    )


def _from_thin(draw: Stream) -> Numbers:
    rows, divisor = draw.choice(_ORTHOGONAL)
    m = len(rows)
    while True:
        M = np.array(draw.shuffled(rows))[:, draw.shuffled(range(m))] * whole_vector(draw, m, 1)
        R, x = _triangle(draw, 2)
        length = draw.between(1, 6)
        c = R @ x
        b, remainder = np.divmod(M[:, :3] @ [*c, length], divisor)
        if not remainder.any():
            break
    return _solution(R, x) | plain(
        divisor=divisor,
        M=M[:, :2],
        b=b,
        Mtb=divisor * c,
        from_b=_substituted(R, b[:2]),
        btb=b @ b,
        ctc=c @ c,
        square=length**2,
        length=length,
        whole=root(b @ b),
        follow={
            1: lambda own: np.linalg.solve(R, own[0]),
            2: lambda own: root(b @ b - own[0] @ own[0]),
        },
    )


def _sizes(draw: Stream) -> Numbers:
    m, length, (R, x) = draw.between(5, 60), draw.between(2, 9), _triangle(draw, 3)
    c = R @ x
    name, full, thin = draw.choice([("Q", [m, m], [m, 3]), ("R", [m, 3], [3, 3])])
    return _solution(R, x) | plain(
        m=m,
        name=name,
        size_of_Q1=[m, 3],
        size_of_Q=[m, m],
        transposed=[3, m],
        full=full,
        thin=thin,
        btb=c @ c + length**2,
        ctc=c @ c,
        squares=squares(c),
        square=length**2,
        length=length,
        whole=root(c @ c + length**2),
        follow={},
    )


_X = r"""
answer: $x$ = <<x>>
wrong: <<backwards>>
    The unknowns are in the order in which you found them. The last row gives the last unknown.
slip: reversed
wrong: <<sign_kept>>
    A known term kept its sign when it went to the right side. Subtract it there.
slip: sign-when-moved
wrong: <<undivided>>
    Each row still needs a division by its diagonal entry.
slip: not-divided
""".strip()

_LENGTH = r"""
answer: $\|r\|$ = <<length>>
wrong: <<square>>
    That is $\|r\|^2$. The length is its square root.
slip: norm-squared
wrong: <<whole>>
    That is $\|b\|$. The part $Q_1^\mathsf{T}b$ is fitted exactly, so it is not in the residual.
slip: wrong-block
wrong: 0
    $R_1x = Q_1^\mathsf{T}b$ holds exactly, but $Ax = b$ does not. No $x$ changes $Q_2^\mathsf{T}b$.
slip: zero-residual
""".strip()

_FROM_FULL = rf"""
A $<<m>> \times 2$ matrix has the full QR factorisation $A = QR$. The top two rows of $R$ are
$R_1 = <<R>>$, and $Q^\mathsf{{T}}b = <<Qtb>>$.
Find $Q_1^\mathsf{{T}}b$, the least squares solution $x$, and the length of its residual $r$.
answer: $Q_1^\mathsf{{T}}b$ = <<c>>
wrong: <<last_two>>
    Those are the last two entries. $Q_1$ is made of the first columns of $Q$.
slip: wrong-block
{_X}
{_LENGTH}
hint: $A$ has two columns, so split $Q^\mathsf{{T}}b$ after its second entry.
hint: The top part is the right side for $R_1$. The bottom part has the length of the residual.
solution: The first two entries are $Q_1^\mathsf{{T}}b = <<c>>$.
    From the bottom up, the rows of $R_1x = Q_1^\mathsf{{T}}b$ are <<rows>>. So $x = <<x>>$.

    The other entries are $Q_2^\mathsf{{T}}b = <<tail>>$, and no $x$ changes them.
    So $\|r\|^2 = <<squares>> = <<square>>$, and $\|r\| = <<length>>$.
"""

_FROM_THIN = rf"""
The thin QR factorisation of $A$ has $Q_1 = \frac{{1}}{{<<divisor>>}}<<M>>$ and $R_1 = <<R>>$.
For $b = <<b>>$, find $Q_1^\mathsf{{T}}b$, the least squares solution $x$, and the length of
its residual $r$.
answer: $Q_1^\mathsf{{T}}b$ = <<c>>
wrong: <<Mtb>>
    The factor $\frac{{1}}{{<<divisor>>}}$ is a part of $Q_1$, and it is missing here.
slip: factor-left-out
{_X}
wrong: <<from_b>>
    This has entries of $b$ itself on the right side. The right side is $Q_1^\mathsf{{T}}b$.
slip: b-not-multiplied
{_LENGTH}
hint: The entries of $Q_1^\mathsf{{T}}b$ are the inner products of the columns of $Q_1$ with $b$.
hint: Solve $R_1x = Q_1^\mathsf{{T}}b$ from the bottom row up.
hint: The full $Q^\mathsf{{T}}$ keeps lengths, so $\|b\|^2 = \|Q_1^\mathsf{{T}}b\|^2 + \|r\|^2$.
solution: $Q_1^\mathsf{{T}}b = \frac{{1}}{{<<divisor>>}}<<Mtb>> = <<c>>$.
    From the bottom up, the rows of $R_1x = Q_1^\mathsf{{T}}b$ are <<rows>>. So $x = <<x>>$.

    The full $Q^\mathsf{{T}}$ keeps lengths, so $\|r\|^2 = \|b\|^2 - \|Q_1^\mathsf{{T}}b\|^2$.
    That is $<<btb>> - <<ctc>> = <<square>>$, so $\|r\| = <<length>>$.
"""

_SIZES = rf"""
A model with 3 basis functions is fitted to <<m>> points. The thin QR factorisation $A = Q_1R_1$
gives $R_1 = <<R>>$ and $Q_1^\mathsf{{T}}b = <<c>>$. Also $\|b\|^2 = <<btb>>$.
Find the sizes of $Q_1$ and of the factor $<<name>>$ of the full QR factorisation, each as rows
and then columns. Then find the least squares solution $x$, and the length of its residual $r$.
answer: rows and columns of $Q_1$ = <<size_of_Q1>>
wrong: <<size_of_Q>>
    That is the size of the full $Q$. The thin factor keeps only some of its columns.
slip: thin-and-full
wrong: <<transposed>>
    That is the size of $Q_1^\mathsf{{T}}$. The product $Q_1R_1$ must have a row for each point.
slip: rows-and-columns
answer: rows and columns of the full $<<name>>$ = <<full>>
wrong: <<thin>>
    That is the size of the thin factor $<<name>>_1$. In the full factorisation, $Q$ is square.
slip: thin-and-full
{_X}
{_LENGTH}
hint: $A$ has a row for each point and a column for each basis function. The full $Q$ is square.
hint: Solve $R_1x = Q_1^\mathsf{{T}}b$ from the bottom row up.
hint: The full $Q^\mathsf{{T}}$ keeps lengths, so $\|b\|^2 = \|Q_1^\mathsf{{T}}b\|^2 + \|r\|^2$.
solution: $A$ is $<<m>> \times 3$, and so are $Q_1$ and the full $R$.
    The full $Q$ is $<<m>> \times <<m>>$.

    From the bottom up, the rows of $R_1x = Q_1^\mathsf{{T}}b$ are <<rows>>. So $x = <<x>>$.

    Next, $\|Q_1^\mathsf{{T}}b\|^2 = <<squares>> = <<ctc>>$. The full $Q^\mathsf{{T}}$ keeps
    lengths, so $\|r\|^2 = <<btb>> - <<ctc>> = <<square>>$, and $\|r\| = <<length>>$.
"""

PROBLEMS: Problems = [(_FROM_FULL, _from_full), (_FROM_THIN, _from_thin), (_SIZES, _sizes)]
