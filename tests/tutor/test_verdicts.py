"""What a verdict may say, on work whose right values were found by hand."""

from fractions import Fraction

import numpy as np
import pytest
import sympy

import lsqteach as lt

# α₁ = 3, v₁ = (5, −1, −2); α₂ = −5, v₂ = (−9, −3); x = (−2, 1); ‖r‖ = 15.
P = "A=[2 -6;-1 -2;-2 1]\nb=[-5 -10 15]\n"
STEP_1 = "alpha1=3\nv1=[5 -1 -2]\nA1=[-3 4;0 -4;0 -3]\nb1=[10 -13 9]\n"
STEP_2 = "alpha2=-5\nv2=[-9 -3]\nA2=[-3 4;0 5;0 0]\nb2=[10 5 15]\n"
# vᵀv = 270, and vᵀc = −180 for column 2; x = (−3, −1).
N = "A=[-6 6;-6 11;3 -8]\nb=[17 -3 -11]\nalpha1=-9\nv1=[-15 -6 3]\n"
N_1 = "A1=[9 -14;0 3;0 -4]\nb1=[-13 -15 -5]\nalpha2=5\nv2=[8 -4]\n"
# q₁ = (0, 3, 4)/5, r₁₂ = 3, v₂ = (2, −4/5, 3/5).
G = "A=[0 2;3 1;4 3]\n"
# c = 3/5, s = 4/5.
T = "A=[3 5;0 1;4 10]\nb=[5 1 5]\n"
# b₁ = (11, 2). A₁ is right whatever the slip, since h and 0 are just written down.
ONE_COLUMN = "A=[3;4]\nb=[5 10]\nc=3/5\ns=4/5\nA1=[5;0]\n"
# The line is 1.4t + 3.5.
POINTS = "t=[1 2 3 4]\nb=[6 5 7 10]\n"
# x = (1, −2, 3).
TRIANGLE = "A=[2 1 4;0 3 5;0 0 4]\nb=[12 9 12]\n"
# AᵀA has the eigenvalues 100 and 1.
K = "A=[6 8;0.8 -0.6]\n"


