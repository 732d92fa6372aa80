"""What pandas, Maple, instruments and others really write is read right, or gets a question."""

import json
from math import cos, exp, pi, sin

import numpy as np
import pandas as pd
import pytest
import sympy

from lsqteach.errors import InputError
from lsqteach.reading.formulas.basis import read_basis
from lsqteach.reading.matrices.matrix import read_matrix
from lsqteach.reading.tables.table import table_in

ROWS = [[1, -2], [0, 0.5]]


@pytest.mark.parametrize(
    "text",
    [
        pd.DataFrame(ROWS).to_csv(),
        pd.DataFrame(ROWS, columns=["a", "b"]).to_csv(sep="\t"),
        sympy.maple_code(sympy.Matrix(ROWS)),
        '"","V1","V2"\n"1",1,-2\n"2",0,0.5',
        ">> A = [1 -2; 0 .5]\n\nA =\n\n  1.0000 -2.0000\n  0  0.5000\n\n>>",
        "A := <<1, 0> | <-2, 1/2>>;",
        "<<1 | -2>, <0 | 1/2>>",
        "<1, -2; 0, 1/2>",
        "<1, 0 | -2, 1/2>",
        "Matrix(2, 2, {(1, 1) = 1, (1, 2) = -2, (2, 2) = 1/2})",
        "A: matrix([1, -2], [0, 1/2]);",
        "matrix(QQ, 2, 2, [1, -2, 0, 1/2])",
        "mat(1, -2; 0, 1/2)",
        "Rational{Int64}[1 -2; 0 1//2]",
        "{{1, -2}, (* row 2 *) {0, 1/2}}",
        "double A[2][2] = {{1, -2}, {0, 0.5}};",
        "={1,-2;0,0.5}",
        "#>      [,1] [,2]\n#> [1,]    1 -2.0\n#> [2,]    0  0.5",
        r"{\displaystyle A={\begin{bmatrix}1&-2\\0&{\frac {1}{2}}\end{bmatrix}}.}",
        r"\begin{bmatrix} 1 & -2 \\ 0 & .5 \end{bmatrix} \in \mathbb{R}^{2\times 2}",
        '1,-2\n0,"0,5"',
        "[1_000/1000 -2; 0 sin(30°)]",
    ],
)
def test_the_same_matrix(text):
    np.testing.assert_allclose(read_matrix(text), np.array(ROWS), rtol=1e-15, strict=True)


def test_one_row_stays_a_row_and_one_column_a_column():
    assert read_matrix(json.dumps([[1, 2, 3]], indent=2)).tolist() == [[1, 2, 3]]
    for text in ("[1,\n2,\n3]", "<1, 2, 3>", str(pd.Series([1, 2, 3], name="b"))):
        assert read_matrix(text).tolist() == [[1], [2], [3]]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (str(np.ones((2, 2, 2))), "three dimensions"),
        ("2024-01-05\t3", "date"),
        ("1/2/2024\t3", "date"),
        ("1\t(2)", "negative"),
        ("a,b\n1,2", "a heading"),
        ("eye(2)", "Give the entries"),
        ("<<1, 2> | <3>>", "differ in length"),
        ("<1, 2> <3, 4>", "several angle brackets"),
        ("Matrix(2, 2, {(3, 1) = 1})", "no entry of a 2×2"),
    ],
)
def test_doubt_gets_a_message(text, words):
    with pytest.raises(InputError, match=words):
        read_matrix(text)


def test_basis_functions_as_on_the_blackboard():
    functions = read_basis("sin^2(t), cos²(2t), tsin(t), te^(-t), |t - 3|, cos(60°)t")
    expected = [sin(2) ** 2, cos(4) ** 2, 2 * sin(2), 2 * exp(-2), 1, 2 * cos(pi / 3)]
    assert [float(function(2)) for function in functions] == pytest.approx(expected)
    for text in ("sin^-1(t)", "sin⁻¹(t)"):
        with pytest.raises(InputError, match="inverse"):
            read_basis(text)


def test_remarks_after_the_numbers():
    table = table_in("t y\n1 2 # first\n2 3\n3 4 # 5\n")
    assert (table["t"].tolist(), table["y"].tolist()) == ([1, 2, 3], [2, 3, 4])


