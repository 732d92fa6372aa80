import inspect
import tracemalloc
from fractions import Fraction

import numpy as np
import pytest
from numpy.testing import assert_allclose

import lsqteach as lt
from lsqteach.api.inputs import as_arithmetic
from lsqteach.methods import METHODS, methods_with
from lsqteach.solvers.accuracy import correct_digits, exact_solution, relative_error
from lsqteach.solvers.rank import first_dependent, rank_tolerance

REDUCTIONS, FACTORISATIONS = methods_with("reduce"), methods_with("factor")
ONLY_FLOAT64 = ["svd", "blocked", "refined"]
ARITHMETICS = ["float64", "float32", "float16", "decimal4", "decimal30", "exact"]
EVERY_WAY = [(method, name) for method in REDUCTIONS for name in ARITHMETICS]
EVERY_WAY += [(method, "float64") for method in ONLY_FLOAT64]
REFUSING = [way for way in EVERY_WAY if way[0] != "svd"]
SURVEY = "1 0 0; 0 1 0; 0 0 1; -1 1 0; -1 0 1; 0 -1 1", "1237 1941 2417 711 1177 475"
YEARS = np.arange(1990.0, 2021)
START = 1.7e9 + np.array([0.1, 50.7, 333.3, 901.9, 1500.2])
DURATION = np.array([3.3, 7.1, 2.9, 11.7, 5.3])


def floats(x):
    return np.asarray(x, dtype=float)


def tolerance(name):
    return 20 * max(as_arithmetic(name).eps, 1e-16)


@pytest.mark.parametrize(("method", "arithmetic"), EVERY_WAY)
@pytest.mark.parametrize(
    ("A", "b", "x", "residual"),
    [
        (*SURVEY, [1236, 1943, 2416], [1, -2, 1, 4, -3, 2]),
        ("2 0; -1 1; 0 2", [[1], [0], [-1]], [1 / 3, -1 / 3], [1 / 3, 2 / 3, -1 / 3]),
        ([[-4]], [2], [-0.5], [0]),
        ("0 1; 1 0", "2 3", [3, 2], [0, 0]),
        ("1 0 0; 0 0 1; 0 1 0", "0 0 0", [0, 0, 0], [0, 0, 0]),
    ],
)
def test_known_solutions(method, arithmetic, A, b, x, residual):
    solution = lt.solve(A, b, method, arithmetic)
    size = tolerance(arithmetic) * np.abs(x).max()
    assert_allclose(floats(solution.x), x, rtol=0, atol=size)
    assert_allclose(floats(solution.residual), residual, rtol=0, atol=size)
    assert abs(float(solution.residual_norm) - np.linalg.norm(residual)) <= size


@pytest.mark.parametrize("method", REDUCTIONS)
def test_exact_arithmetic_is_exact(method):
    solution = lt.solve(*SURVEY, method, "exact")
    assert list(solution.x) == [1236, 1943, 2416]
    assert solution.residual_norm * solution.residual_norm == 35


@pytest.mark.parametrize("method", ["normal", "cgs", "mgs"])
def test_exact_problems_too_large_for_a_sweep(method):
    random = np.random.default_rng(8)
    A, b = random.integers(-9, 10, (10, 7)), random.integers(-9, 10, 10)
    assert list(lt.solve(A, b, method, "exact").x) == exact_solution(A, b)
    Q1, R1 = lt.qr(A, method, "exact")
    assert (Q1 @ R1 == A).all()


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize(
    ("columns", "right"),
    [(1e300, 1e300), (1e-300, 1e-300), (1e-300, 1), (1, 1e300), ([1e300, 1, 1e-300], 1)],
)
def test_any_scale(method, columns, right):
    A, b = map(lt.read_matrix, SURVEY)
    solution = lt.solve(A * columns, b * right, method)
    assert_allclose(solution.x * columns / right, [1236, 1943, 2416], rtol=1e-13)
    assert_allclose(solution.residual_norm / right, 35**0.5, rtol=1e-11)