@pytest.mark.parametrize(
    ("work", "method"),
    [
        (G + "v1=(0,3,4)\nv2=(2,-4/5,3/5)", "gram-schmidt"),
        (G + "q1=[0 0.6 0.8]", "gram-schmidt"),
        (G + "u1=(0,3,4)\nu2=(10,-4,3)\ne1=(0,3,4)/5\ne2=(10,-4,3)/sqrt(125)", "gram-schmidt"),
        (G + "r11=-5\nq1=[0 -3/5 -4/5]\nr12=-3\nr22=sqrt(5)", "gram-schmidt"),
        (G + "v1=(0,3,4)\nr12=3/5\nv2=(2,-0.8,0.6)", "gram-schmidt"),
        (G + "v1=(0,3,4)\nv2=(2,-4/5,3/5)\nScale it: v2=(10,-4,3)", "gram-schmidt"),
        (G + "v1=(0,3,4)\nv2=(2,-4/5,3/5) ∝ (10,-4,3)", "gram-schmidt"),
        # (1, −2, 1)/3 and (1 + √3, 1, 1), rounded and then scaled up to whole numbers.
        ("A=[1 1;1 0;1 1]\nv1=(1,1,1)\nv2=(33,-67,33)\nq2=(0.404,-0.820,0.404)", "gram-schmidt"),
        ("A=[1 2;1 0;1 3]\nv1=(27,10,10)", "householder"),
        (G + "r11=5\nr12=3\nr22=2.24\nR=[r11 r12; 0 r22]", "gram-schmidt"),
        (G + "R=[r11 r12; 0 r22]\nq1=(0,.6,.8)\nq2=(.894,-.358,.268)\nQ=[q1|q2]", "gram-schmidt"),
        ("a1=(0,3,4)\na2=(2,1,3)\nA=[a1 a2]\nq1=(0,3,4)/5\nr12=(q1,a2)=3", "gram-schmidt"),
        (T + "c1=3/5, s1=4/5\nG1=[c1 s1;-s1 c1]\nc2=1/sqrt(5)\nQ^Tb=[c1;c2]", "givens"),
        (T + "c=3/5\ns=-4/5\nA1=[5 11;0 1;0 2]", "givens"),
        (POINTS + "Σt=10, Σt²=30\nAtA=[Σt² Σt; Σt 4]\nŷ = 1,4t + 3,5", "line-fit"),
        ("t=[0 1 3]\nb=[1 2 2]\nx1=0.29\nx2=1.29\nx=(x1,x2)", "line-fit"),  # (2, 9)/7
        (P + "R=[-3 4;0 5]\nQtb=(10, 5 | 15)", "householder"),
        (T + "c=3/5\ns=4/5\nA1=[5 11;0 1;0 2]", "givens"),
        (T + "c=-3/5, s=4/5\nA1=[-5 -11;0 1;0 -2]", "givens"),
        (T + "G1=[0.6 -0.8;0.8 0.6]\nA1=[5 11;0 1;0 2]", "givens"),
        (T + "G31=[3/5 0 4/5;0 1 0;-4/5 0 3/5]\nG32=1/sqrt(5) [1 2;-2 1]", "givens"),
        (T + "c1=0\ns1=1\nA1=[3 5;4 10;0 -1]", "givens"),
        (P + "A^TA=[9 -12;-12 41]", "normal-equations"),
        (P + "AtA=[9 -12;-12 41]\nL=[3 -4;0 5]\nx=(-2,1)", "normal-equations"),
        (P + "[9 -12;-12 41] x = [-30; 65]\nx=(-2,1)", "normal-equations"),
        (POINTS + "Σt=10, Σt²=30, Σb=28, Σtb=77\nx=(1.4,3.5)", "line-fit"),
        (POINTS + "A=[1 1;1 2;1 3;1 4]\nx=(3.5,1.4)", "line-fit"),
        ("points = (1,6), (2,5), (3,7), (4,10)\nslope = 1.4\nintercept = 3.5", "line-fit"),
        ("x=[1 2 3 4]\ny=[6 5 7 10]\nsum_xy=77\nAtA=[4 10;10 30]", "line-fit"),
        (POINTS + "x=(1,-3.6,8.5)", "line-fit"),
        (POINTS + "y = 1.4t + 3.5", "line-fit"),
        ("Matrix A:\n0 2\n3 1\n4 3\nq1=(0,3,4)/5\n<a2,q1> = 3", "gram-schmidt"),
        (P + "p=(-10,0,5)", "projection"),
        ("A=[1;2;2]\nP=1/9 [1 2 2;2 4 4;2 4 4]", "projection"),
        (P + "q1=(2,-1,-2)/3\nq2=(-2,-2,-1)/3\np=(-10,0,5)", "projection"),
        (TRIANGLE + "x3=3\nx2=-2\nx1=1", "back-substitution"),
        ("R=[2 1;0 4]\nc=[4 8]\n4 x2 = 8\nx=(1,2)", "back-substitution"),
        (K + "lambda1=100\nlambda2=1\nσ₁=10\nκ=10\ndigits_qr=15\ndigits_normal=14", "conditioning"),
        ("m=1000\nn=30\nhouseholder=1782000\nnormal=9.09e5\ngivens=2.67e6", "cost"),
        ("A=[1 3;2 0;2 3]\nu1=(4,2,2)\nv1=1/sqrt(6) (2,1,1)", "householder"),
        *((P + f"{H}1=1/15*[-10 5 10;5 14 -2;10 -2 11]", "householder") for H in "QPFH"),
        (P + "beta1=1/15", "householder"),
        (P + "v1=(1,-1/5,-2/5)\nbeta1=5/3\nw1=(5,-10,-15)", "householder"),
        (P + "v=(5,-1,-2)\nv^Tv=30\nv^Tc=-30\nv^Tc=-45\nv=(-9,-3)", "householder"),
        ("A=[1 3;0 2;0 2;0 1]\nv=[0 5 2 1]", "householder"),
        ("A=[1 3;0 2;0 2;0 1]\nalpha1=3\nv1=[5 2 1]\nA1=[1 3;0 -3;0 0;0 0]", "householder"),
        (P + "A2=[-3 4;0 5;0 0]\nR=[3 -4;0 5]\nQ=1/3*[2 -2;-1 -2;-2 -1]", "householder"),
        (P + "alpha1=-3\nv1=5 -1 -2", "householder"),
        (P + "alpha1=-3\nv1=-1 -1 -2\nA1=3 -4; 0 0; 0 5", "householder"),
        (P + "H2=1 0 0; 0 -4/5 -3/5; 0 -3/5 4/5\nu1=0.912 -0.182 -0.365", "householder"),
        (P + "A1=-3 4 10; 0 -4 -13; 0 -3 9", "householder"),
        (P + "R=3 -4; 0 5\nQtb=-10 5\nx=-2 1\nr=(-5,10,-10)", "householder"),
        (P + STEP_1 + STEP_2 + "x=[-2 1]\nresidual=15", "householder"),
    ],
)
def test_right_work_of_every_method_and_convention(work, method):
    verdict = lt.check_work(work)
    assert (verdict.ok, verdict.method, verdict.score) == (True, method, 1), verdict.message
    assert set(verdict.marks.values()) == {"right"} and lt.check_work(work, method).ok


