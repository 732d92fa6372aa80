"""With few digits: the rank is that of the matrix as given, and x comes with its digits."""

from fractions import Fraction
from math import log10

import numpy as np
import pytest
import sympy

import lsqteach as lt
from lsqteach.cli import main
from lsqteach.methods import methods_with
from lsqteach.numbers import as_fraction

REDUCTIONS, STEPPED = methods_with("reduce"), methods_with("steps")
BY_CHOLESKY = ("normal", "cholesky-qr2")
PARABOLA = "1 1 1; 1 2 4; 1 3 9; 1 4 16", "2 3 5 4"  # x = (−1, 3.3, −0.5)
THIRDS = "1/3 1; 2/3 2; 7/3 7"  # dependent, but not once its entries are rounded


def exact_x(A, b):
    A = sympy.Matrix(A)
    return [Fraction(str(entry)) for entry in (A.T * A).solve(A.T * sympy.Matrix(b))]


def last_words(A, b, method, arithmetic, capsys):
    """Of the stepper and of the command."""
    stepper = lt.stepper("1 0; 0 1", "1 2", method=method, arithmetic=arithmetic)
    stepper.set(A=A, b=b)
    main(["steps", A, "--b", b, "--method", method, "--arithmetic", arithmetic])
    printed = " ".join("".join(capsys.readouterr()).split())
    return stepper.message.refusal or stepper.view.frames[-1].why, printed


@pytest.mark.parametrize("method", REDUCTIONS)
@pytest.mark.parametrize("arithmetic", ["decimal2", "decimal3", "float16"])
def test_the_digits_that_are_claimed_are_those_of_the_exact_solution(method, arithmetic):
    random, solved = np.random.default_rng(5), 0
    for _ in range(12):
        A, b = random.integers(-9, 10, (4, 3)), random.integers(-9, 10, 4)
        exact = exact_x(A, b)
        try:
            solution = lt.solve(A, b, method, arithmetic)
        except lt.BreakdownError as error:
            assert "lost" in str(error)
            continue
        errors = [abs(as_fraction(x) / it - 1) for x, it in zip(solution.x, exact, strict=True)]
        found, digits = solution.accuracy, max(-log10(max(errors)), 0)
        if found.digits < solution.arithmetic.digits:
            assert found.digits == min(int(digits), solution.arithmetic.digits - 1)
            assert float(found.right_value) == pytest.approx(float(exact[found.worst - 1]))
            assert "Warning" in repr(solution)
        else:
            assert max(errors) <= solution.arithmetic.eps / 2
        solved += 1
    assert solved >= (8 if method in BY_CHOLESKY else 11)


@pytest.mark.parametrize("factor", [lt.sweep, lt.givens])
def test_ordinary_problems_are_solved(factor):
    record = factor(*PARABOLA, arithmetic="decimal3")
    assert np.allclose(record.x.astype(float), [-1, 3.3, -0.5], atol=0.25)
    assert "Warning: in decimal3" in repr(record)
    assert factor("1 2; 3 4", "5 11", arithmetic="decimal2").accuracy.digits <= 2


@pytest.mark.parametrize("method", STEPPED)
def test_frames_and_the_command_warn(method, capsys):
    for words in last_words("3 1 4; 1 5 9; 2 6 5; 3 5 8", "2 7 1 8", method, "decimal4", capsys):
        assert "Warning: in decimal4" in words


def test_a_right_x_is_not_doubted():
    for arithmetic in ("decimal2", "decimal16", "float16"):
        assert "x is right to the last digit" in repr(
            lt.solve("1 0; 0 2", "0 1", "mgs", arithmetic)
        )
    # float64 would itself lose half the digits of this one, which decimals get exactly.
    assert lt.solve("1 0.1; 0 1e-9", "1e8 1", arithmetic="decimal12").accuracy.digits == 12
    for arithmetic in ("float64", "decimal30", "exact"):
        assert lt.solve(*PARABOLA, arithmetic=arithmetic).accuracy is None


