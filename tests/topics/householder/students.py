"""Simulated students, who share no code with the checker: plain NumPy, one number at a time.

A student has habits (signs, route, rounding), perhaps one slip, and hands in some of their work.
"""

from dataclasses import dataclass, fields, replace
from itertools import product

import numpy as np

from lsqteach.topics.householder.exercises import exercise

STEP_SLIPS = (
    "norm-squared", "whole-column", "stale-column", "alpha-everywhere", "first-entry-replaced",
    "sign-zero", "not-normalised", "divided-by-norm", "normalised-twice", "missing-two",
    "inner-product", "ones-for-identity", "first-column-only", "wrong-sign-of-diagonal",
)  # fmt: skip
SLIPS = (*STEP_SLIPS, "b-not-reflected", "transposed-Q", "arithmetic")


@dataclass(frozen=True)
class Student:
    turns: tuple = (1,) * 6  # for each step: 1 is the stable sign, −1 the other, and 0 skips it
    decimals: int | None = None
    carries: bool = False  # goes on from rounded values
    rounds_terms: bool = False  # rounds ‖v‖, uuᵀ and inner products too
    route: str = "H"  # or "u" or "v", for the rank-1 formulas
    minus: bool = False  # writes v = a − αe
    multiple: float | str = 1
    negates_u: bool = False
    padded: bool = False
    thin: bool = False
    skips: bool = False
    tidies: bool = True  # writes −α and zeros without calculating them
    sees_zeros: bool = True  # takes 1e-16 for 0, as a person does and a program does not
    through_Q: bool = False  # finds Qᵀb from Q
    slip: str = ""
    slip_step: int = 0
    variant: int = 0


def random_student(rng, **fixed):
    def pick(*options):
        return options[rng.integers(len(options))]

    habits = {
        "turns": pick((1,) * 6, (1,) * 6, (-1,) * 6, tuple(rng.choice([1, -1], 6).tolist())),
        "decimals": pick(2, 3, 4, 5, 6, 2, 3, 4, None),
        "route": pick("H", "H", "u", "v"),
        "multiple": pick(1, 1, 1, -1, 2, 0.5, "first"),
        "variant": int(rng.integers(6)),
    }
    for field in fields(Student):
        if field.type is bool:
            habits[field.name] = pick(True, False)
    return Student(**habits | fixed)


def random_problem(rng, kind):
    """The kind is exercise, integers, or awkward: wide, dependent, or near an axis."""
    m, n = [(3, 2), (3, 3), (4, 2), (4, 3), (5, 3)][rng.integers(5)]
    if kind == "exercise":
        problem = exercise(int(rng.integers(10**6)), m, n, zero_pivot=bool(rng.random() < 0.2))
        return problem.A.astype(float), problem.b.astype(float)
    top = [3, 5, 9][rng.integers(3)]
    A, b = rng.integers(-top, top + 1, (m, n)).astype(float), rng.integers(-9, 10, m).astype(float)
    if kind == "integers":
        return (A, b) if np.linalg.matrix_rank(A) == n else random_problem(rng, kind)
    trouble = rng.integers(6)
    if trouble == 0:
        return A.T, b[:n]
    if trouble == 1:
        A[:, -1] = A[:, :-1] @ rng.integers(-2, 3, n - 1)
    elif trouble == 2:
        A[:, 1] = A[:, 0] * rng.integers(-2, 3)
    elif trouble == 3:
        A[:, 0] = [20, *rng.integers(-1, 2, m - 1)]
    elif trouble == 4:
        A = np.triu(A)
    else:
        A[:, 0], A[:, 1] = 1, np.arange(m)
    return A, b