@pytest.mark.parametrize(
    ("work", "place"),
    [
        ("A=[1 1;1 2;1 3;1 4]\nb=[6 5 7 10]\nx=[2.5 1.8]", "x"),
        ("A=[1 1990;1 2000;1 2010]\nb=[1 2 4]\nx=[-9999.99 42.42]", "x"),
        ("A=[1 1990;1 2000;1 2010]\nb=[1 2 4]\nx=[-297.67 45.00]", "x"),
        ("A=[-1 -9;-2 -8;2 7]\nb=[6 17 5]\nx=[2.0 -1.0]", "x"),
        (N + "A1=[9 -14.22;0 2.91;0 -3.96]", "A1"),
        (N + N_1 + "A2=[9 -14;0 -5;0 0]\nb2=[-13 5 -15]\nx=[-3.11 -1]", "x"),
        ("A=[-2 3;4 5;4 4]\nb=[-18 -2 -19]\nx=[3.0 -4.0]", "x"),
        ("A=[1;1]\nalpha1=1393/985", "alpha1"),
        ("A=[1 2;1 0;1 3]\nv1=(3,1,1)", "v1"),
        ("A=[1 2;1 0;1 3]\nv1=(28,10,10)", "v1"),
        ("A=[1 1;1 0;1 1]\nv1=(1,1,1)\nv2=(33,-64,33)", "v2"),
        (P + "alpha1=1", "alpha1"),
        (ONE_COLUMN + "b1=[11 7]", "b1"),
        ("A=[120 1;35 2]\nalpha1=125\nv1=(246,35)", "v1"),  # exact work: 120 + 125 = 245
        # The new upper row would have spoilt A's second column too, and that is right.
        ("A=[3 5;4 10]\nb=[5 10]\nc=3/5\ns=4/5\nA1=[5 11;0 2]\nb1=[11 -2.8]", "b1"),
        ("A=[20;0.3]\nalpha1=20", "alpha1"),
        ("A=[4.3;0]\nalpha1=4.0", "alpha1"),
        (P + "v1=[5 -1 -2]\nA1=[-3 4;0 -4;0 -299/100]\nu2=[-0.95 -0.32]", "A1"),
    ],
)
def test_wrong_work_is_not_rough_and_gets_no_invented_name(work, place):
    verdict = lt.check_work(work)
    assert (verdict.result, verdict.first_wrong, verdict.slip) == ("mistake", place, "arithmetic")


