"""Problems on the design matrix, the residual and the sum of squares."""

import numpy as np

from lsqteach.numbers import Matrix, Vector
from lsqteach.topics.syllabus.building_blocks import (
    Numbers,
    Problems,
    combination,
    listed,
    plain,
    squares,
    whole_vector,
)
from lsqteach.tutor.stream import Stream

_FUNCTIONS = {"1": np.ones_like, "t": np.positive, "t^2": np.square, "|t|": np.abs}
_PAIRS = [("t", "1"), ("1", "t"), ("t^2", "1"), ("1", "t^2"), ("t", "t^2"), ("t^2", "t")]
_TRIPLES = [("1", "t", "t^2"), ("t^2", "t", "1"), ("1", "t", "|t|"), ("|t|", "t", "1")]


def _design(basis: tuple[str, ...], t: Vector) -> Matrix:
    return np.column_stack([_FUNCTIONS[name](t) for name in basis])  # type: ignore[operator]


def _times(draw: Stream) -> Vector:
    """Four different values, with both signs among them, so that every basis has full rank."""
    while True:
        t = np.sort(draw.shuffled(range(-3, 5))[:4])
        if t[0] < 0 < t[-1]:
            return t


def _residual(draw: Stream) -> Vector:
    """With both signs, and such that squaring shows."""
    while True:
        r = np.array([draw.between(-3, 3) for _ in range(4)])
        if r.min() < 0 < r.max() and abs(r).max() > 1:
            return r


def _points(t: Vector, b: Vector) -> str:
    return listed(f"({one}, {other})" for one, other in zip(t, b, strict=True))


def _fit(draw: Stream, basis: tuple[str, ...]) -> Numbers:
    while True:
        t, x, r = _times(draw), whole_vector(draw, len(basis), 3), _residual(draw)
        A = _design(basis, t)
        b = A @ x + r
        if abs(b).max() <= 20 and (x != x[::-1]).any():
            break
    terms = (f"x_{j}" + f" {name}" * (name != "1") for j, name in enumerate(basis, 1))
    return plain(
        model=" + ".join(terms),
        basis=listed(basis),
        points=_points(t, b),
        A=A,
        swapped=A[:, ::-1],
        from_b=_design(basis, b),
        x=x,
        b=b,
        p=A @ x,
        r=r,
        minus_r=-r,
        squares=squares(r),
        total=r @ r,
        square_of_sum=r.sum() ** 2,
        sizes=abs(r).sum(),
        signed=r @ abs(r),
    )


def _two_functions(draw: Stream) -> Numbers:
    numbers = _fit(draw, draw.choice(_PAIRS))
    x, b = np.array(numbers["x"]), np.array(numbers["b"])
    follow = {1: lambda own: own[0] @ x, 2: lambda own: b - own[1], 3: lambda own: own[2] @ own[2]}
    return numbers | {"follow": follow}


def _three_functions(draw: Stream) -> Numbers:
    numbers = _fit(draw, draw.choice(_TRIPLES))
    x, b = np.array(numbers["x"]), np.array(numbers["b"])
    return numbers | {"follow": {1: lambda own: b - own[0] @ x, 2: lambda own: own[1] @ own[1]}}


def _two_lines(draw: Stream) -> Numbers:
    while True:
        t, x, r = _times(draw), whole_vector(draw, 2, 3), _residual(draw)
        A, other = _design(("t", "1"), t), x + whole_vector(draw, 2, 1)
        b = A @ x + r
        r_other = b - A @ other
        if other.all() and abs(r_other).max() <= 4 and 0 < r_other @ r_other != r @ r:
            break
    numbers = plain(points=_points(t, b), b=b, A=A)
    lines = draw.shuffled([x, other])
    for k, line in enumerate(lines, 1):
        r = b - A @ line
        of_line = plain(
            line=combination(line, ("t", "1")),
            p=A @ line,
            r=r,
            minus_r=-r,
            squares=squares(r),
            total=r @ r,
            square_of_sum=r.sum() ** 2,
            sizes=abs(r).sum(),
        )
        numbers |= {f"{name}{k}": value for name, value in of_line.items()}
    return numbers | {
        "better": "first" if numbers["total1"] < numbers["total2"] else "second",
        "follow": {1: lambda own: own[0] @ own[0], 3: lambda own: own[2] @ own[2]},
    }


