"""The doors to the steps of the derivation, and to the factorisations that keep their steps."""

from typing import Any

import numpy as np
from numpy.polynomial import Polynomial

from lsqteach.api.door import door_to, plain
from lsqteach.api.inputs import (
    as_arithmetic,
    as_flag,
    as_matrix,
    as_number,
    as_right_side,
    as_sign,
    as_vector,
    as_whole,
)
from lsqteach.maths import givens as rotations
from lsqteach.maths import gram_schmidt as projections
from lsqteach.maths import householder, normal, reflection, triangular
from lsqteach.maths.arithmetic import FLOAT64, Arithmetic
from lsqteach.maths.errors import InputError, RankError
from lsqteach.maths.limits import require_recordable
from lsqteach.maths.rank import require_full_rank, require_tall
from lsqteach.maths.record import Matrix, Number, Vector, as_operand
from lsqteach.maths.solving import require_independent


@door_to(normal.normal_equations)
def normal_equations(A: Any, b: Any, arithmetic: str = "float64") -> tuple[Matrix, Vector]:
    numbers = as_arithmetic(arithmetic)
    A = as_matrix(A, "A", numbers)
    return normal.normal_equations(A, as_right_side(b, A, numbers), numbers)


@door_to(reflection.find_alpha)
def find_alpha(a: Any, sign: str = "stable", arithmetic: str = "float64") -> Number:
    numbers = as_arithmetic(arithmetic)
    alpha = reflection.find_alpha(as_vector(a, "a", numbers), as_sign(sign), numbers)
    return plain(numbers.finite(alpha))


@door_to(reflection.reflect_with)
def reflect_with(a: Any, alpha: Any, arithmetic: str = "float64") -> Vector:
    numbers = as_arithmetic(arithmetic)
    a, alpha = as_vector(a, "a", numbers), as_number(alpha, "alpha", numbers)
    return reflection.reflect_with(a, alpha, numbers)


@door_to(reflection.reflector)
def reflector(a: Any, sign: str = "stable", arithmetic: str = "float64") -> reflection.Reflector:
    numbers = as_arithmetic(arithmetic)
    return reflection.reflector(as_vector(a, "a", numbers), as_sign(sign), numbers)


@door_to(reflection.check_reflection)
def check_reflection(
    a: Any, sign: str = "stable", arithmetic: str = "float64"
) -> reflection.ReflectionCheck:
    numbers = as_arithmetic(arithmetic)
    return reflection.check_reflection(as_vector(a, "a", numbers), as_sign(sign), numbers)


@as_operand.register
def _read_operand(H: reflection.Reflector, value: Any) -> Matrix:
    X, m = as_matrix(value, "X", H.arithmetic), len(H.v)
    is_typed_vector = isinstance(value, str) and X.shape in ((1, m), (m, 1))
    if is_typed_vector or (not isinstance(value, str) and np.ndim(value) < 2):
        X = X.reshape(-1)
    if len(X) != m:
        raise InputError(f"H is {m}×{m}, so X needs {m} rows. It has {len(X)}.")
    return X


@door_to(householder.apply_step)
def apply_step(
    M: Any, k: int, sign: str = "stable", arithmetic: str = "float64"
) -> householder.Step:
    numbers = as_arithmetic(arithmetic)
    M = as_matrix(M, "M", numbers)
    k = as_whole(k, "The step k, which counts from 1,", 1, min(M.shape))
    step = householder.apply_step(M, k, as_sign(sign), numbers)
    if not M[k - 1 :, : k - 1].any():
        return step
    # Out of turn, the earlier columns are not yet zero down there, and H_k changes them too.
    after = np.column_stack([step.undo(M[:, : k - 1]), step.after[:, k - 1 :]])
    return householder.Step(k, step.reflector, M, after, step.Ha)


@door_to(householder.sweep)
def sweep(
    A: Any, b: Any = None, sign: str = "stable", arithmetic: str = "float64", pivot: bool = False
) -> householder.Sweep:
    numbers = as_arithmetic(arithmetic)
    A = as_matrix(A, "A", numbers)
    require_recordable(A, min(A.shape))
    b = None if b is None else as_right_side(b, A, numbers)
    return householder.sweep(A, b, as_sign(sign), numbers, as_flag(pivot, "pivot"))


@door_to(triangular.back_substitute)
def back_substitute(R1: Any, c: Any, arithmetic: str = "float64") -> triangular.BackSubstitution:
    numbers = as_arithmetic(arithmetic)
    R1 = as_matrix(R1, "R1", numbers)
    m, n = R1.shape
    if m != n:
        raise InputError(
            f"R1 is {m}×{n}, and must be square. Keep the first n rows of R and of Qᵀb."
        )
    for i, j in zip(*np.nonzero(R1), strict=True):
        if i > j:
            raise InputError(
                f"R1 is not upper triangular: the entry in row {i + 1}, column {j + 1} is not 0. "
                "Finish the sweep first."
            )
    for k in range(n):
        if R1[k, k] == 0:
            raise RankError(
                f"R1 has 0 on its diagonal in column {k + 1}, so row {k + 1} cannot give its "
                "unknown. That column of A is dependent: drop it."
            )
    return triangular.back_substitute(R1, as_right_side(c, R1, numbers, names="Rc"), numbers)


@door_to(rotations.givens)
def givens(A: Any, b: Any = None, arithmetic: str = "float64") -> rotations.Givens:
    numbers = as_arithmetic(arithmetic)
    A = as_matrix(A, "A", numbers)
    m, p = len(A), min(A.shape)
    require_recordable(A, m * p - p * (p + 1) // 2)
    return rotations.givens(A, None if b is None else as_right_side(b, A, numbers), numbers)


@door_to(projections.gram_schmidt)
def gram_schmidt(
    A: Any,
    modified: bool = False,
    inner: projections.Inner | None = None,
    arithmetic: str = "float64",
) -> projections.GramSchmidt:
    numbers = as_arithmetic(arithmetic)
    modified = as_flag(modified, "modified")
    if inner is not None and not callable(inner):
        raise InputError("inner must be a function of two arguments, such as lambda f, g: f @ g.")
    if isinstance(A, list | tuple) and any(callable(f) for f in A):
        A = _as_polynomials(A, inner, numbers)
    else:
        A = as_matrix(A, "A", numbers)
        require_recordable(A, A.shape[1])
        require_tall(*A.shape)
    if inner is None:
        if not numbers.is_exact:  # exactly, a dependent column shows itself: v = 0
            require_independent(A, numbers)
        return projections.gram_schmidt(A, modified, None, numbers)
    record = projections.gram_schmidt(A, modified, _checked(inner, numbers), numbers)
    require_full_rank(record.R1, max(len(record.Q1), len(record.steps)), numbers)
    return record


def _as_polynomials(functions: Any, inner: object, arithmetic: Arithmetic) -> list[Polynomial]:
    if not all(hasattr(f, "convert") for f in functions):
        raise InputError("Give the functions as NumPy polynomials: Polynomial([0, 0, 1]) is t².")
    if inner is None:
        raise InputError("Polynomials need an inner product. Pass one as inner=.")
    if arithmetic is not FLOAT64:
        raise InputError("NumPy's polynomials work in float64. Give their coefficients as columns.")
    return [f.convert(kind=Polynomial) for f in functions]


def _checked(inner: projections.Inner, arithmetic: Arithmetic) -> projections.Inner:
    def checked(f: Any, g: Any) -> Number:
        value = as_number(inner(f, g), "the inner product", arithmetic)
        if f is g and value < 0:
            raise InputError(f"inner(v, v) gave {value}. An inner product is never negative there.")
        return value

    return checked
