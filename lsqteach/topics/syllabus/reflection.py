"""Problems on one Householder reflector: its effect on a vector, and its matrix."""

from math import gcd

import numpy as np

from lsqteach.numbers import Vector
from lsqteach.topics.syllabus.building_blocks import (
    Numbers,
    Problems,
    over,
    plain,
    products,
    quotient,
    root,
    squares,
    whole_vector,
    with_signs,
)
from lsqteach.tutor.stream import Stream

_IN_THE_PLANE = [(1, 2), (1, 3), (2, 3), (1, 4), (3, 4)]


def _reflected(v: Vector, a: Vector) -> Numbers:
    vtv, vta = v @ v, v @ a
    return plain(
        v=v,
        a=a,
        squares=squares(v),
        products=products(v, a),
        vtv=vtv,
        length=root(float(vtv)),
        vta=vta,
        factor=over(2 * vta, vtv),
        Ha=over(vtv * a - 2 * vta * v, vtv),
        projected=over(vtv * a - vta * v, vtv),
        undivided=a - 2 * vta * v,
        added=over(vtv * a + 2 * vta * v, vtv),
        ata=a @ a,
    )


def _is_clear(v: Vector, a: Vector) -> bool:
    """Ha is whole, and is neither a nor −a."""
    return bool(2 * (v @ a) % (v @ v) == 0 and 0 < (v @ a) ** 2 < (v @ v) * (a @ a))


def _of_a_vector(draw: Stream) -> Numbers:
    size = draw.choice([3, 3, 4])
    while True:
        v, a = whole_vector(draw, size, 3), whole_vector(draw, size, 6)
        if gcd(*v) == 1 and v @ v <= 20 and _is_clear(v, a):
            break
    return _reflected(v, a) | {"follow": {2: lambda own: a - quotient(2 * own[1], own[0]) * v}}


def _as_a_matrix(draw: Stream) -> Numbers:
    v = with_signs(draw, draw.shuffled(draw.choice(_IN_THE_PLANE)))
    while not _is_clear(v, a := whole_vector(draw, 2, 9)):
        pass
    vtv, vvt, I = v @ v, np.outer(v, v), np.eye(2, dtype=int)
    return _reflected(v, a) | plain(
        vvt=vvt,
        H=over(vtv * I - 2 * vvt, vtv),
        H_projects=over(vtv * I - vvt, vtv),
        H_undivided=I - 2 * vvt,
        H_from_ones=over(vtv - 2 * vvt, vtv),
        minus_I=-I,
        follow={2: lambda own: I - quotient(2 * own[1], own[0]), 3: lambda own: own[2] @ a},
    )


_VTV = r"""
answer: $v^\mathsf{T}v$ = <<vtv>>
wrong: <<length>>
    That is $\|v\|$. The inner product $v^\mathsf{T}v$ is the sum of the squares, with no root.
slip: divided-by-norm
""".strip()

_HA = r"""
answer: $Ha$ = <<Ha>>
wrong: <<projected>>
    This is the projection of $a$ onto the hyperplane. A reflection goes twice as far.
slip: missing-two
wrong: <<undivided>>
    This treats $v$ as if it had length 1. The division by $v^\mathsf{T}v$ is missing.
slip: not-normalised
wrong: <<added>>
    This adds the multiple of $v$ to $a$. Subtract it, and mind the sign of $v^\mathsf{T}a$.
slip: multiple-added
""".strip()

_OF_A_VECTOR = rf"""
The Householder reflector $H$ reflects in the hyperplane normal to $v = <<v>>$.
For $a = <<a>>$, find $Ha$ without forming $H$.
{_VTV}
answer: $v^\mathsf{{T}}a$ = <<vta>>
{_HA}
hint: $Ha$ is $a$ minus a multiple of $v$.
hint: $Ha = a - \dfrac{{2\,v^\mathsf{{T}}a}}{{v^\mathsf{{T}}v}}\,v$.
solution: $v^\mathsf{{T}}v = <<squares>> = <<vtv>>$, and $v^\mathsf{{T}}a = <<products>> = <<vta>>$.

    So $2v^\mathsf{{T}}a / v^\mathsf{{T}}v = <<factor>>$,
    and $Ha = a - <<(factor)>> \cdot v = <<Ha>>$.

    As a check, $a$ and $Ha$ both have the squared length $<<ata>>$.
"""

_AS_A_MATRIX = rf"""
The Householder reflector $H$ reflects the plane in the line normal to $v = <<v>>$.
Find the $2 \times 2$ matrix $H$, and then $Ha$ for $a = <<a>>$.
{_VTV}
answer: $vv^\mathsf{{T}}$ = <<vvt>>
answer: $H$ = <<H>>
wrong: <<H_projects>>
    This matrix projects onto the line. A reflection goes twice as far.
slip: missing-two
wrong: <<H_undivided>>
    This treats $v$ as if it had length 1. The division by $v^\mathsf{{T}}v$ is missing.
slip: not-normalised
wrong: <<H_from_ones>>
    This starts from a matrix of ones. $I$ has ones on its diagonal only, and zeros elsewhere.
slip: ones-for-identity
wrong: <<minus_I>>
    This has the number $v^\mathsf{{T}}v$ where the matrix $vv^\mathsf{{T}}$ belongs.
slip: inner-product
{_HA}
hint: $vv^\mathsf{{T}}$ is a column times a row. Its entry in row $i$, column $j$ is $v(i)\,v(j)$.
hint: $H = I - \dfrac{{2\,vv^\mathsf{{T}}}}{{v^\mathsf{{T}}v}}$.
solution: $v^\mathsf{{T}}v = <<squares>> = <<vtv>>$, and $vv^\mathsf{{T}} = <<vvt>>$.

    So $H = I - \frac{{2}}{{<<vtv>>}}vv^\mathsf{{T}} = <<H>>$, and $Ha = <<Ha>>$.

    As a check, $a$ and $Ha$ both have the squared length $<<ata>>$.
"""

PROBLEMS: Problems = [(_OF_A_VECTOR, _of_a_vector), (_AS_A_MATRIX, _as_a_matrix)]
