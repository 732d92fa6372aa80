import copy
import operator
from fractions import Fraction

import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st

from lsqteach.numbers import decimal
from lsqteach.numbers.surd import NestedRootError, Surd

terms = st.lists(
    st.tuples(st.fractions(-9, 9, max_denominator=6), st.integers(1, 30)), min_size=1, max_size=3
)


def root(n):
    return Surd(n).sqrt()


def both(pairs):
    ours = sum((c * root(r) for c, r in pairs), Surd(0))
    return ours, sum(sympy.Rational(c) * sympy.sqrt(r) for c, r in pairs)


@settings(max_examples=60)
@given(terms, terms, st.sampled_from([operator.add, operator.sub, operator.mul, operator.truediv]))
def test_arithmetic_agrees_with_sympy(first, second, operation):
    (x, X), (y, Y) = both(first), both(second)
    assert (x < y, x == y) == (bool(X < Y), X == Y)
    if y:
        expected = Fraction(str(sympy.N(operation(X, Y), 50)))
        assert abs(operation(x, y).as_fraction() - expected) <= abs(expected) / 10**45


@settings(max_examples=60)
@given(terms)
def test_the_root_of_a_square_is_found(pairs):
    x, _ = both(pairs)
    assert (x * x).sqrt() == abs(x)


def test_a_root_inside_a_root_is_refused():
    with pytest.raises(NestedRootError, match="decimal"):
        (2 + root(2)).sqrt()


def test_a_square_too_large_to_find_still_cancels():
    p, q = 1_000_000_007, 998_244_353
    assert root(p * p * q) == p * root(q)
    assert 1 / (root(p * p * q) + root(q) + 1) * ((p + 1) * root(q) + 1) == 1


def test_nearly_equal_terms_keep_their_digits():
    assert float((root(2) - 1) ** 80) == pytest.approx((2**0.5 - 1) ** 80, rel=1e-13, abs=0)


def test_numbers_print_hash_and_copy():
    assert str((3 - 2 * root(20)) / 7) == "(3 − 4√5)/7"
    assert {Surd(Fraction(1, 2)): "half"}[Fraction(1, 2)] == "half"
    assert f"{root(2):.3f}" == "1.414"
    assert copy.deepcopy(root(2)) == root(2)
    assert str(copy.deepcopy(decimal(3).number(2)) / 3) == "0.667"