def calculate(A, b, student):
    """Everything that this student could write down, in the order of the calculation."""
    m, n = A.shape
    M, Q, work = np.column_stack([A, b]), np.eye(m), {}

    def shown(X):
        return X if student.decimals is None else np.round(X, student.decimals) + 0.0

    def kept(X):
        return shown(X) if student.carries else X

    def term(X):
        return kept(X) if student.rounds_terms else X

    def write(name, X, turn=1):
        work[name] = shown(turn * np.array(X))
        return kept(X)

    for i in range(min(m, n)):
        k = i + 1
        slip = student.slip if student.slip_step == k else ""
        H, M = _step(A, M, i, student, slip, write, term)
        if student.slip == "b-not-reflected" and student.variant % 2:
            M[:, n] = b
        if slip == "arithmetic":
            size = [1, -1, 2, 10, -3, 0.5][student.variant]
            M[m - 1 - student.variant % (m - i), min(k + student.variant % 2, n)] += size
        M = np.column_stack([write(f"A{k}", M[:, :n]), write(f"b{k}", M[:, n])])
        Q = kept(Q @ H)
    rows = min(m, n) if student.thin else m
    write("R", M[:rows, :n])
    if student.slip == "transposed-Q":
        write("Q", Q.T[:rows] if student.variant % 2 else Q.T[:, :rows])
    else:
        write("Q", Q[:, :rows])
    c = Q.T @ b if student.through_Q and not student.slip else M[:, n]
    c = write("Qtb", c[:rows])
    c = b if student.slip == "b-not-reflected" else c
    if np.linalg.matrix_rank(A) == n and M.diagonal()[:n].all():
        x = np.zeros(n)
        for i in reversed(range(n)):
            x[i] = kept((c[i] - term(M[i, :n] * x).sum()) / M[i, i])
        write("x", x)
    return work


def _step(A, M, i, student, slip, write, term):
    m, k, either = len(M), i + 1, student.variant % 2
    top = 0 if slip == "whole-column" and either else i
    a = (A if slip == "stale-column" else M)[top:, i].copy()
    if student.sees_zeros:
        a[abs(a) < 1e-12] = 0
    norm = np.linalg.norm(M[:, i] if slip == "whole-column" else a)
    sign = student.turns[i] * (1 if a[i - top] >= 0 else -1)
    if slip == "sign-zero" and abs(a[0]) < 1e-12:
        sign = 0
    alpha = sign * (a @ a if slip == "norm-squared" else norm)
    if (student.skips and len(a) == 1 and not slip) or not student.turns[i]:
        return np.eye(m), M.copy()
    alpha = write(f"alpha{k}", alpha, -1 if student.minus else 1)
    v = a + alpha if slip == "alpha-everywhere" else a.copy()
    v[i - top] = alpha if slip == "first-entry-replaced" else a[i - top] + alpha
    if student.multiple != "first":
        v = v * student.multiple
    elif abs(v[0]) > 1e-9:
        v = v / v[0]
    start = 0 if student.padded else top
    v = write(f"v{k}", np.concatenate([np.zeros(top - start), v]))
    length = np.linalg.norm(v)
    length = term(length) if length > 0.1 else length
    if slip in ("not-normalised", "normalised-twice") and either:
        length = 1 if slip == "not-normalised" else v @ v
    u = write(f"u{k}", v / length if length else v, -1 if student.negates_u else 1)
    vtv, I = v @ v or 1, np.eye(len(v))
    block = I - 2 * (np.outer(v, v) / vtv if student.route == "v" else term(np.outer(u, u)))
    wrong = {
        "not-normalised": I - 2 * np.outer(*[u if either else v] * 2),
        "divided-by-norm": I - 2 * np.outer(v, v) / np.sqrt(vtv),
        "normalised-twice": I - 2 * np.outer(u, u) / (1 if either else vtv),
        "missing-two": I - np.outer(u, u),
        "inner-product": I - 2 if either else -I,
        "ones-for-identity": 1 - 2 * np.outer(u, u),
    }
    H = np.eye(m)
    H[start:, start:] = write(f"H{k}", wrong.get(slip, block))
    after = M.copy()
    if student.route == "H" or slip in wrong:
        after = H @ M
    elif student.route == "u":
        after[start:, i:] -= 2 * np.outer(u, term(u @ M[start:, i:]))
    else:
        after[start:, i:] -= np.outer(v, term(2 * v @ M[start:, i:] / vtv))
    if student.tidies:
        after[:, :i] = M[:, :i]
        after[i, i], after[k:, i] = -alpha, 0
    if slip == "first-column-only":
        after[:, k:] = M[:, k:]
    if slip == "wrong-sign-of-diagonal":
        after[i, i] *= -1
    return H, after


def handed_in(work, which, rng):
    """Which is all, matrices ([A | b] after each step, and x), or some, chosen at random."""
    if which == "matrices":
        return {name: X for name, X in work.items() if name[0] in "Abx"}
    share = 1 if which == "all" else [0.1, 0.3, 0.7][rng.integers(3)]
    chosen = {name: X for name, X in work.items() if rng.random() < share}
    return chosen or handed_in(work, which, rng)


