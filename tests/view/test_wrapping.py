"""Formulas that are cut for a phone must still say the same."""

import re

import pytest

from lsqteach.view.text.mathml import mathml
from lsqteach.view.text.spoken import spoken
from lsqteach.view.text.wrapping import broken_html, pieces, wrapped_html

X, Y = "1." + "1" * 40, "2." + "2" * 40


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


def cut(latex):
    found = []
    broken_html(latex, 4, lambda part: found.append(part.strip()) or mathml(part))
    return found


@pytest.mark.parametrize(
    ("latex", "parts"),
    [
        ("x = (1000, -2000)", ["x = (1000,", "-2000)"]),
        (r"100000 - 20000\cdot(-3)", ["100000", "{}- 20000", r"{}\cdot(-3)"]),
        (r"10^{-1000} + y_{i,j}", ["10^{-1000}", "{}+ y_{i,j}"]),
        (r"\left(\frac{100000}{3}, 2\right)", [r"\Bigl(\frac{100000}{3},", r"2\Bigr)"]),
    ],
)
def test_a_formula_is_cut_between_its_terms_and_entries(latex, parts):
    assert cut(latex) == parts


@pytest.mark.parametrize(
    "latex",
    [
        r"\begin{bmatrix} 100000 + 1 & 2, 3 \end{bmatrix}",
        r"\left\{ 100000, 200000 \right\}",
        r"\color{red} 100000 + 200000",
        r"100000 + 1 \\ 200000 + 2",
        r"100000\sqrt[n + 1]{x}",
    ],
)
def test_what_a_cut_would_change_stays_whole(latex):
    assert cut(latex) == [latex]


@pytest.mark.parametrize(
    ("latex", "said"),
    [
        (rf"\sqrt{{{X} + {Y}}}", f"√({X}+{Y})"),
        (rf"\frac{{{X} - {Y}}}{{3}}", f"({X}−{Y})/3"),
        (rf"\frac{{{X} - {Y}}}{{2 + a}}", f"({X}−{Y})/(2+a)"),
        (rf"\frac{{{X} - {Y}}}{{3}} v", f"(({X}−{Y})/3)v"),
    ],
)
def test_brackets_stand_for_a_bar_that_is_too_wide(latex, said):
    html = wrapped_html(latex)
    assert not re.search("<msqrt|<mfrac", html) and spoken(html) == said
