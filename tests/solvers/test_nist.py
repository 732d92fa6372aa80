"""NIST's certified values, computed by them in 500-digit arithmetic."""

import pytest

from benchmarks.nist import NAMES, read_reference
from lsqteach.solvers.accuracy import correct_digits


@pytest.mark.parametrize("name", NAMES)
def test_refined_gets_thirteen_digits(shared, name):
    known = read_reference(shared / "nist" / f"{name}.dat")
    x, stderr = known.ours()
    assert correct_digits(x, known.x) >= 13
    if name != "Longley":
        assert correct_digits(stderr, known.stderr) >= 12


@pytest.mark.parametrize("method", ["householder", "givens", "mgs-augmented", "svd", "blocked"])
def test_the_stable_methods_get_what_the_rounded_matrix_of_filip_holds(shared, method):
    known = read_reference(shared / "nist" / "Filip.dat")
    assert 6.5 <= correct_digits(known.ours(method)[0], known.x) <= 9
