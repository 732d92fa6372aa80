import numpy as np
import pytest

import lsqteach as lt

rng = np.random.default_rng(11)
HARD = {
    "zero pivot": [[0, 1], [1, 1], [2, 1]],
    "late zero pivot": [[1, 0, 0], [-0.0, 0, 1], [0, 1, 0]],
    "wide": [[1, 2, 3, 4], [5, 6, 7, 8], [9, 10, 11, 13]],
    "rank 1": np.ones((3, 3)),
    "zero column": [[0, 1], [0, 2], [0, 2]],
    "one entry": [[-3]],
    "huge": 1e300 * rng.standard_normal((5, 3)),
    "tiny": 1e-300 * rng.standard_normal((5, 3)),
    "subnormal column": [[5e-324, 1], [5e-324, 2], [0, 3]],
    "graded rows": rng.standard_normal((8, 4)) * np.logspace(-100, 100, 8)[:, None],
    "Hilbert": 1 / (np.arange(14)[:, None] + np.arange(12) + 1),
    "Läuchli": np.vstack([np.ones(3), 1e-8 * np.eye(3)]),
}


def lapack_ratios(A, Q, R, eps):
    """What LAPACK's own tests of QR hold under 30."""
    A, Q, R = (np.asarray(M, dtype=float) for M in (A, Q, R))
    m, size = len(A), np.linalg.norm(A, 1)
    return (
        np.linalg.norm(A - Q @ R, 1) / size / (m * eps),
        np.linalg.norm(np.eye(Q.shape[1]) - Q.T @ Q, 1) / (m * eps),
    )


@pytest.mark.parametrize("name", HARD)
def test_lapacks_ratios_on_hard_inputs(name):
    A = np.array(HARD[name], dtype=float)
    record = lt.givens(A)
    for Q, R in [(record.Q, record.R), lt.qr(A, "givens")]:
        assert max(lapack_ratios(A, Q, R, 2.0**-52)) < 3
        assert not np.tril(R, -1).any()


@pytest.mark.parametrize(
    ("arithmetic", "eps"), [("float32", 2.0**-23), ("float16", 2.0**-10), ("decimal4", 1e-3)]
)
def test_a_narrow_arithmetic_rounds_as_much_as_it_should(arithmetic, eps):
    record = lt.givens(np.random.default_rng(1).uniform(-400, 400, (6, 4)), None, arithmetic)
    for ratio in lapack_ratios(record.A, record.Q, record.R, eps):
        assert 0.01 < ratio < 3
    assert {type(x) for x in record.R.flat} == {record.arithmetic.kind}


def test_the_textbook_R_in_exact_arithmetic():
    record = lt.givens("12 -51 4; 6 167 -68; -4 24 -41", arithmetic="exact")
    assert record.R.tolist() == [[14, 21, -14], [0, 175, -70], [0, 0, -35]]  # det A = −85750
    assert (record.Q @ record.R == record.A).all()


def test_each_step_is_its_rotation_matrix():
    record = lt.givens("1 2; -2 1; 2 5", "1 0 3", "exact")
    assert [(step.i, step.k) for step in record.steps] == [(2, 1), (3, 1), (3, 2)]
    for step in record.steps:
        assert step.c**2 + step.s**2 == 1 and step.leftover == 0
        assert (step.matrix() @ step.before == step.after).all()
        assert (step.undo(step.after) == step.before).all()


def test_the_leftover_is_that_of_a_hand_calculation():
    (step,) = lt.givens("1; 3", arithmetic="decimal3").steps
    assert [float(x) for x in (step.r, step.c, step.s)] == [3.16, 0.316, 0.949]
    assert float(step.leftover) == -0.001  # 3·0.316 − 0.949


def test_zeros_take_no_rotation():
    hessenberg = np.triu(np.random.default_rng(2).standard_normal((7, 6)), -1)
    assert len(lt.givens(hessenberg).steps) == 6


def test_x_and_the_residual_are_lapacks():
    *A, b = np.random.default_rng(3).standard_normal((5, 9))
    x, (squares,), *_ = np.linalg.lstsq(np.transpose(A), b)
    record = lt.givens(np.transpose(A), b)
    assert record.x == pytest.approx(x, rel=1e-12)
    assert record.residual_norm**2 == pytest.approx(squares, rel=1e-12)
    assert (record.x == lt.solve(np.transpose(A), b, "givens").x).all()


@pytest.mark.parametrize("A", ["60000; 60000", "1 60000; 1 60000"])
def test_an_overflow_is_refused(A):
    with pytest.raises(lt.LimitError, match="overflowed"):
        lt.givens(A, arithmetic="float16")