@pytest.mark.parametrize("method", METHODS)
def test_a_solution_past_the_range_is_refused(method):
    with pytest.raises(lt.LimitError, match="overflowed"):
        lt.solve([1e-300, 1e-300], [1e300, 1e300], method)


@pytest.mark.parametrize(("method", "arithmetic"), REFUSING)
@pytest.mark.parametrize(
    ("A", "words"),
    [
        ("1 2 3; 2 4 6; 1 1 1; 3 5 7", "column 3"),
        ("1 1 1; 1 1 1; 1 1 1", "column 2"),
        ("1 0; 2 0; 3 0", "column 2 is zero"),
        ("0", "column 1 is zero"),
        ("1 2 3 4; 5 6 7 8; 9 10 11 13", "more unknowns than equations"),
    ],
)
def test_no_single_solution(method, arithmetic, A, words):
    with pytest.raises(lt.RankError, match=words):
        lt.solve(A, np.arange(1, A.count(";") + 2), method, arithmetic)


@pytest.mark.parametrize("method", [method for method in METHODS if method != "svd"])
@pytest.mark.parametrize(
    "columns", [(YEARS**0, YEARS, YEARS - 2005), (START, START + DURATION, DURATION)]
)
def test_dependence_hidden_by_large_numbers(method, columns):
    with pytest.raises(lt.RankError, match="column 3"):
        lt.solve(np.column_stack(columns), np.sin(columns[1]), method)


@pytest.mark.parametrize("k", [1, 31, 32, 33, 70, 99])
def test_the_rank_test_finds_the_column_in_any_block(k):
    random = np.random.default_rng(k)
    A = random.normal(size=(150, 100))
    A[:, k] = A[:, :k] @ random.normal(size=k)
    with pytest.raises(lt.RankError, match=f"column {k + 1} "):
        lt.solve(A, np.ones(150), "blocked")


def test_the_rank_test_sees_dependence_with_no_small_diagonal_entry():
    R = np.eye(1200) - np.triu(np.ones((1200, 1200)), 1)  # its inverse overflows
    lengths, limit = np.linalg.norm(R, axis=0), rank_tolerance(1200, as_arithmetic("float64"))

    def is_dependent(k):
        c = 2.0 ** np.arange(k)[::-1]
        return limit * (lengths[k] + c @ lengths[:k]) >= 1

    assert first_dependent(R, 1200) == next(filter(is_dependent, range(1200)))


@pytest.mark.parametrize(("m", "n", "rank"), [(4, 3, 2), (3, 5, 3), (30, 12, 5), (3, 3, 0)])
@pytest.mark.parametrize("scale", [1, 1e300, 1e-300])
def test_svd_gives_the_least_norm(m, n, rank, scale):
    random = np.random.default_rng(m)
    A = random.integers(-9, 9, (m, rank)) @ random.integers(-9, 9, (rank, n))
    A, b = A * 10.0 ** random.integers(0, 3, n), random.normal(size=m)
    x = lt.solve(A * scale, b, "svd").x
    assert_allclose(x * scale, np.linalg.pinv(A, 1e-12) @ b, rtol=1e-9, atol=1e-14)


def test_svd_drops_no_column_for_its_unit():
    x = lt.solve("1 1736125199000; 1 1736125214000", "1149 1150", "svd").x
    assert x[1] == pytest.approx(1 / 15000, rel=1e-6)


@pytest.mark.parametrize("method", ["blocked", "refined"])
@pytest.mark.parametrize(
    ("m", "n"), [(32, 32), (65, 33), (300, 270), (700, 601), (8193, 3), (20_000, 40)]
)
def test_across_the_edges_of_blocks(method, m, n):
    random = np.random.default_rng(m)
    A, b = random.normal(size=(m, n)), random.normal(size=m)
    A[: m - n - 1, -1] = 0  # a column that is empty in the first rows to be folded in
    A_before, b_before = A.copy(), b.copy()
    solution, (x, *_) = lt.solve(A, b, method), np.linalg.lstsq(A, b)
    assert relative_error(solution.x, x) < 1e-12
    assert_allclose(solution.residual, b - A @ x, atol=1e-10)
    assert (A_before == A).all() and (b_before == b).all() and A.flags.writeable