_MATRIX = r"""
answer: $A$ = <<A>>
wrong: <<swapped>>
    The columns are in the wrong order. Column $j$ holds the function that $x_j$ multiplies.
slip: columns-swapped
wrong: <<from_b>>
    This comes from the values $b_i$. The basis functions are evaluated at the $t_i$.
slip: b-in-the-matrix
""".strip()

_RESIDUAL = r"""
answer: $b - Ax$ = <<r>>
wrong: <<minus_r>>
    That is $Ax - b$. The residual is the data minus the model.
slip: residual-sign
wrong: <<p>>
    That is $Ax$, the values of the model. The residual is what they leave of $b$.
slip: model-for-residual
answer: sum of squares = <<total>>
wrong: <<square_of_sum>>
    That is the square of the sum. Square each residual first, and then add.
slip: square-of-sum
wrong: <<sizes>>
    That is the sum of the absolute values. Square each residual.
slip: not-squared
wrong: <<signed>>
    This has negative terms. The square of a negative residual is positive.
slip: negative-square
hint: The basis functions are <<basis>>. Row $i$ of $A$ holds their values at $t_i$.
hint: $b$ lists the second coordinates of the points. Subtract $Ax$ from it, entry by entry.
solution: Row $i$ holds the values of <<basis>> at $t_i$, so $A = <<A>>$.

    The model's values are $Ax = <<p>>$. With $b = <<b>>$, the residual is $b - Ax = <<r>>$.

    The sum of squares is $<<squares>> = <<total>>$.
""".strip()

_TWO_FUNCTIONS = rf"""
The model $p(t) = <<model>>$ is to fit the points $(t, b)$: <<points>>.
Find the design matrix $A$, with the rows in the order of the points. Then, for $x = <<x>>$,
find $Ax$, the residual, and the sum of the squared residuals.
{_MATRIX}
answer: $Ax$ = <<p>>
{_RESIDUAL}
"""

_THREE_FUNCTIONS = rf"""
The model $p(t) = <<model>>$ is to fit the points $(t, b)$: <<points>>.
Find the design matrix $A$, with the rows in the order of the points. Then, for $x = <<x>>$,
find the residual and the sum of the squared residuals.
{_MATRIX}
{_RESIDUAL}
"""

_TWO_LINES = r"""
Two lines are proposed for the points $(t, b)$: <<points>>.
The first is $p(t) = <<line1>>$, and the second is $p(t) = <<line2>>$.
For each line, find the residual $b - Ax$ and the sum of the squared residuals.
answer: first residual = <<r1>>
wrong: <<minus_r1>>
    That is $Ax - b$. The residual is the data minus the model.
slip: residual-sign
wrong: <<p1>>
    Those are the values of the line. The residual is what they leave of $b$.
slip: model-for-residual
answer: first sum of squares = <<total1>>
wrong: <<square_of_sum1>>
    That is the square of the sum. Square each residual first, and then add.
slip: square-of-sum
wrong: <<sizes1>>
    That is the sum of the absolute values. Square each residual.
slip: not-squared
answer: second residual = <<r2>>
wrong: <<minus_r2>>
    That is $Ax - b$. The residual is the data minus the model.
slip: residual-sign
wrong: <<p2>>
    Those are the values of the line. The residual is what they leave of $b$.
slip: model-for-residual
answer: second sum of squares = <<total2>>
wrong: <<square_of_sum2>>
    That is the square of the sum. Square each residual first, and then add.
slip: square-of-sum
wrong: <<sizes2>>
    That is the sum of the absolute values. Square each residual.
slip: not-squared
hint: The entries of $Ax$ are the values of the line at the four $t_i$.
hint: Entry $i$ of the residual is $b_i - p(t_i)$.
solution: The data are $b = <<b>>$.

    The first line has the values $<<p1>>$, so its residual is $<<r1>>$.
    Its sum of squares is $<<squares1>> = <<total1>>$.

    The second line has the values $<<p2>>$, so its residual is $<<r2>>$.
    Its sum of squares is $<<squares2>> = <<total2>>$.

    The <<better>> line has the smaller sum, so it fits better.
"""

PROBLEMS: Problems = [
    (_TWO_FUNCTIONS, _two_functions),
    (_THREE_FUNCTIONS, _three_functions),
    (_TWO_LINES, _two_lines),
]
