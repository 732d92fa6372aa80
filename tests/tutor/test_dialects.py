"""Other books' letters and everyday phrases; and small or short values, which pass by no chance."""

import pytest

import lsqteach as lt

# v₁ = (5, −1, −2), A₁ = [−3 4; 0 −4; 0 −3], x = (−2, 1), p = (−10, 0, 5), ‖r‖ = 15.
P = "A=[2 -6;-1 -2;-2 1]\nb=[-5 -10 15]\n"
V1, A1 = P + "v1=(5,-1,-2)\n", "[-3 4;0 -4;0 -@]"
LINE = "t=[1 2 3 4]\nb=[6 5 7 10]\n"  # 1.4t + 3.5, with centred sums 5 and 7
PARABOLA = "points=(0,1),(1,0),(2,3),(3,10)\n"  # on 2t² − 3t + 1
TRIANGLE = "R=[2 1 -1;0 3 2;0 0 4]\nc=[1 12 12]\n"  # x = (1, 2, 3)
TURN = "A=[3 5;0 1;4 10]\n"  # c = 0.6, s = 0.8
COST = "m=1000\nn=100\n"  # 19,333,333 for Householder, and 10,333,333 for the normal equations

# In each, @ stands for a digit. With the right one the work is right, and with 9 it is wrong.
WAYS = [
    (LINE + "y = 7/2 + @t/5", "7"),
    (LINE + "C = 3.5\nD = 1.@", "4"),
    (LINE + "m = 1.@, c = 3.5", "4"),
    (LINE + "beta0 = 3.5\nbeta1 = 1.@", "4"),
    (LINE + "x = (3,5; 1,@)", "4"),
    (LINE + r"\bar t = 2.5, Stt = 5, Stb = 7, slope = 1.@", "4"),
    ("x=[1 2 3 4]\ny=[6 5 7 10]\nm = 1.@\nb = 3.5", "4"),
    ("X=[1 1;1 2;1 3;1 4]\ny=[6 5 7 10]\n\\hat\\beta = (3.5, 1.@)", "4"),
    ("Fit a line to the points (0,6), (1,0) and (2,0).\nb = 5 - @t", "3"),
    (PARABOLA + "y = 1 - 3t + @t^2", "2"),
    (COST + "householder = @mn^2 - (2/3)n^3", "2"),
    (COST + "Householder: 19 @33 333", "3"),
    (COST + "householder ~ 1.93e@", "7"),
    (COST + "normal ≈ 1@.3 million flops", "0"),
    (COST + "normal = 1.03 x 10^@", "7"),
    ("A=[1 2;3 4]\nkappa ≈ 1@", "5"),  # 14.93
    ("A=[1 1;0 0.001]\nkappa = @000", "2"),  # 2000.0005
    ("A=[3 0;4 5]\n||A|| = 6.708\n||A^-1|| = 0.447\nκ = @", "3"),
    (V1 + f"A -> {A1}", "3"),
    (V1 + "A1 -> [-3 4;0 @;0 0]", "5"),
    (V1 + f"A^{{(2)}} = {A1}", "3"),
    ("A = [3 5]\n    [4 10]\nb = [8 14]\nx = (1,@)", "1"),
    (COST + "householder ≈ @9 million", "1"),
    (COST + "householder ≈ @9,000,000", "1"),
    (V1 + f"R1 = H1 A = {A1}", "3"),
    (V1 + f"A1 = A\nA2 = H1 A1 = {A1}", "3"),
    (V1 + "beta = v^Tv = 3@", "0"),
    (V1 + "P = vv^T/v^Tv = 1/30[25 -5 -10;-5 1 2;-10 2 @]", "4"),
    (P + "x=(-2,1)\nThe residual is about 1@.", "5"),
    (P + "x=(-2,1) with residual 1@", "5"),
    (P + "x = (-2,1) et donc r = (@,-10,10)", "5"),
    (P + r"\boxed{x = (-2,@)}", "1"),
    (P + "y = A^T b = (-30,6@)", "5"),
    (P + "C = A^T A = [9 -12;-12 4@]", "1"),
    (P + "ᵗAA = [9 -12;-12 4@]", "1"),
    (P + r"\begin{align*} A^TA &= [9 -12;-12 41], & A^Tb &= (-30,6@) \end{align*}", "5"),
    (P + r"\hat{b} = (-10,0,@)", "5"),
    (P + "p = -10 q1 + 5 q2 = (-10,0,@)", "5"),
    (P + "Q^T b = (10,@,15)\nc2 = 15", "5"),
    (P + "Q^T = 1/3[2 -1 -2;-2 -2 -@]", "1"),
    (P + "A = QR = 1/3[2 -2;-1 -2;-2 -1] [3 -4;0 @]", "5"),
    (P + "q1 = (2,-1,-2)/3\n\\tilde q_2 = (-10,-10,-@)/3\nq2 = (-2,-2,-1)/3", "5"),
    ("a1=(2,-1,-2)\na2=(-6,-2,1)\nq1=(2,-1,-@)/3", "2"),
    ("a=(1,2,2)\nb=(1,1,1)\np = (@/9,10/9,10/9)", "5"),
    (TURN + "c = 0,6\ns = 0,@", "8"),
    (TURN + "cos θ = 0.6\nsin θ = 0.@", "8"),
    (TRIANGLE + "x3 = 3   (1)\nx2 = @   (2)", "2"),
    (TRIANGLE + "x[2] = 3\nx[1] = 2\nx[0] = @", "1"),
    (TRIANGLE + "z = 3, y = 2, x = @", "1"),
]