def test_blocked_does_not_copy_a_tall_matrix():
    A = np.random.default_rng(0).normal(size=(300_000, 10))
    b = A.sum(axis=1)
    tracemalloc.start()
    x = lt.solve(A, b, "blocked").x
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert_allclose(x, 1)
    assert peak < A.nbytes / 4


@pytest.mark.parametrize("kappa", [1, 1e4, 1e8, 1e11, 1e13])
@pytest.mark.parametrize("residual", [0, 1e-6, 1, 1e3])
def test_refined_gets_the_stored_problem_right(kappa, residual):
    for seed in range(5):
        random = np.random.default_rng(seed)
        U, V = (np.linalg.qr(random.normal(size=(k, k)))[0] for k in (12, 5))
        A = U[:, :5] * np.geomspace(1, 1 / kappa, 5) @ V
        b = A @ np.ones(5) + residual * U[:, 5]
        x, exact = lt.solve(A, b, "refined").x, exact_solution(A, b)
        doubled_limit = (2.0**-52 * kappa) ** 2 * residual / np.linalg.norm(x)
        assert relative_error(x, exact) < 2e-16 + 10 * doubled_limit


def test_refined_gets_small_entries_right_too():
    A, b = np.vander(np.arange(1.0, 13), 6), np.arange(1.0, 13) ** 5 / 7 + 1e-6 * np.sin(range(12))
    assert correct_digits(lt.solve(A, b, "refined").x, exact_solution(A, b)) == 15


@pytest.mark.parametrize("method", ONLY_FLOAT64)
@pytest.mark.parametrize("arithmetic", ARITHMETICS[1:])
def test_a_method_refuses_an_arithmetic_that_it_lacks(method, arithmetic):
    with pytest.raises(lt.InputError, match=f"{method} runs only in float64.*householder"):
        lt.solve(*SURVEY, method, arithmetic)


def test_the_normal_equations_break_down_on_lauchli():
    A, b = np.vstack([np.ones(3), 1e-8 * np.eye(3)]), [3, 1e-8, 1e-8, 1e-8]
    with pytest.raises(lt.BreakdownError, match="column 2"):
        lt.solve(A, b, "normal")
    assert relative_error(lt.solve(A, b).x, [Fraction(1)] * 3) < 1e-15


@pytest.mark.parametrize("method", FACTORISATIONS)
@pytest.mark.parametrize("arithmetic", ARITHMETICS)
@pytest.mark.parametrize("A", [[[-3]], [[0, 1], [1, 0]], [[3, 1], [4, 2], [0, 2]]])
def test_qr(method, arithmetic, A):
    Q1, R1 = map(floats, lt.qr(A, method, arithmetic))
    assert_allclose(Q1 @ R1, A, atol=tolerance(arithmetic))
    assert_allclose(Q1.T @ Q1, np.eye(len(R1)), atol=tolerance(arithmetic))
    assert not np.tril(R1, -1).any()


@pytest.mark.parametrize("method", FACTORISATIONS)
@pytest.mark.parametrize("scale", [1e300, 1e-300])
def test_qr_at_any_scale(method, scale):
    A = np.array([[3, 1], [4, 2], [0, 2]])
    Q1, R1 = lt.qr(A * scale, method)
    assert_allclose(np.abs(R1) / scale, [[5, 2.2], [0, 4.16**0.5]], rtol=1e-14)
    assert_allclose(Q1 @ (R1 / scale), A, atol=1e-14)


@pytest.mark.parametrize("method", FACTORISATIONS)
@pytest.mark.parametrize("A", [np.ones((3, 3)), np.arange(8.0).reshape(2, 4)])
def test_only_orthogonal_steps_factor_a_matrix_of_short_rank(method, A):
    if method in ("householder", "givens"):
        assert_allclose(np.matmul(*lt.qr(A, method)), A, atol=1e-14)
    else:
        with pytest.raises(lt.RankError):
            lt.qr(A, method)


def test_the_source_of_solve_is_the_mathematics():
    assert "back_substitute(R1, c" in inspect.getsource(lt.solve)
