"""A small sample of the simulated class that `benchmarks/checker.py` measures in full."""

import pytest

import lsqteach as lt
from tests import students

pytestmark = [pytest.mark.slow, pytest.mark.parametrize("kind", students.KINDS)]


def verdicts(function, kind, count, *more):
    trials = [function(kind, seed, *more) for seed in range(count)]
    return [(lt.check_work(it.work), it) for it in trials if it.place or not it.slip]


def test_right_work_is_never_marked_wrong(kind):
    found = verdicts(students.right_trial, kind, 60)
    assert [it.habits for verdict, it in found if verdict.first_wrong or verdict.unread] == []


def test_right_work_that_is_easy_to_misjudge(kind):
    """Columns that are finished early, coarse values that nobody wrote, and 107.0 for 107.64."""
    seeds = {
        "householder": [71, 1444, 2284, 4444, 5921, 7838, 8481, 9260, 101579, 502855, 503275],
        "gram-schmidt": [9999, 100283, 502907],
        "givens": [2321, 4991, 6057, 7417],
        "normal-equations": [6630],
        "line-fit": [8895],
        "projection": [3067, 7206, 7950, 8730],
        "back-substitution": [9999, 503975],
        "conditioning": [9326],
    }.get(kind, [9999])
    assert not any(
        lt.check_work(students.right_trial(kind, seed).work).first_wrong for seed in seeds
    )


def test_a_slip_of_one_per_cent_is_seldom_passed(kind):
    assert sum(verdict.ok for verdict, _ in verdicts(students.small_slip_trial, kind, 20, 4)) <= 2


def test_slips_are_placed_and_named(kind):
    found = verdicts(students.named_slip_trial, kind, 30)
    named = [
        v.first_wrong == it.place and (v.slip == it.slip or it.slip in v.message) for v, it in found
    ]
    assert sum(named) >= 0.9 * len(found) > 20