@pytest.mark.parametrize(("work", "digit"), WAYS)
def test_the_value_is_read_and_marked(work, digit):
    right, wrong = (lt.check_work(work.replace("@", it)) for it in (digit, "9"))
    assert right.ok, right.message
    assert wrong.first_wrong, wrong.message
    assert not wrong.unread


@pytest.mark.parametrize(
    "work",
    [
        "t=[1000 2000 3000]\nb=[1 3 4]\nslope=-0.001\nintercept=-0.333",  # 0.0015
        "t=[100 200 300]\nb=[1 3 4]\nslope=0.018",  # 0.015
        "A=[100 0;0 200;100 200]\nb=[1 1 1]\nx=(0.003,0.007)",  # (1/150, 1/300)
        "R=[2 1;0 1000]\nc=[1 2]\nx2=0.003",
        "A=[1 0;1 1;1 2]\nb=[6 0 0]\nx=(5,-3)\nresidual=2.7",  # √6
        LINE + "slope=1.3\nintercept=3.6",
        P + "x=(-1.9,1.0)",
        P + "x=(-2,1)\nThe residual is zero.",
        TRIANGLE + "x3=3\nx2=2\nx1=0.99",
        V1 + "v2=(-9,-3)\nA2=[-3 4;0 -4;0 -3]",
        V1 + "b1=(-5,-10,15)\nA2=[-3 4;0 -4;0 -3]",
        P + "x=(-2,1)\n\\hat b = (-5,-10,15)",
        V1 + "A1=[-3 4;0 -4;0 -3] -> [-3 4;0 7;0 0]",
    ],
)
def test_a_value_that_is_off_does_not_pass(work):
    assert not lt.check_work(work).ok


@pytest.mark.parametrize(
    ("work", "place", "slip"),
    [
        (P + "r11=3\nq1=(-2,1,2)/3", "q1", "signs-disagree"),
        (P + "r11=-3\nr12=-4", "r12", "signs-disagree"),
        (P + "x=(-2,1)\nresidual=225", "residual", "norm-squared"),
        (TURN + "c=3/25\ns=4/25", "c1", "norm-squared"),
        (P + "R=[2 -6;-1 -2;-2 1]", "R", "stopped-early"),
        (V1 + "A1=[2 -6;-1 -2;-2 1]\nv2=(1,2)", "A1", "arithmetic"),
        (V1 + "v2=(-9,-3)\nQ=[-10 5 10;5 14 -2;10 -2 11]/15", "Q", "stopped-early"),
        (COST + "householder = 2mn^2", "householder", "stopped-early"),
        ("A=[1 0;1 1;1 2]\nb=[100 200 300.3]\nresidual=0.0", "residual", "arithmetic"),
        # 6 is what the wrong sign gives, but x₁ shows that the student had 2.
        (TRIANGLE + "x3=3\nx2=6\nx1=1", "x2", "arithmetic"),
        (TRIANGLE + "x3=3\nx2=6\nx1=-1", "x2", "sign-when-moved"),
    ],
)
def test_a_slip_is_named_only_where_it_was_made(work, place, slip):
    verdict = lt.check_work(work)
    assert (verdict.first_wrong, verdict.slip) == (place, slip)


