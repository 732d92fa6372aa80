"""Any text gives a result or our own error, and what a program prints reads back the same."""

from contextlib import suppress
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest
import sympy
from hypothesis import example, given, settings
from hypothesis import strategies as st

from lsqteach.errors import LsqError
from lsqteach.reading.formulas.basis import read_basis
from lsqteach.reading.matrices.matrix import read_entries, read_matrix
from lsqteach.reading.tables.table import table_in
from lsqteach.view.text import formula

PIECES = [
    *"0123456789  \n\n\t,,;;..--++*/^()[]{}|&'\"=:#%$\\e√π²½−·⎡⎤⎢⎥⎣⎦─_٣\0",
    "t", "sqrt", "sin(", "1e308", "1e-320", "0.5", "1,5", "NaN", "...", r"\frac", r"\sqrt", "\\\\",
    r"\begin{bmatrix}", r"\end{bmatrix}", "matrix(", "c(", "nrow=", "np.array(", ".reshape(",
    "[1,]", "[,1]", "[1]", "Columns 1 through 2\n", "2×2 Matrix:\n", "|--|", ">> ", "A =",
    "2024-01-31", "1/2/24", "12:30", "Total", "***", "sep=", "t,b\n", "1,2\n", "3 4\n",
]  # fmt: skip
texts = st.lists(st.sampled_from(PIECES), max_size=25).map("".join) | st.text(max_size=30)
pytestmark = pytest.mark.filterwarnings("error")


def matrices(entries, most=4):
    def of_width(n):
        return st.lists(st.lists(entries, min_size=n, max_size=n), min_size=1, max_size=most)

    return st.integers(1, most).flatmap(of_width)


@settings(max_examples=600)
@given(texts)
@example("ti3 4\n0,1.2×2 x:\n\n0.5,-.18,8\n1,2,9\n")
def test_any_text_gives_a_result_or_our_own_error(text):
    with suppress(LsqError):
        A = read_matrix(text)
        assert A.ndim == 2 and A.size and np.isfinite(A).all()
    with suppress(LsqError):
        assert all(function([1.0, 2.0]).shape == (2,) for function in read_basis(text))
    with suppress(LsqError):
        table = table_in(text)
        assert all(len(column.values) == len(table) > 0 for column in table.columns)
        assert not any(np.isinf(column.values).any() for column in table.columns)


@given(st.sampled_from([b"", b"\xff\xfe", b"PK\x03\x04", b"t,b\n1,2\n"]), st.binary(max_size=60))
def test_any_bytes_give_a_table_or_our_own_error(start, rest):
    with suppress(LsqError):
        assert len(table_in(start + rest)) > 0


def written(rows, between, after_row, start="", end=""):
    return start + after_row.join(between.join(map(repr, row)) for row in rows) + end


@given(matrices(st.floats(allow_nan=False, allow_infinity=False), most=7))
def test_floats_read_back_from_each_form(rows):
    A = np.array(rows)
    by_columns = ", ".join(map(repr, A.T.ravel().tolist()))
    with np.printoptions(precision=17, floatmode="unique"):
        forms = [str(A), repr(A)]
    forms += [
        repr(rows),
        written(rows, " ", "; ", "A = [", "];"),
        written(rows, ",", "\n"),
        written(rows, "\t", "\r\n"),
        written(rows, " | ", " |\n| ", "| ", " |"),
        written(rows, ", ", "}, {", "{{", "}}").replace("e", "*^"),
        written(rows, " & ", r" \\ ", r"\begin{pmatrix}", r"\end{pmatrix}"),
        written(rows, " ", "\n ", f"{len(A)}×{A.shape[1]} Matrix{{Float64}}:\n "),
        f"matrix(c({by_columns}), nrow = {len(A)})",
    ]
    for text in forms:
        assert read_matrix(text).tobytes() == A.tobytes(), text


@pytest.mark.parametrize("count", [3, 25, 61])
def test_a_vector_that_numpy_wraps(count):
    b = np.arange(count) / 4 - 3
    assert read_matrix(str(b)).tolist() == read_matrix(repr(b)).tolist() == [b.tolist()]


fractions = st.builds(Fraction, st.integers(-120, 120), st.integers(1, 12))
roots = st.builds(
    lambda p, q, r: sympy.Rational(p) + sympy.Rational(q) * sympy.sqrt(r),
    st.just(0) | fractions,
    st.just(0) | fractions,
    st.sampled_from([2, 3, 14, 105]),
)


@settings(max_examples=60)
@given(matrices(roots, most=3))
@example([[sympy.Rational(10, 11)]])
@example([[sympy.Rational(10, 11), sympy.Rational(1, 12)]])
@example([[sympy.Rational(-10, 11), 3]])
def test_fractions_and_roots_read_back_from_sympy_and_from_our_own_print(rows):
    M = sympy.Matrix(rows)
    entries = read_entries(str(M))
    np.testing.assert_allclose(entries.astype(float), np.array(M, float), rtol=1e-13)
    ours = formula.matrix(entries, bar=1)
    forms = [sympy.latex(M), sympy.mathematica_code(M), sympy.octave_code(M)]
    forms += [sympy.julia_code(M)] if M.cols > 1 else []  # it writes a column as a flat list
    forms += [sympy.pretty(M, use_unicode=choice, wrap_line=False) for choice in (True, False)]
    for text in [*forms, ours.text, ours.latex]:
        assert read_entries(text).tolist() == entries.tolist(), text


@given(
    matrices(st.floats(allow_nan=False, allow_infinity=False) | st.integers(-2000, 2000), most=5),
    st.sampled_from([(",", "."), (";", ","), (";", "."), ("\t", "."), (" ", ".")]),
    st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "cp1252"]),
)
def test_a_saved_table_reads_back(rows, marks, encoding):
    frame = pd.DataFrame([[i, *row] for i, row in enumerate(rows)], dtype=float).add_prefix("µ")
    table = table_in(frame.to_csv(sep=marks[0], decimal=marks[1], index=False).encode(encoding))
    assert {name: table[name].tolist() for name in table} == frame.to_dict("list")
