import numpy as np
import pytest

import lsqteach as lt
from lsqteach.topics.conditioning.experiments import conditioned_problem


def loss(Q):
    return np.linalg.norm(Q.T @ Q - np.eye(Q.shape[1]), 2)


@pytest.mark.parametrize("seed", range(5))
def test_the_second_pass_mends_what_the_first_loses(seed):
    A, _ = conditioned_problem(1e6, seed=seed)
    Q1, R1 = lt.qr(A, "cholesky-qr2")
    assert loss(Q1) < 2e-15 and loss(lt.qr(A, "normal")[0]) > 1e-7
    assert np.abs(Q1 @ R1 - A).max() < 1e-15 and not np.tril(R1, -1).any()
    assert np.allclose(np.abs(R1), np.abs(np.linalg.qr(A).R), rtol=1e-6, atol=0)


def test_it_breaks_down_where_the_normal_equations_do():
    with pytest.raises(lt.BreakdownError, match="Cholesky failed at column 2"):
        lt.solve("1 1; 1e-8 0; 0 1e-8", "2 1e-8 1e-8", "cholesky-qr2")


@pytest.mark.parametrize(("size", "cause"), [(1e200, "overflowed"), (1e-200, "too small")])
def test_the_stepper_never_shows_a_false_AtA(size, cause):
    with pytest.raises(lt.LimitError, match=cause):
        lt.stepper(size * np.array([[3, 1], [4, 2]]), method="cholesky-qr2")