@pytest.mark.parametrize(
    ("work", "place", "slip"),
    [
        (P + "alpha1=9", "alpha1", "norm-squared"),
        (P + STEP_1 + "alpha2=-sqrt(41)", "alpha2", "whole-column"),
        (P + STEP_1 + "alpha2=-sqrt(5)", "alpha2", "stale-column"),
        (P + "alpha1=3\nv1=5 2 1", "v1", "alpha-everywhere"),
        (P + "alpha1=3\nv1=3 -1 -2", "v1", "first-entry-replaced"),
        (G + "alpha1=0\nv1=0 3 4", "alpha1", "sign-zero"),
        (P + "v1=5 -1 -2\nu1=5 -1 -2", "u1", "not-normalised"),
        ("A=[3;4]\nH1=-13.31 -7.16; -7.16 -2.58", "H1", "divided-by-norm"),
        (P + "v1=5 -1 -2\nu1=1/30 [5 -1 -2]", "u1", "normalised-twice"),
        (P + "H2=1/10 -3/10; -3/10 9/10", "H2", "missing-two"),
        (P + "H2=-1 -2; -2 -1", "H2", "inner-product"),
        (P + "H2=-4/5 2/5; 2/5 4/5", "H2", "ones-for-identity"),
        (P + "A1=-3 -6; 0 -2; 0 1", "A1", "first-column-only"),
        (P + "R=3 4; 0 5", "R", "wrong-sign-of-diagonal"),
        (P + "R=-3 4; 0 5\nx=-1 -2", "x", "b-not-reflected"),
        (P + "Q=1/15 [-10 5 10; -10 -10 -5; 5 -10 10]", "Q", "transposed-Q"),
        (P + "Q=1/15 [-10 5 10; -10 -10 -5]", "Q", "transposed-Q"),
        (N + N_1 + "A2=[9 14;0 -5;0 0]", "A2", "miscopied"),
        ("A=[1 1;2 0;2 5]\nv1=(4,2,2)\nR=[-3 -11/3;0 -7/3;0 8/3]", "R", "stopped-early"),
        (P + "Q=1/3 [2 -2;-1 -2;-2 -1]\nR=[3 -4;0 -5]", "Q", "signs-disagree"),
        (G + "r11=5\nq1=(0,3,4)", "q1", "not-normalised"),
        (G + "q1=(0,3,4)/5\nr12=3\nv2=(2,-8,-9)", "v2", "projected-on-a"),
        (G + "q1=(0,3,4)/5\nv2=(2,14/5,27/5)", "v2", "projection-added"),
        (G + "q1=(0,3,4)/5\nv2=(2,1,3)", "v2", "projection-left-out"),
        (G + "v2=(2,-4/5,3/5)\nr22=sqrt(14)", "r22", "norm-of-a"),
        (G + "r11=25", "r11", "norm-squared"),
        (G + "q1=(0,3,4)/5\nR=[5 0;3 sqrt(5)]", "R", "transposed-R"),
        (T + "c=3/5\ns=4/5\nA1=[5 -5;0 1;0 10]", "A1", "sine-sign"),
        (T + "c=3/5\ns=-4/5\nA1=[5 -5;0 1;0 10]", "s1", "sine-sign"),
        (T + "c=3/5\ns=-4/5\nG1=[.6 -.8;.8 .6]\nA1=[-1.4 -5;0 1;4.8 10]", "s1", "sine-sign"),
        (T + "c=3/5\ns=-4/5\nG1=[.6 .8;-.8 .6]\nA1=[-1.4 -5;0 1;4.8 10]", "A1", "sine-sign"),
        ("A=[40 1;3 2]\nc=1.00\ns=-0.07\nA1=[40.11 0.86;0 2.07]", "s1", "sine-sign"),
        # This c and s would be right for row 3, but A₁ shows that row 2 was meant.
        ("A=[3 5;4 1;-4 10]\nc=3/5\ns=-4/5\nA1=[-1.4 2.2;4.8 4.6;-4 10]", "s1", "sine-sign"),
        (ONE_COLUMN + "b1=[-5 10]", "b1", "sine-sign"),
        (ONE_COLUMN + "b1=[11 -2.8]", "b1", "updated-row-reused"),  # 0.6·10 − 0.8·11
        (T + "c=3\ns=4", "c1", "not-normalised"),
        (G + "r11=5\nr12=3\nr22=2.236\nR=[r11 0; r12 r22]", "R", "transposed-R"),
        ("A=[4;-2;1]\nalpha1=3.61", "alpha1", "negative-square"),
        ("t=[-2 0 1 3]\nb=[1 2 2 5]\nsum_tt=6", "sum_tt", "negative-square"),
        (P + "AtA=[-1 -12;-12 -39]", "AtA", "negative-square"),
        (P + "AtA=[9 -12;-12 41]\nAtb=[-30 65]\nx=(1,-2)", "x", "unknowns-swapped"),
        (T + "c=4/5\ns=3/5", "c1", "c-and-s-swapped"),
        (T + "c=3/5\ns=4/5\nA1=[5 11;0 1;0 -2.8]", "A1", "updated-row-reused"),
        (T + "c=3/5\ns=4/5\nA1=[5 5;0 1;0 10]", "A1", "first-column-only"),
        (T + "c1=3/5\nA1=[5 11;0 1;0 2]\nc2=1/sqrt(101)", "c2", "stale-column"),
        (T + "c=3/5\nA1=[5 11;0 1;0 2]\nb1=[5 1 5]", "b1", "b-not-reflected"),
        (P + "AtA=[40 10 -10;10 5 0;-10 0 5]", "AtA", "wrong-order"),
        (P + "AtA=[9 -12;-12 41]\nAtb=[-5 -10 15]", "Atb", "b-not-multiplied"),
        (POINTS + "A=[1;2;3;4]", "A", "no-constant-column"),
        (POINTS + "sum_t=10\nsum_tt=100", "sum_tt", "square-of-sum"),
        (POINTS + "AtA=[30 10;10 4]\nAtb=[77 28]\nx=(3.5,1.4)", "x", "unknowns-swapped"),
        ("A=[1;2;2]\nP=[1 2 2;2 4 4;2 4 4]", "P", "missing-inverse"),
        (P + "p=(5,-10,10)", "p", "residual-for-projection"),
        (P + "p=(-2,1)", "p", "x-for-projection"),
        (TRIANGLE + "x3=3\nx2=8", "x2", "sign-when-moved"),
        (TRIANGLE + "x3=12", "x3", "not-divided"),
        (TRIANGLE + "x=(3,-2,1)", "x", "reversed"),
        (K + "sigma1=100", "sigma1", "root-not-taken"),
        (K + "kappa=0.1", "kappa", "inverted"),
        (K + "kappa=10\ndigits_normal=15", "digits_normal", "not-squared"),
        ("m=1000\nn=30\nreflection=6e7", "reflection", "forms-H"),
    ],
)
def test_each_slip_is_placed_and_named(work, place, slip):
    verdict = lt.check_work(work)
    assert (verdict.result, verdict.first_wrong, verdict.slip) == ("mistake", place, slip)
    assert not verdict and "{" not in verdict.message + verdict.answer.text


