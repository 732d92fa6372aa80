"""Hand work is read however it is typed. What cannot be read is listed, and never passed over."""

import numpy as np
import pytest

import lsqteach as lt

# α₁ = 3, v₁ = (5, −1, −2), A₁ = [−3 4; 0 −4; 0 −3], x = (−2, 1), ‖r‖ = 15.
P = "A = [2 -6; -1 -2; -2 1]\nb = [-5 -10 15]\n"
H1 = "H1 = 1/15 [-10 5 10; 5 14 -2; 10 -2 11]\n"
V1 = "v1 = (5,-1,-2)\n"

# In each, @ stands for the last digit of an answer, and the names are those that must be marked.
WAYS = [
    *((f"{name} = @", "3", "alpha1") for name in ["α1", "α₁", "alpha_1", r"\alpha_{1}", "Alpha 1", "α"]),
    *((f"{name} = 5 -1 -@", "2", "v1") for name in ["v₁", "v_1", "V1", "v^(1)", r"\mathbf{v}_1", "v"]),
    *((f"{name} = (10, @)", "5", "Qtb") for name in ["Q^Tb", "Qᵀb", "Q'b", "Q^T b", "Q₁ᵀb", "QTb"]),
    *((f"{name} = (-2, @)", "1", "x") for name in [r"\hat{x}", "x̂", "x_hat", "x*", "the solution x"]),
    *((f"{name} = 1@", "5", "residual") for name in ["residual", "||r||", "‖b − Ax‖₂", "norm(r)"]),
    ("x1 = -2\nx2 = @", "1", "x"),
    ("x_2 = @, x_1 = -2.", "1", "x"),
    ("x = (x_1 = -2, x_2 = @)", "1", "x"),
    (r"x = (-2, @)^\textsf{T}", "1", "x"),
    ("x = R^-1 Q^T b = (-2,@)", "1", "x"),
    ("(-2, @) = x", "1", "x"),
    ("x: (-2, @)", "1", "x"),
    ("So x is (-2, @).", "1", "x"),
    ("A1 = H1 A = [-3 4; 0 -4; 0 -@]", "3", "A1"),
    ("H_1 A = [-3 4; 0 -4; 0 -@]", "3", "A1"),
    ("H1*A = [-3 4; 0 -4; 0 -@] = A1", "3", "A1"),
    ("A1 =\n -3  4\n  0 -4\n  0 -@\n\nThat was step 1.", "3", "A1"),
    ("A1 = H1 A\n   = [-3 4\n       0 -4\n       0 -@]", "3", "A1"),
    ("     ⎡ −3  4 ⎤\nA₁ = ⎢  0 −4 ⎥\n     ⎣  0 −@ ⎦", "3", "A1"),
    (r"$$A_1 = \begin{bmatrix} -3 & 4 \\ 0 & -4 \\ 0 & -@ \end{bmatrix}$$", "3", "A1"),
    ("A^(1) = np.array([[-3, 4], [0, -4], [0, -@]], dtype=float)", "3", "A1"),
    ("A1 <- matrix(c(-3, 0, 0, 4, -4, -@),\n nrow = 3)", "3", "A1"),
    ("A = [-3 4; 0 -4; 0 -@]", "3", "A1"),
    ("[A1 | b1] = [-3 4 10; 0 -4 -13; 0 -@ 9]", "3", "A1 b1"),
    ("H1 = I - 1/15 [25 -5 -10; -5 1 2; -10 2 @]", "4", "H1"),
    (r"H_1 = I - \frac{1}{15}\begin{pmatrix}25&-5&-10\\-5&1&2\\-10&2&@\end{pmatrix}", "4", "H1"),
    (V1 + "H1 = I - 2/3@ v1 v1^T", "0", "v1 H1"),
    (V1 + "H1 = I - @ v1 v1' / (v1' v1)", "2", "v1 H1"),
    (V1 + "H = I - @vv^T/v^Tv", "2", "v1 H1"),
    (V1 + "u1 = v1/sqrt(3@)", "0", "v1 u1"),
    ("v1 = (5,-1,-@)\nu1 = v1/||v1||", "2", "v1 u1"),
    ("v1 = (2,-1,-2) + @(1,0,0)", "3", "v1"),
    ("v1 = a1 + @ e1", "3", "v1"),
    (H1[:-3] + "@]\nA1 = H1 A\nb1 = H1*b", "1", "H1 A1 b1"),
    ("R = [-3 4; 0 5]\nQtb = [10 @]\nx = R\\Qtb", "5", "R Qtb x"),
    ("alpha1 = 3, so v1 = (5,-1,-@)", "2", "alpha1 v1"),
    ("alpha1 = 3 => v1 = (5,-1,-@)", "2", "alpha1 v1"),
    ("alpha1 = 3 v1 = 5 -1 -@", "2", "alpha1 v1"),
    ("alpha1 = 3; v1 = [5; -1; -@];  % step 1", "2", "alpha1 v1"),
    ("We get alpha1 = sqrt(4 + 1 + 4) = 3 and then I find v1 = (5,-1,-@).", "2", "alpha1 v1"),
    ("Step 1: alpha1 = @ (the stable sign)", "3", "alpha1"),
    ("1. alpha1 = @\n2) v1 = (5,-1,-2)", "3", "alpha1 v1"),
    ("- **alpha1** = @\n\nStep 2\n------\nSorry, I ran out of time!", "3", "alpha1"),
    ("α₁ = √9 ≈ @.00, since a1 > 0", "3", "alpha1"),
    ("We use H = I - 2uu^T and v = a + alpha e.\nalpha1 = @", "3", "alpha1"),
    (r"\begin{align} \alpha_1 &= 3 \\ v_1 &= (5, -1, -@)^T \end{align}", "2", "alpha1 v1"),
    ("||a1|| = 3\nv1 = (5,-1,-@)\nv1^T v1 = 30\nm = 3", "2", "norm1 v1 vtv1"),
    (H1 + "H1 a1 = (-3, 0, 0)\nalpha1 = @", "3", "alpha1 H1"),
]


