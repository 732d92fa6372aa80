"""A result that is far larger than its input is given or refused, and never waited for."""

import numpy as np
import pytest

import lsqteach as lt


@pytest.mark.parametrize(
    "call",
    [
        lambda: lt.normal_equations(np.ones((1, 100_000)), [1]),
        lambda: lt.normal_equations(np.ones((1, 1000)), [1], "decimal4"),
        lambda: lt.normal_equations(np.ones((100, 7000)), np.ones(100), "float32"),
        lambda: lt.sweep(np.eye(7000, 30)).Q,
        lambda: lt.sweep(np.eye(500, 20), arithmetic="decimal4").Q,
    ],
)
def test_a_result_that_would_not_fit_or_finish_is_refused(call):
    with pytest.raises(lt.LimitError, match="Writing this out"):
        call()


def test_the_Q_of_many_rotations():
    A = np.random.default_rng(0).normal(size=(3000, 2))
    record = lt.givens(A)
    assert np.allclose(record.Q @ record.R, A)
    assert np.allclose(record.Q.T @ record.Q[:, ::500], np.eye(3000)[:, ::500])