@pytest.mark.parametrize(
    ("work", "words"),
    [
        (
            N + N_1 + "A2=[9 14;0 -5;0 0]",
            "row 1, column 2 of your A₂, 14, has the wrong sign. That entry",
        ),
        (N + "A1=[9 -14.22;0 2.91;0 -3.96]", "vᵀc for column 2 is added up wrongly"),
        ("A=[-2 3;4 5;4 4]\nb=[-18 -2 -19]\nx=[3.0 -4.0]", "Entry 1 of your x, 3, is off."),
        ("A=[1 1;2 0;2 5]\nv1=(4,2,2)\nR=[-3 -11/3;0 -7/3;0 8/3]", "only A₁"),
        (P + "v1=5 2 1\nA1=[-3 4;0 -4;0 -3]", "right all the same"),
        (P + "v1=-1 -1 -2", "unstable"),
        (T + "c=3/5\ns=-4/5", "Your s₁ is −g/h, as some books have it."),
        (T + "c=3/5\ns=-4/5\nA1=[-1.4 -5;0 1;4.8 10]", "follows rightly from your s₁"),
        (POINTS + "y = 3.5t + 1.4", "The same slip is in the intercept too."),
        (POINTS + "y = 3 1/2 + 1.4t", "Not read"),
        (T + "theta=0.9273\nc=cos(theta)\ns=4/5", "“cos” is worked out only for a number"),
        (P + "alpha1=3\nr11=abs(alpha1)", "“abs” is worked out only for a number"),
        (G + "r11=5\nR=[r11 3; 0 r22]", "“r22” has no value before this line"),
        (P + "R=[-3 4;0 5]\nQtb=(10,5 | 15)", "Is “10,5” one number or two?"),
        (G + "v1=(0,3,4)", "read as Gram-Schmidt. As Householder QR, your v₁ would be wrong"),
        (G + "q1=(0,3,4)/5\nr12=3\nv2=(2,-8,-9)", "also come from a vector used as if"),
    ],
)
def test_the_words(work, words):
    assert words in lt.check_work(work).message


