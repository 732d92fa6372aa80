"""What the converter would garble is either mended or refused."""

from xml.etree.ElementTree import fromstring

import pytest

from lsqteach.errors import InputError
from lsqteach.view.text.mathml import mathml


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
        (r"\begin{bmatrix*}[r] 1 & -2 \end{bmatrix*}", "[1−2]"),
        (
            r"\begin{pmatrix} 1 \\ 2 \end{pmatrix}^T \begin{Vmatrix*} 3 \end{Vmatrix*}_2",
            "(12)T‖3‖2",
        ),
        (r"\begin{bsmallmatrix} 1 \end{bsmallmatrix}", "[1]"),
        (r"\begin{bmatrix} & 1 \\ 2 & \end{bmatrix}", "[12]"),
        (r"\begin{array}{*{2}{r}:c@{}p{1cm}} 1 & 2 & 3 & 4 \end{array}", "1234"),
        (r"\begin{alignat}{2} a &= b \end{alignat}", "a=b"),
        (r"\mathbb R \mathbb{N Z} \mathcal L \mathfrak R \mathscr e", "ℝℕℤℒℜℯ"),
        (r"a \not\le b \not< c \not{=} d \not\to e \not\in f", "a≰b≮c≠d↛e∉f"),
        (r"\big\| x \big\| \Bigl\langle \big\{", "‖x‖⟨{"),
        (r"a \setminus b \sim c \& d", "a∖b∼c&d"),
        (r"\text{5\% of a\_b}", "5%ofa_b"),
        (r"a + \dots + b, \dots, c", "a+⋯+b,…,c"),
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


def test_a_rule_at_the_left_or_the_top_moves_no_other():
    latex = r"\begin{array}{|cc|c} \hline 1 & 2 & 3 \\ 4 & 5 & 6 \end{array}"
    table = fromstring(mathml(latex)).find(".//{*}mtable")
    assert table.get("class") == "lsq-rule-before lsq-rule-over"
    assert ["lsq-rule" in cell.get("class") for cell in table[0]] == [False, True, False]


def test_a_sign_with_no_negated_form_is_struck_through():
    assert '<mo class="lsq-struck">≪</mo>' in mathml(r"a \not\ll b")


def test_a_root_without_braces_takes_one_digit():
    assert "".join(fromstring(mathml(r"\sqrt23")).find(".//{*}msqrt").itertext()) == "2"


def test_a_cancelled_term_is_not_boxed_and_an_upright_letter_is_not_italic():
    assert "lsq-boxed" in mathml(r"\boxed{x}") and "lsq-boxed" not in mathml(r"\cancel{x}")
    assert "<mi>d</mi>" not in mathml(r"\mathrm{d}x")
