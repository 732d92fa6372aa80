"""What the converter would garble is either mended or refused."""

from xml.etree.ElementTree import fromstring

import pytest

from lsqteach.errors import InputError
from lsqteach.view.text.mathml import mathml, pieces


def letters(latex):
    return "".join("".join(fromstring(mathml(latex)).itertext()).split())


def rows(table):
    return [["".join(cell.itertext()) for cell in row] for row in table]


@pytest.mark.parametrize(
    ("latex", "shown"),
    [
        (r"\lVert y\rVert", "‖y‖"),
        (r"\arg\min_x", "argminx"),
        (r"a \not= b", "a≠b"),
        (r"x \tag{1} \label{first}", "x(1)"),
        (r"\text{if $\alpha>0$ <b>}", "ifα>0<b>"),
        (r"\boldsymbol\alpha + \mathbf{x}", "𝜶+𝐱"),
        (r"\begin{equation} x \nonumber \end{equation}", "x"),
        (r"\begin{aligned} a &= b \\[2pt] &= c \end{aligned}", "a=b=c"),
    ],
)
def test_the_signs_that_are_shown(latex, shown):
    assert letters(latex) == shown


@pytest.mark.parametrize(
    ("latex", "named"),
    [
        (r"\norm{x}", r"\\norm"),
        (r"x^{\foo}", r"\\foo"),
        (r"\begin{tikzcd} a \end{tikzcd}", "tikzcd"),
        (r"a & b", "&"),
        (r"\frac{1}", "lacks a part"),
        (r"\left( x", "braces"),
    ],
)
def test_what_cannot_be_typeset_is_named(latex, named):
    with pytest.raises(InputError, match=f"cannot be typeset.*{named}"):
        mathml(latex)


def test_rows_of_equations_and_matrices_are_told_apart():
    latex = r"\begin{bmatrix} 1 & 2 \end{bmatrix} \begin{aligned} a &= b \\ &= c \end{aligned}"
    matrix, derivation = fromstring(mathml(latex)).iterfind(".//{*}mtable")
    assert (rows(matrix), matrix.get("class")) == ([["1", "2"]], None)
    assert rows(derivation) == [["a", "=b"], ["", "=c"]]
    assert derivation.get("class") == "lsq-aligned"


def test_a_line_break_gives_two_rows():
    assert rows(fromstring(mathml(r"a \\ b")).find(".//{*}mtable")) == [["a"], ["b"]]


def test_the_rules_of_an_array_are_kept():
    table = fromstring(mathml(r"\begin{array}{c|c} 1 & 2 \\ \hline 3 & 4 \end{array}"))
    classes = [cell.get("class").split() for cell in table.iterfind(".//{*}mtd")]
    assert ["lsq-rule" in names for names in classes] == [True, False, True, False]
    assert ["lsq-rule-under" in names for names in classes] == [True, True, False, False]


def test_a_cancelled_term_is_not_boxed_and_an_upright_letter_is_not_italic():
    assert "lsq-boxed" in mathml(r"\boxed{x}") and "lsq-boxed" not in mathml(r"\cancel{x}")
    assert "<mi>d</mi>" not in mathml(r"\mathrm{d}x")


@pytest.mark.parametrize(
    ("latex", "expected"),
    [
        ("a = b", ["a = b"]),
        (r"a = b \le c", ["a = b", r"{}\le c"]),
        (r"a = 1, \qquad \left(b\right) = 2", [r"a = 1, \qquad", r"\left(b\right) = 2"]),
        (r"s = \sum_{i=1} f(j=2)", [r"s = \sum_{i=1} f(j=2)"]),
        (r"a = b \not= c", [r"a = b \not= c"]),
        (r"\color{red} a = b = c", [r"\color{red} a = b = c"]),
    ],
)
def test_where_a_line_may_break(latex, expected):
    assert pieces(latex) == expected