@pytest.mark.parametrize(
    ("work", "line"),
    [
        (P + STEP_1, "α₁ = sign(a₁)‖a‖ = √(2² + (−1)² + (−2)²) = 3"),
        (P + "alpha1=-3", "α₁ = −‖a‖ = "),
        (P + STEP_1, "= (2/30)[ 15  −30  −45 ] ="),
        (G + "q1=(0,3,4)/5", "= [ 0  3/5  4/5 ]"),
        # The shortest x with x₁ + 2x₂ = 11/14.
        ("A=[1 2;2 4;3 6]\nb=[1 2 2]\nAtb=[11 22]", "are best. One is x = (11/70, 11/35)"),
        # [30 10 | 77; 10 4 | 28], so the second row becomes [0 2 | 7].
        (POINTS + "AtA=[30 10;10 4]", "row 2 ← 3·row 2 − row 1\n"),
        (POINTS + "AtA=[30 10;10 4]", "x₂ = 7/2\n"),
    ],
)
def test_the_worked_lines(work, line):
    assert line in lt.check_work(work).answer.text


def test_another_method_does_not_excuse_a_wrong_design_matrix():
    """As the normal equations of this A it would all be right, but for the line t."""
    verdict = lt.check_work(POINTS + "A=[1;2;3;4]\nAtA=30\nAtb=77\nx=77/30")
    assert (verdict.first_wrong, verdict.slip) == ("A", "no-constant-column")


def test_the_method_that_was_set_decides():
    assert lt.check_work(G + "v1=(0,3,4)", "householder").slip == "sign-zero"
    with pytest.raises(lt.InputError, match=r"no method 'qr'\. Choose householder, gram-schmidt"):
        lt.check_work(G, "qr")


def test_marking_goes_on_past_a_mistake_and_follow_through_earns():
    went_on = P + "alpha1=3\nA1=[-3 4;0 -4;0 3]\nalpha2=-5\nv2=[-9 3]\n"
    verdict = lt.check_work(went_on + "A2=[-3 4;0 7;0 0]\nx=")
    assert list(verdict.marks.values()) == ["right", "wrong", "right", "follows", "wrong"]
    assert verdict.score == 3 / 6 and "another mistake in A₂" in verdict.later
    assert "follows rightly" in lt.check_work(went_on).later