@pytest.mark.parametrize("method", REDUCTIONS)
@pytest.mark.parametrize(
    ("A", "arithmetic"),
    [([[1, 3]] * 38, "decimal2"), ([[1, 3]] * 1000, "float16"), (THIRDS, "decimal2"),
     (THIRDS, "float16"), (THIRDS, "float32")],
    ids=["38 rows", "1000 rows", "thirds", "thirds in float16", "thirds in float32"],
)  # fmt: skip
def test_dependent_columns_are_refused(method, A, arithmetic):
    with pytest.raises(lt.RankError, match="column 2"):
        lt.solve(A, np.arange(3 if A == THIRDS else len(A)), method, arithmetic)


@pytest.mark.parametrize(
    "call",
    [
        lambda A, **more: lt.sweep(A, "1 2 3", **more).x,
        lambda A, **more: lt.sweep(A, "1 2 3", pivot=True, **more).x,
        lambda A, **more: lt.sweep(A, "1 2 3", notation="heath", **more).x,
        lambda A, **more: lt.givens(A, "1 2 3", **more).x,
        lambda A, **more: lt.qr(A, "cgs", **more),
        lambda A, **more: lt.qr(A, "normal", **more),
        lt.gram_schmidt,
        lambda A, **more: lt.gram_schmidt(A, inner=lambda f, g: sum(f * g), **more),
    ],
)
def test_every_function_tells_dependence_from_rounding(call):
    with pytest.raises(lt.RankError):
        call(THIRDS, arithmetic="decimal2")
    with pytest.raises(lt.BreakdownError, match=r"rounding in decimal2 lost (that )?column"):
        call("3 3; 4 4.001; 0 0", arithmetic="decimal2")


@pytest.mark.parametrize("method", REDUCTIONS)
def test_rounding_loses_a_column(method):
    with pytest.raises(lt.BreakdownError, match=r"(?s)(?=.*column 2).*rounding in float16 lost"):
        lt.solve("1 1; 1e-8 0; 0 1e-8", "2 0 0", method, "float16")


@pytest.mark.parametrize("method", STEPPED)
def test_frames_and_the_command_tell_dependence_from_rounding(method, capsys):
    for words in last_words("1 1; 1e-8 0; 0 1e-8", "2 0 0", method, "float16", capsys):
        assert "rounding in float16 lost" in words and "Drop" not in words
    for words in last_words(THIRDS, "1 2 3", method, "decimal2", capsys):
        assert "column 2 is a combination" in words


def test_more_digits_than_float64_judge_for_themselves():
    x = lt.solve("1 1; 1 1.00000000000000000001", "0 1e-20", arithmetic="decimal50").x
    assert np.allclose(x.astype(float), [-1, 1])


def test_pivoting_shows_the_rank_of_the_matrix_as_given():
    for A, rank in [(THIRDS, 1), ("3 3; 4 4.001", 2), ("1/3 1 0; 2/3 2 0; 7/3 7 1e-3", 2)]:
        frame = lt.stepper(A, pivot=True, arithmetic="decimal2").view.frames[-1]
        assert frame.formulas[0].text == f"rank A = {rank}"


@pytest.mark.parametrize("solve", [lt.solve, lt.sweep, lt.givens])
@pytest.mark.parametrize(
    ("A", "b", "arithmetic", "x"),
    [
        ("1 100.1; 1 100.2; 1 100.3", "300.3 300.6 300.9", "float32", [0, 3]),
        ("1/3 0; 0 1/7; 1 1", "1 -1 -4", "decimal16", [3, -7]),
        ("1 1/3; 1 1/3+1e-9; 1 1/3+2e-9", "4/3 4/3+1e-9 4/3+2e-9", "decimal16", [1, 1]),
    ],
)
def test_the_right_value_is_that_of_the_typed_numbers(solve, A, b, arithmetic, x):
    found = solve(A, b, arithmetic=arithmetic).accuracy
    assert abs(found.right_value - x[found.worst - 1]) < 1e-30


def test_entries_that_only_floats_hold_are_judged_too():
    found = lt.solve("pi; 0", "1 0", arithmetic="decimal3").accuracy
    assert float(found.right_value) == pytest.approx(1 / np.pi)