@pytest.mark.parametrize(("typed", "digit", "names"), WAYS)
def test_right_work_is_read_and_so_is_its_wrong_twin(typed, digit, names):
    right, wrong = (lt.check_work(P + typed.replace("@", last)) for last in (digit, "8"))
    assert (right.ok, right.answered) == (True, tuple(names.split())), right.message
    assert wrong.first_wrong and not wrong.unread, wrong.message


@pytest.mark.parametrize(
    "before",
    [
        "Jane Doe\n",
        "Name: Jane Doe\nStudent ID = 20261234\n25/12/2026\n\nProblem 3.\n",
        "\ufeff# Homework 2\r\n",
        "Иван Петров, 2 курс\n",
        "A is 3x2, and we want A = QR to solve Ax = b.\n",
    ],
)
def test_words_before_the_work(before):
    assert lt.check_work(before + P + "x = [-2 1]").result == "right"


def test_names_in_a_dict_are_forgiven_too():
    work = {"A": [3, 4], "b": [1, 2], "α₁": 5, "Q.T @ b": "-2.2 -0.4", "x_hat": "11/25"}
    assert lt.check_work(work).marks == {"alpha1": "right", "Qtb": "right", "x": "right"}


def test_blanks_are_missing():
    verdict = lt.check_work("A = [3; 4]\nb = [1 2]\nalpha1 = 5\nv1 =\nA1 = ?")
    assert (verdict.result, verdict.missing) == ("right so far", ("v1", "A1", "x"))


@pytest.mark.parametrize("line", ["x = A\\b", "x = (A^T A)^-1 A^T b", "AtA = A^T A"])
def test_a_formula_in_the_problem_alone_is_no_answer(line):
    assert lt.check_work(P + line).result == "incomplete"


@pytest.mark.parametrize(
    ("line", "reason"),
    [
        ("zeta = 2", "no quantity called"),
        ("v3 = 8", "no quantity called"),
        ("v1 = 8 4", "v₁ has length 2"),
        ("H1 = 1 0 0 1", "should be 3×3. Put a semicolon"),
        ("v1 = five", "“five” is not a number"),
        ("R = see paper", "not a number"),
        ("A1 = [-3 4; 0 -4; 0", "never closed"),
        ("A1 = H1 A", "“H1” has no value"),
        ("alpha2 = 5 or -5", "or"),
        ("v1 = 1e300 1 1", "Scale"),
        ("v1 = [5 -1 -2]\nv_1 = [5 -1 -3]", "given again"),
        ("2 alpha1 = 7", "do not agree"),
        ("The new matrix:\n[-3 4; 0 -4; 0 -3]", "no quantity called"),
        ("x = __import__('os').getcwd()", ""),
        ("v1 = <b>$5$</b> 1", ""),
    ],
)
def test_what_cannot_be_read_is_listed_and_the_rest_is_marked(line, reason):
    verdict = lt.check_work(P + f"{line}\nalpha1 = 3")
    assert (verdict.ok, verdict.result, len(verdict.unread)) == (False, "partly unread", 1)
    assert verdict.marks["alpha1"] == "right" and reason in verdict.message
    assert "<b>" not in verdict._repr_html_()


@pytest.mark.parametrize("value", [float("nan"), [8, None], object(), [[[1]]]])
def test_a_value_that_is_no_number_is_unread(value):
    assert lt.check_work({"A": [3, 4], "v1": value}).result == "partly unread"


@pytest.mark.parametrize(
    ("work", "words"),
    [
        ("", "no A"),
        ("alpha1 = 5", "no A"),
        ("A = 3 1; 4", "In A"),
        ("A = 3; 4\nb = 1 2 3\nx = 1", "b has 3"),
        ({"A": [3e200, 4], "alpha1": 1}, "Rescale"),
        ({"A": np.ones((13, 2)), "alpha1": 1}, "up to 12×6"),
        ([3, 4], "not as list"),
        ("A = 3; 4\n" + "v = 1\n" * 700, "600 equations"),
        ("A" * 200_000, "100,000 characters"),
    ],
    ids=lambda it: str(it)[:20],
)
def test_refusals(work, words):
    with pytest.raises(lt.LsqError, match=words):
        lt.check_work(work)
