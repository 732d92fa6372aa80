from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import lsqteach as lt
from lsqteach.numbers import decimal
from lsqteach.numbers.surd import Surd
from lsqteach.topics.householder.words import worked_solution
from lsqteach.view.text.formula import factor, formula, fraction, listed, root, square
from lsqteach.view.text.numbers import number_latex, number_text
from lsqteach.view.text.passage import passages_html, passages_text


@pytest.mark.parametrize(
    ("x", "text", "latex"),
    [
        (1.00000001, "1.0000", "1.0000"),
        (2.9999999999999996, "3", "3"),
        (-0.0, "0", "0"),
        (-1.234567e-9, "−1.2346e−9", r"-1.2346{\times}10^{-9}"),
        (1e-8, "1e−8", "10^{-8}"),
        (11e-8, "1.1e−7", r"1.1{\times}10^{-7}"),
        (np.float16(0.1), "0.1", "0.1"),
        (Fraction(10**400), "1e400", "10^{400}"),
        (decimal(8).number(Fraction(2, 3)), "0.66666667", "0.66666667"),
        (-Surd(14).sqrt() / 7, "−√14/7", r"-\frac{\sqrt{14}}{7}"),
        ((1 - Surd(5).sqrt()) / 2, "(1 − √5)/2", r"\frac{1 - \sqrt{5}}{2}"),
        (Surd(Fraction(3**99, 2**150)), "≈120.37", r"{\approx}120.37"),
    ],
)
def test_numbers(x, text, latex):
    assert (number_text(x), number_latex(x)) == (text, latex)


@given(st.floats(allow_nan=False, allow_infinity=False, max_value=1e308, min_value=-1e308))
def test_what_is_shown_is_the_number_rounded(x):
    assert float(number_text(x).replace("−", "-")) == pytest.approx(x, rel=5.1e-5, abs=5e-324)


def test_brackets_keep_the_meaning():
    sum_, third = 1 + Surd(2).sqrt(), Surd(Fraction(1, 3))
    assert formula("2·{}", factor(sum_)).text == "2·(1 + √2)"
    assert [square(x).text for x in (-3, third, 1e-8)] == ["(−3)²", "(1/3)²", "(1e−8)²"]
    assert fraction(sum_, 2 * Surd(2).sqrt()).text == "(1 + √2)/(2√2)"
    assert root(third).text == "√(1/3)"
    assert listed(np.arange(1, 10), most=5).text == "(1, 2, 3, ⋯, 9)"


def test_the_worked_solution_has_the_numbers_of_a_hand_calculation():
    record = lt.sweep("2 -6; -1 -2; -2 1", "-5 -10 15", arithmetic="exact")
    text = passages_text(worked_solution(record))
    for line in (
        "α = sign(a₁)‖a‖ = (−1)·5 = −5",
        "v = a + αe = (2 + 3, −1, −2) = (5, −1, −2)",
        "vᵀA = (15, −30, −45)",
        "x₁ = (10 − 4·1)/(−3) = −2",
        "‖Q₂ᵀb‖ = √(15²) = 15",
    ):
        assert line in text
    assert "<msqrt>" in passages_html(worked_solution(record))


@pytest.mark.parametrize(
    ("make", "shown"),
    [
        (lambda: lt.reflector([3, 4]), "(8, 4)"),
        (lambda: lt.check_reflection([1, 1e-8], "cancelling"), "fails"),
        (lambda: lt.apply_step("3 1; 4 2", 1), "−2.2"),
        (lambda: lt.sweep("3 1; 4 2; 0 2", "4 6 2"), "x = (1, 1)"),
        (lambda: lt.sweep("1 1; 1 1"), "column 2"),
        (lambda: lt.sweep(np.eye(60, 40), np.ones(60)), "⋱"),
        (lambda: lt.givens("3 1; 4 2"), "1 rotation"),
        (lambda: lt.givens("3 1; 4 2").steps[0], "c = 0.6"),
        (lambda: lt.gram_schmidt("3 1; 4 2"), "0.8"),
        (lambda: lt.gram_schmidt("3 1; 4 2").steps[0], "(0.6, 0.8)"),
        (lambda: lt.back_substitute("2 1; 0 4", "4 8"), "x = (1, 2)"),
        (lambda: lt.back_substitute("2 1; 0 4", "4 8").steps[1], "(4 − 2)/2 = 1"),
        (lambda: lt.solve("2 0; -1 1; 0 2", "1 0 -1", arithmetic="exact"), "(1/3, −1/3)"),
    ],
)
def test_records_show_themselves(make, shown):
    record = make()
    assert shown in repr(record)
    assert r"$\displaystyle" in record._repr_mimebundle_()["text/markdown"]
