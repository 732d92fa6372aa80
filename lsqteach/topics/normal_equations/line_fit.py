"""A line or a parabola through points, as a kind of problem for the tutor."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from lsqteach.api.inputs import as_matrix, as_number, as_vector
from lsqteach.errors import InputError
from lsqteach.numbers import Matrix, Vector
from lsqteach.topics.normal_equations.line_fit_effect import MODELS
from lsqteach.topics.normal_equations.line_fit_quantities import fit_plan
from lsqteach.tutor.description import Kind, Problem, Renaming
from lsqteach.tutor.given import Given, read_problem
from lsqteach.tutor.stream import Stream

# Books' letters for the intercept and the slope.
_LETTERS = "C D, c m, b m, b a, a b, a0 a1, b0 b1, c0 c1, c1 c2, beta0 beta1, alpha beta"


def _points(given: Given) -> tuple[Any, Any, Matrix | None] | None:
    """t and b, given as such or as points; or by a matrix A that has t as a column, and that A."""
    if (points := given.take("points", "data", "tb", "xy", "ty")) is not None:
        P = as_matrix(points, "points")
        if 2 not in P.shape:
            raise InputError("Give each point as two numbers, as in points = (1, 6), (2, 5).")
        t, b = P.T if P.shape[1] == 2 else P
        return t, b, None
    has_A = given.peek("A", "X") is not None
    if (t := given.take("t", *["x"] * (not has_A and given.peek("y") is not None))) is not None:
        return t, given.take_first("b", "y"), None
    if not has_A:
        return None
    A, _ = read_problem(given.take("A", "X"), None)
    ones = (A == 1).all(axis=0)
    if A.shape[1] == 2 and ones.sum() == 1:
        return A[:, ones.argmin()], given.take_first("b", "y"), A
    if A.shape[1] == 3 and ones[[0, 2]].any() and np.allclose(A[:, 0] * A[:, 2], A[:, 1] ** 2):
        return A[:, 1], given.take_first("b", "y"), A
    return None


def _problems(given: Given) -> Iterator[Problem]:
    if (points := _points(given)) is None:
        return
    column, b = read_problem(as_vector(points[0], "t"), points[1])
    if b is None:
        raise InputError("The points have no b. Add b = … after t.")
    degree, t = given.take("degree"), column[:, 0]
    sizes = [2, 3] if degree is None else [int(as_number(degree, "degree", "float64")) + 1]
    if (A := points[2]) is not None:
        sizes = [A.shape[1]]
    if not set(sizes) <= MODELS.keys() or len(set(t)) < sizes[0]:
        raise InputError("Fit degree 1 or 2, to more different values of t than the degree.")
    for n in (n for n in sizes if len(set(t)) >= n):
        stated = {"t": column, "b": b[:, None]} | ({} if A is None else {"A": A})
        plan = fit_plan(len(t), n, A is not None)
        yield Problem(LINE_FIT, plan, stated, np.vander(t, n) if A is None else A, b)


def _renamings(problem: Problem, keys: Sequence[str]) -> Iterator[Renaming]:
    centred = dict.fromkeys(["Stt", "Sxx"], "centredtt")
    centred |= dict.fromkeys(["Stb", "Sty", "Sxy"], "centredtb")
    if centred.keys() & keys:
        yield Renaming.of("with S for the sums about the means", centred)
    for intercept, slope in map(str.split, _LETTERS.split(",")):
        if {intercept, slope} <= set(keys) and problem.A.shape[1] == 2:
            remark = f"with {slope} for the slope and {intercept} for the intercept"
            yield Renaming.of(remark, centred | {intercept: "intercept", slope: "slope"})


def _task(problem: Problem) -> tuple[str, str]:
    name, model = MODELS[problem.A.shape[1]]
    points = ",  ".join(f"({{t[{i}]}}, {{b[{i}]}})" for i in range(len(problem.A)))
    return f"Fit the {name} p(t) = {model} to these points, by least squares.", f"(t, b) = {points}"


def _draw(stream: Stream, m: int, n: int) -> dict[str, Any]:
    """The residual is a small whole vector that is normal to the columns."""
    while True:
        t = np.sort(stream.shuffled(range(-2, 7 - n))[:m])
        A, x = np.vander(t, n), np.array([stream.nonzero(2 + 2 * j) for j in range(n)])
        r: Vector = np.array([0] * n + [stream.below(7) - 3 for _ in range(m - n)])
        r[:n] = np.round(np.linalg.solve(A[:n].T, -A.T @ r))
        is_clear = t.sum() and len(set(x)) > 1 and abs(A @ x + r).max() <= 30
        if is_clear and not (A.T @ r).any() and r.any() and abs(r).max() <= 3:
            return {"t": t, "b": A @ x + r} | ({"degree": 2} if n == 3 else {})


LINE_FIT = Kind(
    "line-fit",
    "a fit to points",
    _task,
    _problems,
    _draw,
    [(4, 2), (3, 2), (5, 2), (4, 3), (5, 3)],
    fields=("t", "b", "degree"),
    renamings=_renamings,
)
