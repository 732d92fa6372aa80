import inspect
import subprocess
import sys
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest

import lsqteach as lt


@pytest.mark.parametrize(
    ("A", "message"),
    [
        ([[1, 2j], [3, 4]], "row 1, column 2 of A is complex"),
        (np.array([[1, 2], [3 + 1j, 4]]), "row 2, column 1 of A is complex"),
        ([[1, 2], [np.nan, 4]], "row 2, column 1 of A is NaN"),
        ([[1, 2], [3, -np.inf]], "row 2, column 2 of A is infinite"),
        ([[1, 2], [3, None]], "row 2, column 2 of A is None"),
        ([[1, "two"], [3, 4]], "row 1, column 2 of A is 'two'"),
        ([[1, 10**400], [3, 4]], "row 1, column 2 of A lies outside"),
        ([[1, Decimal("1e-999999999")], [3, 4]], "row 1, column 2 of A lies outside"),
        ([[1, 2], [3, 4], [5]], "Row 3 of A has 1 entry and the rows above have 2"),
        ([1, [2, 3]], "A"),
        ([], "empty"),
        ([[]], "empty"),
        (None, "missing"),
        (np.zeros((2, 2, 2)), "3 dimensions"),
        (np.ma.masked_equal([[1, 2]], 2), "masked"),
        ({"a": 1}, "Write a number"),
    ],
)
@pytest.mark.parametrize("arithmetic", ["float64", "decimal4", "exact"])
def test_a_bad_matrix_is_refused_by_its_entry(A, message, arithmetic):
    with pytest.raises(lt.LsqError, match=message):
        lt.sweep(A, arithmetic=arithmetic)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: lt.sweep("1 2; 3 4", "1 2 3"), "A has 2 rows and b has 3 entries"),
        (lambda: lt.sweep("1 2; 3 4", "1 2; 3 4"), "b is a 2×2 matrix"),
        (lambda: lt.sweep("1 2; 3 4").x, "no b"),
        (lambda: lt.sweep("1", pivot="no"), "True or False"),
        (lambda: lt.gram_schmidt("1", "exact"), "True or False"),
        (lambda: lt.sweep("1", sign="best"), "stable, cancelling"),
        (lambda: lt.sweep("1", arithmetic="decimal51"), "2 to 50 digits"),
        (lambda: lt.sweep("1", arithmetic="decimal1"), "2 to 50 digits"),
        (lambda: lt.sweep("1e6", arithmetic="float16"), "too large: float16 ends at 65504"),
        (lambda: lt.sweep("pi", arithmetic="exact"), "decimal"),
        (lambda: lt.sweep(np.ones((2000, 500))), "lt.solve keeps no steps"),
        (lambda: lt.sweep(np.ones((500, 100)), arithmetic="decimal9"), "float64"),
        (lambda: lt.apply_step("1 2; 3 4", 0), "counts from 1"),
        (lambda: lt.apply_step("1 2; 3 4", 1.5), "whole number"),
        (lambda: lt.back_substitute("1 2; 3 4", "1 2"), "row 2, column 1"),
        (lambda: lt.back_substitute("1 2; 0 0", "1 2"), "column 2"),
        (lambda: lt.back_substitute("1 2; 0 3; 0 0", "1 2 3"), "square"),
        (lambda: lt.reflect_with("3 4", "1 2"), "one number"),
    ],
)
def test_a_bad_call_says_why(call, message):
    with pytest.raises(lt.LsqError, match=message) as refusal:
        call()
    assert isinstance(refusal.value, ValueError)


@pytest.mark.parametrize(
    "b", [[1, 0, -1], [[1], [0], [-1]], (1, 0, -1), "1 0 -1", "[1; 0; -1]", pd.Series([1, 0, -1])]
)
def test_every_form_of_b_gives_the_same_x(b):
    x = lt.sweep([[2, 0], [-1, 1], [0, 2]], b, arithmetic="exact").x
    assert x.tolist() == [Fraction(1, 3), Fraction(-1, 3)]


def test_exact_arithmetic_takes_numbers_as_they_were_written():
    A = lt.sweep([[0.1, Fraction(1, 3)], ["sqrt(8)", 2**60 + 1]], arithmetic="decimal30").A
    assert [str(x) for x in A[:, 1]] == ["0." + "3" * 30, str(2**60 + 1)]
    a = lt.reflector([0.1, "sqrt(8)", np.float32(0.3)], arithmetic="exact").a
    assert [str(x) for x in a] == ["1/10", "2√2", "3/10"]


def test_the_callers_array_stays_writable_and_unchanged():
    A, b = np.array([[3.0, 1], [4, 2]]), np.array([1.0, 2])
    lt.sweep(A, b), lt.solve(A, b), lt.qr(A), lt.reflector(b), lt.back_substitute(np.triu(A), b)
    assert A.flags.writeable and b.flags.writeable
    assert (A.tolist(), b.tolist()) == ([[3, 1], [4, 2]], [1, 2])


def test_a_student_who_asks_for_the_source_sees_the_mathematics():
    assert "reflect(v, M[k:, k:])" in inspect.getsource(lt.sweep)
    assert "as_matrix" not in inspect.getsource(lt.sweep)
    assert inspect.signature(lt.sweep).parameters["arithmetic"].default == "float64"


def test_the_mathematics_loads_no_drawing_library():
    program = (
        "import sys, lsqteach as lt; repr(lt.sweep('3 1; 4 2')); "
        "sys.exit(bool({'matplotlib', 'ipywidgets'} & set(sys.modules)))"
    )
    assert subprocess.run([sys.executable, "-c", program]).returncode == 0


def test_the_first_stepper_leaves_the_slow_parts_of_numpy_unloaded():
    program = (
        "import sys, numpy; before = set(sys.modules); import lsqteach as lt; lt.stepper(); "
        "sys.exit(bool({'numpy.ma', 'numpy.polynomial'} & (set(sys.modules) - before)))"
    )
    assert subprocess.run([sys.executable, "-c", program]).returncode == 0


def test_every_public_name_can_be_loaded():
    assert all(callable(getattr(lt, name)) for name in lt.__all__)
