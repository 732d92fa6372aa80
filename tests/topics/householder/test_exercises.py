"""Exercises work out whole, differ from seed to seed, and never change."""

import hashlib
import unicodedata

import numpy as np
import pytest
import sympy

import lsqteach as lt
from lsqteach.topics.householder.exercises import SIZES

SIGNS = ["stable", "cancelling", "plus", "minus"]
KINDS = [
    *({"m": m, "n": n, "zero_pivot": zero} for m, n in SIZES for zero in (False, True)),
    {"line": True},
]


def numbers(exercise):
    return exercise.A.tolist(), exercise.b.tolist(), exercise.x.tolist()


def by_hand(M, n, sign):
    """Each α and each matrix, in SymPy's exact numbers and with H written out."""
    M = sympy.Matrix(M)
    for k in range(min(n, M.rows - 1)):
        a = M[k:, k]
        with_a1 = 1 if a[0] >= 0 else -1
        alpha = {"stable": with_a1, "cancelling": -with_a1, "plus": 1, "minus": -1}[sign] * a.norm()
        v = a + alpha * sympy.eye(a.rows)[:, 0]
        assert all(a[1:]), "the reflection has something to clear in every row"
        M[k:, :] = (sympy.eye(a.rows) - 2 * v * v.T / v.dot(v)) * M[k:, :]
        yield alpha, M


@pytest.mark.parametrize("sign", SIGNS)
@pytest.mark.parametrize("kind", KINDS, ids=str)
def test_everything_works_out_whole(kind, sign):
    for seed in range(2):
        exercise = lt.exercise(seed, sign=sign, **kind)
        A, b, x = exercise.A, exercise.b, exercise.x
        m, n = A.shape
        assert (m, n) == (kind.get("m", 4), kind.get("n", 2))
        assert abs(A).max() <= 20 and abs(b).max() <= 30 and np.linalg.matrix_rank(A) == n
        assert (A == 0).sum() <= 1 and b.all() and x.all()
        assert (A[0, 0] == 0) == kind.get("zero_pivot", False)
        assert not (A.T @ (b - A @ x)).any() and (b - A @ x).any() == (m > n)
        for alpha, M in by_hand(np.column_stack([A, b]), n, sign):
            assert alpha.is_integer and all(entry.is_integer for entry in M)
        assert list(exercise.sweep.x) == list(x)


@pytest.mark.slow
@pytest.mark.parametrize("size", [(3, 2), (4, 2), (4, 3), (5, 3)])
def test_a_thousand_seeds_give_nearly_as_many_problems(size):
    assert len({str(numbers(lt.exercise(seed, *size))) for seed in range(1000)}) >= 950


def test_a_line_has_four_different_times():
    for seed in range(20):
        exercise = lt.exercise(seed, line=True)
        ones, t = exercise.A.T
        assert list(ones) == [1] * 4 and len(set(t)) == 4
        assert np.polyfit(t, exercise.b, 1)[::-1] == pytest.approx(exercise.x)


# Sheets in students' hands rest on these. If one fails, mend the code, never the numbers.
def test_samples_are_pinned():
    assert numbers(lt.exercise(7)) == (
        [[-1, 6, -2], [-4, 14, -9], [4, -8, 4], [4, -8, 11]],
        [12, 4, -9, -26],
        [-2, -1, -2],
    )
    assert numbers(lt.exercise("Zoë 王")) == (
        [[1, -9, 9], [-4, 11, -12], [-4, -4, 8], [4, 4, -1]],
        [-15, 5, 9, -19],
        [-3, -1, -1],
    )
    assert numbers(lt.exercise("s123", 3, 2))[:2] == (
        [[-2, -16], [-1, 7], [-2, -1]],
        [-17, 14, -17],
    )


def test_every_kind_is_pinned():
    every = [
        numbers(lt.exercise(seed, sign=sign, **kind))
        for kind in KINDS
        for sign in SIGNS
        for seed in range(5)
    ]
    assert hashlib.sha256(str(every).encode()).hexdigest()[:16] == "68b5ad736d2c5031"


def test_one_seed_however_it_is_written():
    for seed in ("7", " 7\n", 7.0, np.int32(7), np.float64(7)):
        assert numbers(lt.exercise(seed)) == numbers(lt.exercise(7))
    assert numbers(lt.exercise(unicodedata.normalize("NFD", "Zoë"))) == numbers(lt.exercise("Zoë"))
    assert numbers(lt.exercise("007")) != numbers(lt.exercise(7))
    assert numbers(lt.exercise(7, sign="lapack")) == numbers(lt.exercise(7))


@pytest.mark.parametrize("seed", ["", "\ud800", -1, 2.5, 10**5000], ids=range(5))
def test_any_text_or_number_is_a_seed(seed):
    assert lt.exercise(seed).A.shape == (4, 3)


@pytest.mark.parametrize(
    ("arguments", "options", "message"),
    [
        ((None,), {}, "number or a text"),
        ((float("nan"),), {}, "number or a text"),
        ((1, 9, 7), {}, "size 9×7. Choose 3×2"),
        ((1, 3, 4), {}, "size 3×4"),
        ((1, "4", 3), {}, "whole numbers"),
        ((1, 5, 2), {"line": True}, "four points"),
        ((1,), {"line": True, "zero_pivot": True}, "never 0"),
        ((1,), {"sign": "up"}, "no sign rule"),
    ],
)
def test_refusals(arguments, options, message):
    with pytest.raises(lt.LsqError, match=message):
        lt.exercise(*arguments, **options)


def test_it_shows_the_problem_and_holds_back_the_solution():
    exercise = lt.exercise(7)
    for shown in (repr(exercise), exercise._repr_markdown_()):
        assert "26" in shown and "x =" not in shown and "Step" not in shown
    assert "x = (−2, −1, −2)" in exercise.solution.text == repr(exercise.solution)
    assert "x = (-2, -1, -2)" in exercise.solution.latex
    assert "x = (-2, -1, -2)" in exercise.solution._repr_markdown_()
