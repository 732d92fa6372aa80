"""The checks of x = f(R, c) and of x = f(A, b), against LAPACK's x."""

from functools import partial
from typing import Any

import numpy as np

from lsqteach.classroom.code.grader.calls import CheckFailure
from lsqteach.classroom.code.grader.checks import (
    CodeCheck,
    as_flat,
    floats,
    habit_checks,
    ill_conditioned,
    random_array,
)
from lsqteach.classroom.code.grader.reflector_checks import CANCELLATION, SIGN_OF_ZERO


def back_substitution_checks() -> list[CodeCheck]:
    small = floats([[2, 3], [0, -4]], [1, 6])
    whole = floats([[2, 1, -3], [0, 4, 5], [0, 0, -2]], [4, 1, 3])
    large = np.linalg.qr(random_array(12, 8))[1], random_array(8)
    return [
        CodeCheck("the last unknown", 2, partial(_substitutes, 1), [small, whole, large]),
        CodeCheck("two unknowns", 4, partial(_substitutes, None), [small]),
        CodeCheck("many unknowns", 10, partial(_substitutes, None), [whole, large]),
        CodeCheck(
            "one unknown",
            1,
            partial(_substitutes, None),
            [floats([[4]], [3])],
            "The sum over the later unknowns is empty here.",
        ),
        *habit_checks(partial(_substitutes, None), whole),
    ]


def least_squares_checks() -> list[CodeCheck]:
    whole = floats([[2, -1], [3, 4], [-1, 2]], [1, 5, -2])
    A, hard = random_array(9, 4), ill_conditioned(12, 5, 1e8)
    return [
        CodeCheck("b in the column space", 3, _minimises, [(A, A @ random_array(4))]),
        CodeCheck("b outside the column space", 6, _minimises, [whole, (A, random_array(9))]),
        CodeCheck(
            "a square matrix, and a single column",
            1,
            _minimises,
            [floats([[2, -1], [3, 4]], [1, 5]), floats([[1], [2], [2]], [3, 1, 4])],
            "See what your first and last steps do for this shape.",
        ),
        CodeCheck(
            "a first entry of 0",
            1,
            _minimises,
            [floats([[0, 1], [3, 2], [4, -1]], [1, 5, -2])],
            SIGN_OF_ZERO,
        ),
        CodeCheck(
            "a column close to the axis",
            1,
            _minimises,
            [floats([[s, 2], [1e-8, 1], [-2e-9, 3]], [1, 5, -2]) for s in (1, -1)],
            CANCELLATION,
        ),
        CodeCheck(
            "nearly dependent columns",
            5,
            partial(_minimises, tolerance=1e-5),  # εκ is 2e-8, and εκ² is 2
            [(hard, hard @ random_array(5))],
            "Here κ = 1e8. The normal equations lose all the digits, as Qᵀb does if Q comes from "
            "Gram-Schmidt. Apply the steps of a QR to b.",
        ),
        *habit_checks(_minimises, whole),
    ]


def _substitutes(count: int | None, result: Any, R: np.ndarray, c: np.ndarray) -> None:
    """Judges `count` unknowns, from the last one up."""
    x, right = as_flat(result, "x", len(c)), np.linalg.solve(R, c)
    for k in range(len(c))[::-1][:count]:
        if abs(x[k] - right[k]) > 1e-10 * np.linalg.norm(right):
            raise CheckFailure(
                f"Entry {k + 1} of x is {x[k]:.6g}, and should be {right[k]:.6g}. From the last "
                "row up: take the known terms from cₖ, then divide by rₖₖ."
            )


def _minimises(result: Any, A: np.ndarray, b: np.ndarray, tolerance: float = 1e-10) -> None:
    x, right = as_flat(result, "x", A.shape[1]), np.linalg.lstsq(A, b, rcond=None)[0]
    error = np.linalg.norm(x - right) / np.linalg.norm(right)
    if not error <= tolerance:
        raise CheckFailure(f"x has a relative error of {error:.1e}. It should solve R₁x = Q₁ᵀb.")