def test_zeros_earn_no_follow_through():
    verdict = lt.check_work(P + "AtA=[9 -12;-12 41]\nAtb=[0 0]\nx=[0 0]")
    assert (verdict.marks["x"], verdict.score) == ("follows", 1 / 3)


def test_an_x_must_solve_the_students_own_triangle():
    triangle = P + "R=[-3 4;0 4]\nQtb=[10 5]\n"
    assert lt.check_work(triangle + "x=[-5/3 5/4]").marks["x"] == "follows"
    assert lt.check_work(triangle + "x=[-1 5/4]").marks["x"] == "wrong"


def test_doubt_is_rough_and_earns_for_the_time_being():
    verdict = lt.check_work(N + "A1=[9 -14.13;0 3.04;0 -4.06]")
    assert (verdict.ok, verdict.result, verdict.first_wrong) == (False, "too rough", None)
    assert (verdict.marks["A1"], verdict.score) == ("rough", 1)
    assert "off by up to 0.13" in verdict.message and "Write down vᵀc" in verdict.message


def test_a_route_that_people_take_is_right_however_far_it_rounds():
    """w = −4/3 as −1.33."""
    assert lt.check_work(N + "A1=[9 -13.95;0 3.02;0 -4.01]").ok


def test_no_small_adding_slip_passes_at_two_decimals():
    v, c = np.array([-15, -6, 3]), np.array([6, 11, -8])
    for slip in (-3, -2, -1, 1, 2, 3):
        column = "9 {:.2f};0 {:.2f};0 {:.2f}".format(*(c - 2 * (v @ c + slip) / (v @ v) * v))
        assert lt.check_work(N + f"A1=[{column}]").first_wrong == "A1", slip


@pytest.mark.parametrize("alpha", ["4.0", 4.0, "4.04", "4.040"])
def test_a_value_is_right_to_the_digits_written(alpha):
    assert lt.check_work({"A": [4.04, 0], "alpha1": alpha}).ok


def test_floats_and_fractions():
    right = [3.74, 3.7417, np.float32(14**0.5), 14**0.5, 0.74 + 3.0000000000000004]
    assert all(lt.check_work({"A": [1, 2, 3], "alpha1": alpha}).ok for alpha in right)
    wrong = [3.78, 3.7449, 14**0.5 + 1e-8, Fraction(374, 100)]
    assert not any(lt.check_work({"A": [1, 2, 3], "alpha1": alpha}).ok for alpha in wrong)


def test_the_right_value_is_held_back_until_it_is_asked_for():
    verdict = lt.check_work("A = [12; 35]  alpha1 = 47")
    assert "37" not in verdict.message + repr(verdict) + verdict._repr_html_()
    assert "= 37" in verdict.answer.text


@pytest.mark.parametrize("work", [P, "A = [3; 4]\nalpha1 =\nv1 = # later\n"])
def test_no_answer_is_incomplete(work):
    verdict = lt.check_work(work)
    assert (verdict.result, verdict.first_wrong, verdict.slip) == ("incomplete", None, "incomplete")


@pytest.mark.parametrize(
    "A",
    [
        [[1, 2, 3], [2, 4, 7]],
        [[1, 2, 0], [2, 4, 1], [3, 6, 1], [1, 2, 5]],
        [[1, 2, 3], [2, 0, 2], [3, 1, 4], [1, 1, 2]],
        [[0, 1], [0, 2], [0, 2]],
        [[2, 1], [0, 3], [0, 0], [0, 0]],
        [[20, 1], [1, 2], [0, 2], [1, 1], [0, 3]],
    ],
)
def test_lapack_is_right_on_wide_and_dependent_matrices_too(A):
    A = np.array(A, float)
    b = np.arange(len(A)) ** 2 + 1.0
    (Q, R), x = np.linalg.qr(A, "complete"), np.linalg.lstsq(A, b)[0]
    assert lt.check_work({"A": A, "b": b, "Q": Q, "R": R, "Qtb": Q.T @ b, "x": x}).ok
    assert lt.check_work({"A": A, "b": b, "x": x + A[0]}).first_wrong == "x"


