"""Each way of writing a matrix gives that matrix, or a question."""

from fractions import Fraction
from math import copysign, pi, sqrt

import numpy as np
import pytest

from lsqteach.errors import InputError, LimitError
from lsqteach.numbers.surd import Surd
from lsqteach.reading.matrices.matrix import read_entries, read_matrix, read_written

SAME_MATRIX = [
    "1 -2; 0 0.5",
    "1,-2;0,.5",
    "1, -2\r\n0, 0.5\r\n",
    "A = [1 -2; 0 .5];",
    "A = [1, -2;  % first row\n     0, 5e-1]",
    "[1 -2\n 0 0.5]",
    "[1 ...\n -2; 0 0.5]",
    "[1 0; -2 0.5]'",
    "[[1; 0] [-2; 0.5]]",
    "[[1 -2]; [0 0.5]]",
    "reshape([1 0 -2 0.5], 2, 2)",
    "sym([1 -2; 0 1/2])",
    ">> A = [1 -2; 0 .5]\n\nA =\n\n    1.0000   -2.0000\n         0    0.5000\n\n>> ",
    "A =\n\n   1.0e+03 *\n\n    0.0010   -0.0020\n         0    0.0005\n",
    "A =\n\n  Column 1\n\n    1\n    0\n\n  Column 2\n\n   -2.0000\n    0.5000",
    "A = 2×2\n    1.0000   -2.0000\n         0    0.5000",
    "ans =\n \n[1,  -2]\n[0, 1/2]",
    "[[1, -2], [0, 1/2]]",
    "((1, -2), (0, 0.5))",
    "[\n  [1, -2],\n  [0, 0.5],\n]",
    "[[ 1.  -2. ]\n [ 0.   0.5]]",
    "[[1 -2] [0 0.5]]",
    "array([[ 1. , -2. ],\n       [ 0. ,  0.5]], dtype=float32)",
    "import numpy as np\nA = np.array([[1, -2],  # top\n [0, 0.5]], dtype=np.float64)",
    "np.array([[1, 0], [-2, 0.5]]).T",
    "np.array([1, -2, 0, 0.5]).reshape(2, 2)",
    "np.array([[2, -4], [0, 1]]) / np.sqrt(4)",
    "np.matrix('1 -2; 0 0.5')",
    "[[np.float64(1.0), np.float64(-2.0)], [Fraction(0, 1), Fraction(1, 2)]]",
    "In [3]: A\nOut[3]: \narray([[ 1. , -2. ],\n       [ 0. ,  0.5]])",
    "     0    1\n0  1.0 -2.0\n1  0.0  0.5",
    "     a    b\n0  1.0 -2.0\n1  0.0  0.5",
    "julia> A\n2×2 Matrix{Float64}:\n 1.0  -2.0\n 0.0   0.5",
    "2×2 UpperTriangular{Float64, Matrix{Float64}}:\n 1.0  -2.0\n  ⋅    0.5",
    "Float64[1 -2; 0 1//2]",
    "matrix(c(1, 0, -2, 0.5), nrow = 2)",
    "A <- matrix(c(1, -2,\n 0, 0.5), ncol = 2, byrow = TRUE)",
    "matrix(c(1, -2, 0, 0.5), 2, 2, TRUE)",
    "matrix(data = c(1, 0, -2, 0.5), 2)",
    "rbind(c(1, -2), c(0, 0.5))",
    "cbind(a = c(1, 0), b = c(-2, 0.5))",
    "t(matrix(c(1, -2, 0, 0.5), 2))",
    "structure(c(1, 0, -2, 0.5), dim = c(2L, 2L))",
    "> A\n     [,1] [,2]\n[1,]    1 -2.0\n[2,]    0  0.5",
    "     [,1]\n[1,]    1\n[2,]    0\n     [,2]\n[1,] -2.0\n[2,]  0.5",
    "     a    b\n[1,] 1 -2.0\n[2,] 0  0.5",
    "{{1, -2}, {0, 1/2}}",
    "Out[2]= {{1., -2.}, {0, 5.*^-1}}",
    "m = {{1, -Sqrt[4]}, {0, 1/4 Sqrt[4]}} // MatrixForm",
    "Transpose[{{1, 0}, {-2, 1/2}}]",
    "Matrix([[1, -2], [0, Rational(1, 2)]])",
    "sp.Matrix(2, 2, [1, -2, 0, S(1)/2])",
    "Matrix([\n[1,  -2],\n[0, 1/2]])",
    "⎡1  -2 ⎤\n⎢      ⎥\n⎣0  1/2⎦",
    "⎡ 1   −2 ⎤\n⎣ 0  1/2 ⎦",
    "A = ⎡ 1 │  −2 ⎤\n    ⎣ 0 │ 0.5 ⎦",
    "⎛1 -2⎞\n⎝0 ½⎠",
    r"\begin{bmatrix} 1 & -2 \\ & \frac{1}{2} \end{bmatrix}",
    "\begin{bmatrix} 1 & -2 \\ 0 & \frac{1}{2} \\end{bmatrix}",
    r"$$\mathbf{A}_1=\begin{pmatrix*}[r] \phantom{-}1&-2 \\[2pt] 0&\tfrac12 \\ \end{pmatrix*}.$$",
    r"\[ \left[\begin{array}{r|r} 1 & -2 \\ \hline 0 & 0{,}5 \end{array}\right] \]",
    r"\frac{1}{\sqrt{4}} \left( \begin{matrix} 2 & 0 \\ -4 & 1 \end{matrix} \right)^{\top}",
    r"\pmatrix{1 & -2 \cr 0 & {1 \over 2}}",
    r"1 & -2 \\ 0 & 5 \times 10^{-1}",
    "| 1  -2 |\n| 0  1/2 |",
    "A = 1/2 | 2 -4 |\n        | 0  1 |",
    "[ 1  -2 ]\n[ 0  .5 ]",
    "(1 -2)\n(0 .5)",
    "/ 1  -2 \\\n\\ 0  .5 /",
    "┌        ┐\n│ 1  -2  │\n│ 0  0.5 │\n└        ┘",
    "| a | b |\n|---|--:|\n| 1 | -2 |\n| 0 | 0.5 |",
    "| 1 | -2 |\n|:-:|:-:|\n| 0 | $\\frac{1}{2}$ |",
    "|    |   0 |    1 |\n|---:|----:|-----:|\n|  0 |   1 | -2   |\n|  1 |   0 |  0.5 |",
    "```\n1 -2\n0 0.5\n```",
    "> 1 -2\n> 0 0.5",
    "1\t−2\n0\t0,5",
    "1;-2\n0;0,5",
    "1 -2\n0 0,5",
    "\ufeff1\u00a0–2\n0\u20095×10⁻¹",
    "1/2 [2 -4; 0 1]",
    "(1/2) * [[2, -4], [0, 1]]",
    "-(-1 2; 0 -0.5)",
    "½(2, -4; 0, 1)",
    "[2 -4; 0 1]/2",
    "1 -2; 0 1 - 0.5",
]


