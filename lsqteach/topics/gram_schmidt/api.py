"""`gram_schmidt`, with its input checked."""

from typing import Any

import numpy as np

import lsqteach.topics.gram_schmidt.words  # noqa: F401 (tells the records how to show themselves)
from lsqteach import algorithms
from lsqteach.algorithms.orthogonalisation import Inner
from lsqteach.api.inputs import as_arithmetic, as_flag, as_given, as_matrix, as_number
from lsqteach.api.validation import validated
from lsqteach.errors import InputError
from lsqteach.numbers import FLOAT64, Arithmetic, Number
from lsqteach.numbers.limits import require_recordable
from lsqteach.solvers.obstacles import dependence_in, dependence_of, lost_column, refuse, too_wide
from lsqteach.topics.gram_schmidt.record import GramSchmidt, record_gram_schmidt


@validated(algorithms.gram_schmidt)
def gram_schmidt(
    A: Any, modified: bool = False, inner: Inner | None = None, arithmetic: str = "float64"
) -> GramSchmidt:
    """Make the columns orthonormal, and keep every step.

    With `inner(f, g)` in place of fᵀg, A may also be a list of NumPy polynomials.
    """
    numbers, modified = as_arithmetic(arithmetic), as_flag(modified, "modified")
    if inner is not None and not callable(inner):
        raise InputError("inner must be a function of two arguments, such as lambda f, g: f @ g.")
    if isinstance(A, list | tuple) and any(callable(f) for f in A):
        columns: Any = _as_polynomials(A, inner, numbers)
    else:
        columns = as_matrix(A, "A", numbers)
        require_recordable(columns, columns.shape[1])  # before the rank test, which takes as long
        refuse(too_wide(*columns.shape))
    # Only R₁ can tell what is small in the user's inner product, if it has the digits to tell.
    is_judge = inner is not None and not numbers.is_narrow
    if not is_judge:
        given = as_given(A, None, numbers)
        refuse(dependence_of(given.A if given else columns))
    record = record_gram_schmidt(
        columns, None, modified, _checked(inner, numbers) if inner else None
    )
    refuse(dependence_in(record.R1, max(record.Q1.shape)) if is_judge else lost_column(record.R1))
    return record


def _as_polynomials(functions: Any, inner: object, arithmetic: Arithmetic) -> list[Any]:
    if not all(hasattr(f, "convert") for f in functions):
        raise InputError("Give the functions as NumPy polynomials: Polynomial([0, 0, 1]) is t².")
    if inner is None:
        raise InputError("Polynomials need an inner product. Pass one as inner=.")
    if arithmetic is not FLOAT64:
        raise InputError("NumPy's polynomials work in float64. Give their coefficients as columns.")
    return [f.convert(kind=np.polynomial.Polynomial) for f in functions]


def _checked(inner: Inner, arithmetic: Arithmetic) -> Inner:
    def checked(f: Any, g: Any) -> Number:
        value = as_number(inner(f, g), "the inner product", arithmetic)
        if f is g and value < 0:
            raise InputError(f"inner(v, v) gave {value}. An inner product is never negative there.")
        return value

    return checked