@pytest.mark.parametrize("arithmetic", ["exact", "decimal4", "float32"])
def test_our_own_numbers_are_read(arithmetic):
    A, b = [[3, -1, 2], [1, 4, 0], [-2, 2, 5], [4, 1, -3]], [2, -7, 1, 6]
    record, work = lt.sweep(A, b, arithmetic=arithmetic), {}
    for step in record.steps:
        H, k = step.reflector, step.k
        work |= {f"alpha{k}": H.alpha, f"v{k}": H.v, f"u{k}": H.u, f"A{k}": step.after}
    assert lt.check_work({"A": A, "b": b} | work | {"x": record.x}).result == "right"


def test_sympys_factors_are_right():
    A = [[1, 2, 0], [1, 0, 1], [0, 1, 3], [2, 1, 1]]
    Q, R = sympy.Matrix(A).QRdecomposition()
    assert lt.check_work({"A": A, "Q": str(Q), "R": str(R)}).ok
    assert lt.check_work({"A": A, "Q": str(-Q), "R": str(R)}).slip == "signs-disagree"


@pytest.mark.parametrize("scale", [1e-12, 1e12])
def test_the_size_of_the_numbers_does_not_matter(scale):
    A = scale * np.array([[1.0, 2], [3, 1], [1, 1]])
    R = np.linalg.qr(A)[1]
    assert lt.check_work({"A": A, "R": R}).ok
    assert not lt.check_work({"A": A, "R": R * [1, 1.2]}).ok


def test_slips_that_overflow_are_passed_over():
    work = {"A": np.ones((6, 6), int), "b": range(6), "R": np.eye(6), "x": "1 2 3 4 5 6"}
    assert lt.check_work(work).first_wrong == "R"


@pytest.mark.parametrize(
    "work",
    [
        G + "q1 ∝ (0,3,4)\nq1=(0,3,4)/5",
        G + "q1=(0,3,4)/5 ∝ (0,3,4), r11=5",
        G + r"r11=5, q1 \propto (0,3,4), so q1=(0,.6,.8)",
        P + "alpha1=3, u1 ∝ (5,-1,-2)",
        P + "v1=(5,-1,-2)\nH1 a1 ∝ (1,0,0)",
        {"A": "0 2;3 1;4 3", "q1": "(0,3,4)/5 ∝ (0,3,4)"},
    ],
)
def test_a_multiple_is_not_taken_for_the_value(work):
    verdict = lt.check_work(work)
    assert verdict.ok, verdict.message


@pytest.mark.parametrize("work", [G + "r11=5\nq1 ∝ (0,3,4)", P + "alpha1=3\nx ∝ (-2,1)"])
def test_a_multiple_alone_is_neither_right_nor_wrong(work):
    verdict = lt.check_work(work)
    assert verdict.result == "partly unread" and "only a multiple" in verdict.message


def test_a_wrong_value_before_a_multiple_is_wrong():
    assert lt.check_work(G + "r11=5\nq1=(0,3,4)/7 ∝ (0,3,4)").first_wrong == "q1"


def test_scaling_up_does_not_excuse_a_v_that_is_far_off():
    """v₁ is (2.73, 1, 1)/100, which two decimals would cut off to (2, 1, 1)/100."""
    assert not lt.check_work("A=[.01 2;.01 0;.01 3]\nv1=(2,1,1)").ok


def test_a_miscopied_entry_does_not_make_its_row_a_copy():
    """Step 2 changes row 3, though not in column 1."""
    verdict = lt.check_work(P + STEP_1 + "alpha2=-5\nv2=[-9 -3]\nA2=[-3 4;0 5;1 0]")
    assert verdict.slip == "miscopied" and "That entry should have stayed" in verdict.message