@pytest.mark.parametrize("text", SAME_MATRIX)
def test_every_form_gives_the_same_exact_matrix(text):
    assert read_matrix(text).tolist() == [[1, -2], [0, 0.5]]
    assert all(isinstance(entry, Surd) for entry in read_entries(text).flat)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("1 2 3", [[1, 2, 3]]),
        ("1; 2; 3", [[1], [2], [3]]),
        ("(1, 2, 3)ᵀ", [[1], [2], [3]]),
        ("c(1, 2, 3)", [[1, 2, 3]]),
        ("[1] 1 2\n[3] 3", [[1, 2, 3]]),
        ("3-element Vector{Int64}:\n 1\n 2\n 3", [[1], [2], [3]]),
        ("Matrix([1, 2])", [[1], [2]]),
        ("np.matrix([1, 2])", [[1, 2]]),
        ("cbind(1, 4:6)", [[1, 4], [1, 5], [1, 6]]),
        ("rbind(1:2, c(5, 6))", [[1, 2], [5, 6]]),
        ("cbind(matrix(1:4, 2), c(5, 6))", [[1, 3, 5], [2, 4, 6]]),
        ("vertcat(1, 2)", [[1], [2]]),
        ("[1; 2;; 3; 4]", [[1, 3], [2, 4]]),
        ('"1","2/4"', [[1, 0.5]]),
        ("⟨1, 2⟩", [[1, 2]]),
        ("matrix(1:6, nrow = 2)", [[1, 3, 5], [2, 4, 6]]),
        ("[1:3; 4:6]", [[1, 2, 3], [4, 5, 6]]),
        ("1 2 | 3\n4 5 | 6", [[1, 2, 3], [4, 5, 6]]),
        ("(3 − √5)/2", [[(3 - sqrt(5)) / 2]]),
        ("[ (3 − √5)/2  −1 + √2  1e−8 ]", [[(3 - sqrt(5)) / 2, sqrt(2) - 1, 1e-8]]),
        ("2√3 √2/2 1/√2 sqrt(1/2)", [[2 * sqrt(3), *[sqrt(0.5)] * 3]]),
        ("2 √3", [[2, sqrt(3)]]),
        ("{2 Sqrt[3], Pi}", [[2 * sqrt(3), pi]]),
        ("1/√2 (1, 1)", [[sqrt(0.5), sqrt(0.5)]]),
        ("-2^2 2^-1 2**3 2^3^2 1½", [[-4, 0.5, 8, 512, 1.5]]),
        ("1 1; 1 1-1e-8", [[1, 1], [1, 1 - 1e-8]]),
        ("[29-6, 1]", [[23, 1]]),
        ("(29-6)", [[23]]),
        ("cos(pi/3) exp(0) e^1", [[0.5, 1, np.e]]),
        ("1.234,5\t2", [[1234.5, 2]]),
        ("1,234.5\t2,000", [[1234.5, 2000]]),
    ],
)
def test_other_shapes_and_entries(text, expected):
    np.testing.assert_allclose(
        read_matrix(text), np.array(expected, float), rtol=1e-15, strict=True
    )


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("[29−6]", "one entry or several"),
        ("1 - 2; 3 - 4", "one entry or several"),
        ("1,5 2,5", "one number or two"),
        ("1,000", "one number or two"),
        ("1,234\t2", "1.234 or 1234"),
        ("1 2, 3 4", "Is it one row"),
        ("1 2 | 3 4", "Does the bar end a row"),
        ("[[1, 2] [3, 4]]", "Julia"),
        ("1/2√3", "above the line"),
        (r"1\frac{1}{2} & 2", "sum or a product"),
        (r"\begin{bmatrix} 1 -2 \\ 3 -4 \end{bmatrix}", "one entry or several"),
        (r"2A = \begin{bmatrix} 1 & 2 \end{bmatrix}", "factor"),
        ("[1 2; 3 4][1; 2]", "product"),
        ("c(c(1, 2), c(3, 4))", "rbind"),
        ("np.reshape([1, 2, 3, 4], [2, 2])", "by rows"),
        ("0.(3)", "digits repeat"),
        ("1\t1 1/2", "one number or two"),
        ("⎡ 2   2⎤\n⎣π   π ⎦", "several lines"),
        ("", "no entry"),
        ("[]", "no entry"),
        ("1 2 3; 4 5 6; 7 8", "Row 3 has 2 entries and the rows above have 3"),
        ("1 2; 3 NaN", "Row 2, entry 2 is “NaN”"),
        ("1 -Inf", "entry 2.*infinite"),
        ("∞ 1", "entry 1.*infinite"),
        ("1 2+3i", "entry 2.*complex"),
        ("[[1.+2.j 3.+0.j]]", "entry 1.*complex"),
        ("sqrt(-1)", "complex"),
        ("1 1/0", "entry 2.*divides by 0"),
        ("1,,2", "entry 2: it is blank"),
        ("1\t\n\t1", "blank"),
        ("| 1 | |\n| | 1 |", "blank"),
        ("1 1; e 0", "“e” is not a number"),
        ("1e -8", "exponent"),
        ("1.2.3", "out of place"),
        ("50%2 30", "out of place"),
        ("[1,2|3; 4,5|6]", "one number or two"),
        ("±3", "both signs"),
        ("[1 2 ... 9]", "left out"),
        ("[[1 2]\n ...\n [3 4]]", "left out"),
        ("[1 2; 3 4", "never closed"),
        ("A = [1 2]; b = [3 4]", "one matrix"),
        ("1 + [1 2]", "factor"),
        ("[1 2; 3 4]^2", "follows the matrix"),
        ("inv([1 2; 3 4])", "inv"),
        ("matrix(c(1, 2, 3), nrow = 2)", "do not fill"),
        ("3×2 Matrix{Int64}:\n 1 2\n 3 4", "heading says 3×2"),
        ("Columns 4 through 5\n 1 2", "missing"),
        ("[[[1, 2], [3, 4]], [[5, 6], [7, 8]]]", "three dimensions"),
        ("__import__('os').getcwd()", "entry 1"),
    ],
)
def test_doubt_and_nonsense_get_a_message(text, words):
    with pytest.raises(InputError, match=words):
        read_matrix(text)


