"""Hand work is read however it is typed, and refused clearly where it cannot be."""

import numpy as np
import pytest

import lsqteach as lt
from lsqteach.topics.householder.hand_work.work import read_work


@pytest.mark.parametrize(
    ("typed", "name"),
    [
        *((typed, "alpha1") for typed in ["α1", "α₁", "alpha_1", r"\alpha_{1}", "Alpha 1", "α"]),
        *((typed, "v1") for typed in ["v₁", "v_1", "V1", "v^(1)"]),
        *((typed, "Qtb") for typed in ["Q^Tb", "Qᵀb", "Q'b", "Q^T b", "Q.T @ b", "Q₁ᵀb", "QTb"]),
    ],
)
def test_names_are_forgiven(typed, name):
    value = "5" if name == "alpha1" else "1 2"
    assert list(read_work(f"A = 3; 4\nb = 1 2\n{typed} = {value}").quantities) == [name]
    assert list(read_work({"A": [3, 4], "b": [1, 2], typed: value}).quantities) == [name]


@pytest.mark.parametrize(
    "text",
    [
        "A = [3 1; 4 2]; b = [1 2]; alpha1 = 5, v1 = [8 4]; Q^T b = [-2.2 -0.4]",
        "\ufeff#\r\nA =\r\n 3 1 # row 1\r\n 4 2\r\n\r\nb = 1 2\r\nα₁ = √25 = 5\r\nv1 = (8, 4)\r\n"
        "Qtb ≈ -2.2 -0.4",
        "A <- matrix(c(3, 4, 1, 2),\n nrow = 2)\nb <- c(1, 2)\nalpha1 <- 5\nv1 <- c(8, 4)\n"
        "Qtb <- c(-11/5, -2/5)",
        "Qtb = -2.2 -0.4\nA = np.array([[3, 1], [4, 2]], dtype=float)\nb = [1, 2]\nv1 = [8, 4]\n"
        r"alpha1 = \sqrt{25}",
    ],
)
def test_layouts(text):
    work = read_work(text)
    assert work.A.tolist() == [[3, 1], [4, 2]] and work.b.tolist() == [1, 2]
    values = {name: q.values.tolist() for name, q in work.quantities.items()}
    assert list(values.items()) == [("alpha1", [5]), ("v1", [8, 4]), ("Qtb", [-2.2, -0.4])]


def test_blanks_are_missing():
    verdict = lt.check_work("A = [3; 4]\nb = [1 2]\nalpha1 = 5\nv1 =\nA1 = ?")
    assert (verdict.ok, verdict.answered, verdict.missing) == (True, ("alpha1",), ("v1", "A1", "x"))


@pytest.mark.parametrize(
    ("work", "words"),
    [
        ("", "no A"),
        ("alpha1 = 5", "no A"),
        ("My homework\nA = 3; 4", "Line 1"),
        ("A = 3; 4\nbeta = 2", "Line 2: There is no quantity called"),
        ("A = 3; 4\na1 = 3", "no quantity called"),
        ("A = 3; 4\nv1 = 8 4\nv_1 = 8 5", "v1 is given twice"),
        ("A = 3; 4\nv2 = 8", "1 step and no v2"),
        ("A = 3; 4\nx = 1", "x but no b"),
        ("A = 3; 4\nv1 = 8 4 0", "v1 has length 3"),
        ("A = 3; 4\nH1 = 1 0 0 1", "should be 2×2"),
        ("A = 3; 4\nalpha1 = five", "In alpha1"),
        ("A = 3 1; 4", "In A"),
        ({"A": [3, 4], "alpha1": float("nan")}, "NaN"),
        ({"A": [3, 4], "v1": [8, None]}, "v1"),
        ({"A": [3, 4], 1: 2}, "no quantity called"),
        ({"A": [3, 4], "alpha1": "1e300"}, "Scale"),
        ({"A": [3e200, 4], "alpha1": 1}, "Rescale"),
        ({"A": np.ones((13, 2)), "alpha1": 1}, "up to 12×6"),
        ([3, 4], "not as list"),
    ],
)
def test_refusals(work, words):
    with pytest.raises(lt.LsqError, match=words):
        lt.check_work(work)
