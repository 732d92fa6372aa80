"""The problems that students work on: the course's exercises, and small ones as in a book."""

from fractions import Fraction

import numpy as np

import lsqteach as lt

from .writing import each

TALL = [(3, 2), (3, 2), (4, 2), (4, 3), (4, 3), (5, 2), (5, 3)]


def problem(kind, rng, from_course, slip=None):
    """What is given, by name. It is None if the problem drawn does not suit the slip."""
    A, b, t = (_exercise if from_course else _from_a_book)(kind, rng)
    if kind == "cost":
        return dict(zip("mn", A, strict=True))
    A = _exactly(A)
    if slip == "sign-zero":
        A[0, 0] = Fraction(0)
    if np.linalg.matrix_rank(A.astype(float)) < A.shape[1]:
        return None
    if kind == "conditioning":
        return {"A": A}
    if kind == "line-fit":
        return {"t": _exactly(t), "b": _exactly(b)} | ({"degree": 2} if A.shape[1] == 3 else {})
    return {"A": A, "b": _exactly(b)}


def shape(given):
    if "t" in given:
        return len(given["t"]), given.get("degree", 1) + 1
    return given["A"].shape if "A" in given else (given["m"], given["n"])


def _exactly(X):
    return each(lambda x: Fraction(str(x)), X)


def _exercise(kind, rng):
    exercise = lt.exercise(rng.randrange(10**6), kind=kind)
    if kind == "cost":
        return exercise.A.shape, None, None
    return exercise.A, exercise.b, exercise.given["t"] if kind == "line-fit" else None


def _from_a_book(kind, rng):
    def integers(top, *size):
        return np.reshape([rng.randint(-top, top) for _ in range(np.prod(size))], size)

    if kind == "cost":
        n = rng.choice([rng.randint(10, 999), 10 * rng.randint(2, 50)])
        return (rng.choice([n * rng.randint(2, 50), rng.randint(n, 20_000)]), n), None, None
    m, n = rng.choice(TALL + [(3, 3)] * (kind in ("householder", "givens", "gram-schmidt")))
    if kind == "line-fit":
        start, n = rng.choice([-3, -2, 0, 0, 1]), rng.choice([2, n])
        t = sorted(rng.sample(range(start, start + m + rng.choice([0, 0, 3])), m))
        return np.vander(t, n), integers(9, m), t
    if kind == "back-substitution":
        m = n = rng.choice([2, 3, 3, 4])
    A = integers(rng.choice([2, 3, 5, 9]), m, 2 if kind == "conditioning" else n)
    return np.triu(A) if kind == "back-substitution" else A, integers(9, m), None
