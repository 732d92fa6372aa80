"""The textbook is short, is what runs, and can be called as it stands."""

import inspect
import sys
from fractions import Fraction
from types import GeneratorType

import numpy as np
import pytest
import sympy
from IPython.core.oinspect import getsource

import lsqteach as lt
from lsqteach import algorithms
from lsqteach.api.inputs import as_arithmetic

A, B = [[2, 1], [1, 3], [2, 2]], [1, 2, 4]
R, a = [[2, 1], [0, 3]], [1, 2, 2]
CALLS = {
    "alpha_equation": (a, 0.5), "apply_step": (A, 2), "back_substitute": (R, [1, 1]),
    "check_reflection": ([1, 1],), "cholesky": ([[2, 1], [1, 2]],), "cholesky_qr": (A,),
    "direct_check": (a, 0.5), "direction": (a, 0.5), "expand_Ha": (a, 0.5), "expand_vtv": (a, 0.5),
    "find_alpha": ([1, 1],), "forward_substitute": ([[2, 0], [1, 3]], [1, 1]), "givens": (A, 2),
    "gradient": (A, B, [1, 1]), "gram_schmidt": (A,), "least_squares": (A, B),
    "line_equations": (a, B), "mirror_matrix": (a,), "normal_equations": (A, B),
    "pivoted_sweep": (A, 2), "reflect": (a, A), "reflect_with": (a, 0.5), "reflector": ([1, 1],),
    "second_check": (a, 0.5), "sum_of_squares": (A, B, [1, 1]), "sweep": (A, 2),
    "triangularise": (A, B),
}  # fmt: skip
PUBLIC = sorted(set(CALLS) & set(lt.__all__))


def flat(result):
    if isinstance(result, tuple | list | GeneratorType):
        return [x for part in result for x in flat(part)]
    return np.ravel(result).tolist()


def functions_run(call):
    """The code of the textbook's functions that this call enters."""
    entered = set()

    def note(frame, event, _):
        if event == "call" and frame.f_globals["__name__"].startswith("lsqteach.algorithms"):
            entered.add(frame.f_code)

    sys.setprofile(note)
    try:
        call()
    finally:
        sys.setprofile(None)
    return entered


@pytest.mark.parametrize("name", CALLS)
def test_whole_numbers_are_not_cut_off_and_the_callers_arrays_stay_theirs(name):
    results = []
    for kind in (int, float):
        given = [np.array(x, kind) if isinstance(x, list) else x for x in CALLS[name]]
        results.append(flat(getattr(algorithms, name)(*given)))
        for array, original in zip(given, CALLS[name], strict=True):
            if isinstance(array, np.ndarray):
                assert array.flags.writeable and array.tolist() == original
    assert results[0] == pytest.approx(results[1], abs=1e-14)


def test_products_of_large_whole_numbers_do_not_wrap_round():
    assert algorithms.find_alpha(np.array([3, 4]) * 10**18) == 5e18
    assert algorithms.normal_equations(np.array([[2**40]]), np.array([1]))[0] == 2.0**80
    a, alpha = np.array([3, 4]) * 10**9, 5 * 10**9
    assert algorithms.expand_vtv(a, alpha) == algorithms.alpha_equation(a, alpha) == (8e19, 8e19)


def test_every_helper_of_a_public_function_can_be_looked_up():
    for function in (*algorithms.LEAST_SQUARES, *(getattr(algorithms, name) for name in PUBLIC)):
        named = {name: function.__globals__.get(name) for name in function.__code__.co_names}
        helpers = {name: f for name, f in named.items() if inspect.isfunction(f)}
        assert {name: getattr(algorithms, name, None) for name in helpers} == helpers


def test_no_formula_takes_an_arithmetic():
    functions = [f for _, f in inspect.getmembers(algorithms, inspect.isfunction)]
    assert len(functions) > len(CALLS)
    assert [f for f in functions if "arithmetic" in inspect.signature(f).parameters] == []


@pytest.mark.parametrize("name", PUBLIC)
def test_a_public_function_shows_the_function_that_it_runs(name):
    public, textbook = getattr(lt, name), getattr(algorithms, name)
    assert getsource(public) == inspect.getsource(textbook)
    given = (A,) if name in ("sweep", "givens") else CALLS[name]
    assert textbook.__code__ in functions_run(lambda: public(*given))


@pytest.mark.parametrize("arithmetic", ["float64", "float16", "decimal4", "exact"])
def test_one_screen_is_all_that_solves_in_every_arithmetic(arithmetic):
    shown = {function.__code__ for function in algorithms.LEAST_SQUARES}
    assert len(lt.source(*algorithms.LEAST_SQUARES).code.splitlines()) <= 40
    numbers = as_arithmetic(arithmetic)
    given = numbers.array(A), numbers.array(B)
    assert functions_run(lambda: algorithms.least_squares(*given)) == shown
    by_solve = functions_run(lambda: lt.solve(A, B, arithmetic=arithmetic))
    # solve tests the rank between the two halves, and calls the whole only to measure digits.
    assert by_solve | {algorithms.least_squares.__code__} == shown
    x = algorithms.least_squares(*given)
    assert x.tolist() == lt.solve(A, B, arithmetic=arithmetic).x.tolist()
    assert all(isinstance(entry, numbers.kind) for entry in x)
    assert np.allclose(x.astype(float), np.linalg.lstsq(A, B)[0], atol=20 * numbers.eps + 1e-15)


def test_each_step_of_a_sweep_stays_as_it_was_yielded():
    first, second = (
        M for *_, M in list(algorithms.sweep(np.array([[2, -6], [-1, -2], [-2, 1]]), 2))
    )
    assert np.allclose(first, [[-3, 4], [0, -4], [0, -3]])
    assert np.allclose(second, [[-3, 4], [0, 5], [0, 0]])


def test_single_steps_give_the_sweep_to_the_last_bit():
    M = start = np.random.default_rng(0).standard_normal((9, 4))
    for k in range(1, 5):
        M = lt.apply_step(M, k).after
    assert np.array_equal(M, lt.sweep(start).R)


def test_fractions_stay_exact():
    exact = [np.array(x, dtype=object) * Fraction(1, 3) for x in (A, B)]
    right = sympy.Matrix(A).solve_least_squares(sympy.Matrix(B))
    assert [x.as_fraction() for x in algorithms.least_squares(*exact)] == list(right)
    tiny = Fraction(1, 10**200)
    assert algorithms.find_alpha(np.array([3 * tiny, 4 * tiny])) == 5 * tiny


def test_a_list_of_lists_is_rows_and_x_has_the_triangles_digits():
    assert flat(algorithms.gram_schmidt(A)) == flat(algorithms.gram_schmidt(np.array(A)))
    assert algorithms.back_substitute(np.array([[3.0]]), np.ones(1, np.float16)) == 1 / 3