@pytest.mark.parametrize(
    ("work", "line"),
    [
        (P + "w = (3,0,0)\nv = (1,1,2)", "w = (3,0,0)"),
        (P + "AtA=[9 -12;-12 41]\nL = [1 0;-4/3 1]", "L = [1 0;-4/3 1]"),
        (P + "AtA=[9 -12;-12 41]\n[9 -12 -30; -12 41 65]", "[9 -12 -30; -12 41 65]"),
        (TURN + "r11 = 5,000", "r11 = 5,000"),
        ("A=[2 -6;-1 -2;-2 1]\nAtA=[9 -12;-12 41]\nx=(-2,1)", "x = (-2,1)"),
    ],
)
def test_a_line_that_may_mean_something_else_is_unread_and_not_wrong(work, line):
    verdict = lt.check_work(work)
    assert (verdict.unread, verdict.first_wrong) == ((line,), None)


@pytest.mark.parametrize(
    "words",
    [
        "A^T times the residual is zero.",
        "The squared residual is about 225.",
        "Everything below alpha is zero.",
        "The dot product of each column with r is zero.",
        "r = (5,-10,10) with length 15",
    ],
)
def test_a_true_sentence_is_no_wrong_answer(words):
    assert lt.check_work(P + "x=(-2,1)\n" + words).ok


@pytest.mark.parametrize(
    "line",
    [
        r"AtA = [9 -12;-12 41] \sim [9 -12;0 25]",
        "v1=(5,-1,-2) -> (5,-1,-2)/sqrt(30)",
        "A = 1/15[-10 5 10;5 14 -2;10 -2 11][-3 4;0 -4;0 -3]",
    ],
)
def test_a_true_side_calculation_is_not_marked_wrong(line):
    verdict = lt.check_work(P + line + "\nx=(-2,1)")
    assert (verdict.first_wrong, verdict.marks["x"]) == (None, "right")


def test_a_false_link_in_a_chain_is_pointed_out():
    false, true = (lt.check_work(TRIANGLE + f"x3=3\nx2=(12{sign}6)/3=2") for sign in "+-")
    assert "“(12+6)/3” does not equal" in false.message
    assert "All that is written" not in false.message
    assert true.message.startswith("All that is written is right")


def test_a_given_matrix_earns_no_mark():
    verdict = lt.check_work("A=[1 0;1 1;1 2]\nb=[6 0 0]\nx=(5,-3)\nresidual=4", "line-fit")
    assert verdict.marks == {"x": "right", "residual": "wrong"}


def test_a_fit_through_0_is_one_mistake():
    """Σt² = 30 and Σtb = 77, so x = 77/30."""
    work = LINE + "A=(1,2,3,4)\nAtA=30\nAtb=77\nx=77/30\nr=(103,-4,-21,-8)/30"
    verdict = lt.check_work(work)
    assert (verdict.result, verdict.slip) == ("mistake", "no-constant-column")
    assert list(verdict.marks.values()) == ["wrong", *["follows"] * 4]


def test_the_order_of_a_lone_x_is_said():
    assert "constant term first" in lt.check_work(LINE + "x=(3.5,1.4)").message
    assert "constant term last" in lt.check_work(LINE + "x=(1.4,3.5)").message


def test_every_entry_that_a_wrong_sum_spoils_is_counted():
    work = "A=[-6 6;-6 11;3 -8]\nalpha1=-9\nv1=[-15 -6 3]\nA1=[9 -14.22;0 2.91;0 -3.96]"
    assert "2 more are off" in lt.check_work(work).message