def test_a_date_and_its_clock_share_one_name():
    table = table_in("when y\n2024-01-30 23:00:00 1\n2024-01-31 01:00:00 2\n")
    assert (table["when"].tolist(), table["y"].tolist()) == ([0, 7200], [1, 2])


def test_one_stand_in_does_not_hide_another():
    notes = " ".join(table_in("t,y\n0,-999\n1,-9.99\n2,3\n3,4\n4,9.9E+37\n5,3\n").notes)
    assert all(f"holds {number} on" in notes for number in ("−999", "−9.99", "9.9e+37"))


@pytest.mark.parametrize(
    ("dates", "days"),
    [
        (["12/30/67", "12/30/68", "12/30/69"], [0, 366, 731]),
        (["12/31/99", "1/1/00"], [0, 1]),
        (["2024-Q1", "2024-Q2"], [0, 91]),
        (["30. Jan. 2024", "1. März 2024", "1. Mai 2024"], [0, 31, 92]),
        (["1 juin 2024", "1 juillet 2024"], [0, 30]),
        (["Tue, 30 Jan 2024", "Thu, 1 Feb 2024"], [0, 2]),
    ],
)
def test_dates(dates, days):
    assert table_in("d;y\n" + "".join(f"{date};1\n" for date in dates))["d"].tolist() == days


def test_a_date_without_a_clear_year_gets_a_question():
    with pytest.raises(InputError, match="Which year"):
        table_in("d,y\nJan-24,1\nFeb-24,2\n")["d"]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("day,y\n20240130,1\n20240201,2\n", "If 20240130 is a date"),
        ("t,1,2,3,4\ny,2,4,6,9\n", "transpose"),
        ("1,5\n2,25\n", "If it is one number"),
    ],
)
def test_a_likely_misreading_gets_a_note(text, words):
    assert words in " ".join(table_in(text).notes)


def test_one_column_of_decimal_commas():
    assert table_in("y\n1,5\n2,25\n3\n", decimal=",")["y"].tolist() == [1.5, 2.25, 3]


@pytest.mark.parametrize("odd", ["Total,7,7", "% old,7,7", "name,t,y", ""])
def test_an_odd_line_in_a_long_table_with_words(odd):
    rows = [f"Set-{i % 100:02},{i},{2 * i}" for i in range(3000)]
    table = table_in("\n".join(["name,t,y", *rows[:2000], odd, *rows[2000:]]))
    assert table.numeric == ("t", "y") and "Skipped line 2002" in table.notes[0]
    assert table["y"].tolist() == list(range(0, 6000, 2))


@pytest.mark.parametrize(
    "text",
    [
        "1.5,-2,1200\n4,0.25,2500.5\n,,\n,,\n",
        "sep=,\n1.5,-2,1200\n4,0.25,2500.5\n",
        "sep=;\n1,5;-2;1\xa0200\n4;0,25;2\xa0500,5\n;;\n",
        "// exported\n[[1.5, -2, 1200], [4, 25%, 2500.5]]",
        "# exported\n150% -2 1200\n4 0.25 2500.5 # a remark",
    ],
)
def test_a_saved_matrix(text):
    assert read_matrix(text).tolist() == [[1.5, -2, 1200], [4, 0.25, 2500.5]]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("#DIV/0!,-2\n4,1\n1,0", "Row 1, entry 1 .* no value"),
        ("1\t#N/A\n4\t#N/A", "Row 1, entry 2 .* no value"),
        ("1,2\n#####,1\n1,0", "Row 2, entry 1 .* no value"),
        ("1,n/a\n4,1", "Row 1, entry 2 .* no value"),
        ("1.5,(2)\n(7),8", "negative, as in accounts"),
        ("about 1.5,-2\n4,1", "“about” is not a number"),
        ("Lab report,,\n,,\n1,2,3\n4,5,6", "a heading"),
    ],
)
def test_a_saved_matrix_loses_no_row_and_no_sign(text, cause):
    with pytest.raises(InputError, match=cause):
        read_matrix(text)