def as_text(A, b, work, decimals):
    def typed(X, form):
        return "; ".join(" ".join(format(x, form) for x in row) for row in np.atleast_2d(X))

    form = ".17g" if decimals is None else f".{decimals}f"
    lines = [f"{name} = [{typed(X, form)}]" for name, X in work.items()]
    return "\n".join([f"A = [{typed(A, 'g')}]", f"b = [{typed(b, 'g')}]", *lines])


def first_visibly_wrong(A, b, work, student):
    """The first quantity that differs from every right calculation, if it does so past all doubt.

    Up to it, the work must agree with a right calculation, rounded as this student rounds or not at
    all. It must then be further from each than rounding can take it: 2 units in the last place for
    each unit of the longest column, and 20 more. A difference between the two leaves the trial out.
    """
    unit = 1e-12 if student.decimals is None else 10.0**-student.decimals
    longest = np.linalg.norm(np.column_stack([A, b]), axis=0).max()
    right = replace(student, slip="", skips=False)
    rivals = [
        calculate(A, b, replace(right, turns=turns, decimals=decimals))
        for turns in product([1, -1], repeat=min(A.shape))
        for decimals in (student.decimals, None)
    ]
    # A column that is finished, but for rounding, may be left alone.
    k = student.slip_step
    before = work.get(f"A{k - 1}", A)
    if abs(before[k:, k - 1]).max(initial=0) <= unit * (20 + 2 * longest):
        turns = (*student.turns[: k - 1], 0, *student.turns[k:])
        rivals.append(calculate(A, b, replace(right, turns=turns)))
    for name, X in work.items():
        gaps = [_gap(name, X, rival.get(name)) for rival in rivals]
        reach = unit * (20 + (0 if name[0] in "uHQ" and name != "Qtb" else 2 * longest))
        if name == "x":
            reach *= max(1, (1 + abs(X).max()) / np.linalg.svd(A)[1].min())
        if min(gaps) > 1e-9:
            return name if min(gaps) > reach else None
        rivals = [rival for rival, gap in zip(rivals, gaps, strict=True) if gap <= reach]
    return None


def _gap(name, X, Y):
    if Y is None:
        return np.inf
    if name[0] in "vuH" and X.shape != Y.shape:  # a short form beside a padded one
        full = np.eye(len(X)) if name[0] == "H" else np.zeros(len(X))
        full[(slice(len(X) - len(Y), None),) * X.ndim] = Y
        Y = full
    if X.shape != Y.shape:
        return np.inf
    if name[0] == "v" and X.any() and Y.any() and not np.array_equal(X, Y):
        Y = Y * (X @ Y) / (Y @ Y)
    return min(abs(X - sign * Y).max() for sign in ((1, -1) if name[0] in "au" else (1,)))


def right_trial(seed):
    """Right work, as it goes to the checker."""
    rng = np.random.default_rng([1, seed])
    A, b = random_problem(rng, ["exercise", "integers", "integers", "awkward"][seed % 4])
    student = random_student(rng)
    which = ["all", "matrices", "some", "some"][rng.integers(4)]
    return _submitted(A, b, handed_in(calculate(A, b, student), which, rng), student, rng), student


def slip_trial(seed, which):
    """Work with one slip, its student, and where the slip shows first (None: nowhere for sure)."""
    rng = np.random.default_rng([2, seed])
    slip = SLIPS[seed % len(SLIPS)]
    A, b = random_problem(rng, ["exercise", "integers"][rng.integers(2)])
    k = int(rng.integers(2 if slip.endswith("-column") else 1, A.shape[1] + 1))
    if slip == "sign-zero":
        A[0, 0], k = 0, 1
        if np.linalg.matrix_rank(A) < A.shape[1]:
            A[1:, 0] += 1
    student = random_student(rng, slip=slip, slip_step=k, sees_zeros=True)
    if which == "matrices":  # an unwritten multiple of v would make another slip of these
        student = replace(student, multiple=1)
    with np.errstate(all="ignore"):
        work = handed_in(calculate(A, b, student), which, rng)
    if slip == "transposed-Q":
        work = dict(
            sorted(({"Q": calculate(A, b, student)["Q"]} | work).items(), key=_Q_and_x_last)
        )
    return _submitted(A, b, work, student, rng), student, first_visibly_wrong(A, b, work, student)


def _Q_and_x_last(item):
    return {"Q": 1, "Qtb": 2, "x": 3}.get(item[0], 0)


def _submitted(A, b, work, student, rng):
    return as_text(A, b, work, student.decimals) if rng.random() < 0.3 else {"A": A, "b": b} | work
