from functools import partial
from timeit import repeat

import numpy as np
import pytest

import lsqteach as lt
from lsqteach.numbers.counting import counting
from lsqteach.topics.cost import counts as cost

SHAPES = [(1, 1), (2, 1), (3, 2), (5, 5), (3, 6), (12, 4)]


def by_hand(m, n):
    """vᵀA, vᵀv, doubling and dividing each weight, the outer product, and the difference."""
    return n * (2 * m - 1) + (2 * m - 1) + 2 * n + m * n + m * n


def test_each_operation_is_counted_once_and_gives_the_right_value():
    arithmetic, tally = counting()
    x = arithmetic.number(4)
    values = [x + 1, 1 + x, x - 1, 1 - x, 2 * x, x / 8, 8 / x, abs(-x).sqrt()]
    assert values == [5, 5, 3, -3, 8, 0.5, 2, 2]
    assert tally == {"+": 2, "−": 2, "×": 1, "÷": 2, "√": 1}
    assert all(isinstance(value, arithmetic.kind) for value in values) and not counting()[1]


@pytest.mark.parametrize(("m", "n"), SHAPES)
def test_the_counts_are_those_of_a_count_by_hand(m, n):
    A = cost.sample(m, n)
    assert lt.count_operations(A, "rank-1") == by_hand(m, n)
    forming = (2 * m - 1) + 1 + 3 * m * m
    assert lt.count_operations(A, "forming H") == forming + m * n * (2 * m - 1)
    norms = sum(2 * (m - j) for j in range(min(m - 1, n)))  # a lone entry needs no root
    steps = sum(by_hand(m - j, n - j) + 2 for j in range(min(m, n)))  # a₁ + α, and 0 − α
    assert lt.count_operations(A) == norms + steps


def test_the_counted_sweep_is_the_real_one():
    arithmetic, A = counting()[0], cost.sample(6, 4)
    R, _ = lt.algorithms.triangularise(arithmetic.array(A), arithmetic.array(A[:, 0]))
    assert all(isinstance(entry, arithmetic.kind) for entry in R[np.triu_indices(4)])
    assert np.allclose(R.astype(float), np.linalg.qr(A)[1])


@pytest.mark.parametrize("way", cost.WAYS)
@pytest.mark.parametrize(("m", "n"), [(50, 30), (30, 50)])
def test_the_formulas_are_the_leading_terms(way, m, n):
    assert (
        1 < lt.count_operations(cost.sample(m, n), way) / cost.estimate_operations(m, n, way) < 1.12
    )


def test_the_size_of_the_entries_does_not_change_the_count():
    A = cost.sample(4, 3)
    assert {lt.count_operations(A * size) for size in (1e-200, 1e200)} == {lt.count_operations(A)}


def test_counting_refuses_what_would_take_long_and_what_it_does_not_know():
    with pytest.raises(lt.LimitError, match="smaller matrix"):
        lt.count_operations(np.ones((2000, 2)), "forming H")
    with pytest.raises(lt.InputError, match="rank-1"):
        lt.count_operations("1 2", "quick")


@pytest.mark.parametrize(("seconds", "last"), [(0.001, 1600), (1.0, 200)])
def test_a_slow_machine_stops_measuring_early(monkeypatch, seconds, last):
    monkeypatch.setattr(cost, "_seconds", lambda work: seconds)
    assert cost.time_growing(10)[-1] == cost.Timing(last, 10, seconds, seconds)


def test_a_coarse_clock_and_a_slow_first_run_still_give_the_time(monkeypatch):
    """Each call takes 0.03 ms, the first 20 ms more, and the clock shows whole milliseconds."""
    spent = [0]

    def work():
        spent[0] += 30 if spent[0] else 20_030

    monkeypatch.setattr(cost, "repeat", partial(repeat, timer=lambda: spent[0] // 1000 / 1000))
    assert cost._seconds(work) == pytest.approx(30e-6, rel=0.2)