@pytest.mark.parametrize(
    "text",
    ["9^9^9^9", "1e999999999", "1e-999999999", "1e309", "1e-330", "(" * 100_000, "[" * 100_000,
     "-" * 1000 + "1", "√" * 300 + "2", "1 " * 600_000, "1 " * 60_000, "9" * 5000, "[1:999999999]"],
    ids=lambda text: text[:12],
)  # fmt: skip
def test_past_the_limits(text):
    with pytest.raises(LimitError):
        read_matrix(text)


def test_what_is_exact_and_what_is_a_float():
    tenth, root, circle, nested, zero = read_entries("0.1 √8 pi sqrt(1+√2) −0.0")[0]
    assert tenth == Fraction(1, 10)
    assert root * root == 8
    assert (circle, nested) == (pi, sqrt(1 + sqrt(2)))
    assert copysign(1, zero) == -1


@pytest.mark.parametrize(
    ("text", "units"),
    [
        ("3.742 -0.50 3 1/3 √2 1e-8 2.", [1e-3, 1e-2, 0, 0, 0, 0, 0]),
        ("1.25e3 1.25×10^-3", [10, 1e-5]),
        ("1.0e+03 *\n 0.0012 1.5000", [0.1, 0.1]),
        ("1/2 [3.74 1]", [0.005, 0]),
        ("0.577 [1 2]", [0.001, 0.002]),
    ],
)
def test_the_last_written_place(text, units):
    assert [entry.unit for entry in read_written(text).flat] == pytest.approx(units)
