"""For every stepper, the numbers that each frame draws are the record's.

They are read off the shapes of the picture, cell by cell, and not from its alt text.
"""

import re
from itertools import pairwise

import numpy as np
import pytest

import lsqteach as lt
from lsqteach import course
from lsqteach.methods import methods_with
from lsqteach.solvers.solving import record_steps
from lsqteach.view.drawing.drawing import Label, Path

# No two entries alike, so that no wrong matrix can pass for the right one.
A = np.array([[1.0, -2, 7], [-4, 9, -3], [2.5, 5, 4], [6, 8, -1.5]])
B = np.array([12.0, -7, 3, 11])
Ab, (m, n) = np.column_stack([A, B]), A.shape
ROWS = np.arange(m)[:, None]


def drawn(picture):
    """A heatmap's numbers, with NaN in blank cells. None if the picture has no cells."""
    shapes = [shape for shape, _ in picture.shapes]
    cells = [
        (cell, label)
        for cell, label in pairwise(shapes)
        if isinstance(cell, Path) and str(cell.fill).startswith("#") and isinstance(label, Label)
    ]
    if not cells:
        return None
    grid = next(shape for shape in shapes if isinstance(shape, Path) and shape.stroke == "grid")
    size = np.ptp(cells[0][0].points, axis=0) + 1
    M = np.full(np.rint(np.ptp(grid.points, axis=0) / size).astype(int)[::-1], "", dtype=object)
    for _, label in cells:
        j, i = ((label.at - grid.points[0]) // size).astype(int)
        M[i, j] = label.text
    return M


def assert_draws(picture, expected):
    """Each text is the expected number, rounded at its own last digit."""
    texts = drawn(picture)
    if expected is None:
        assert texts is None
        return
    expected = np.reshape(expected, (len(expected), -1))
    assert texts.shape == expected.shape
    for text, value in zip(texts.flat, expected.flat, strict=True):
        if np.isnan(value) or not text:
            assert np.isnan(value) and not text
            continue
        number = re.fullmatch(r"-?\d+\.?(\d*)(?:e(-?\d+))?", text.replace("−", "-"))
        unit = 10.0 ** (int(number[2] or 0) - len(number[1]))
        is_whole = not number[1] and not number[2]
        assert abs(float(number[0]) - value) <= (1e-12 if is_whole else 0.501 * unit), picture.alt


def assert_deck(deck, expected):
    assert len(deck) == len(expected)
    for index, matrices in enumerate(expected):
        for picture, M in zip(deck[index].pictures, matrices, strict=True):
            assert_draws(picture, M)


def only(M, where):
    return np.where(where, M, np.nan)


def at_foot(*vectors):
    M = np.column_stack(vectors)
    return np.vstack([np.full((m - len(M), M.shape[1]), np.nan), M])


def unknowns(x, rows):
    """x as it fills from the bottom, and once more when it is whole."""
    padded = np.r_[x, np.full(rows - n, np.nan)]
    return [only(padded, np.arange(rows) >= i) for i in (*reversed(range(n)), 0)]


def ending(record, factors):
    x, M = record.x[record.perm], record.final
    frames = [[M, None if factors else record.Q1], *([M, part] for part in unknowns(x, m))]
    return [[*frame, record.Q] for frame in frames]


def thin_ending(record, extra):
    Q1, R1 = record.Q1, record.R1
    system, x = np.column_stack([R1, Q1.T @ B]), np.linalg.lstsq(A, B)[0]
    *rows, whole = unknowns(x, n)
    frames = [[np.column_stack([Q1, B]), system], *([system, part] for part in rows)]
    frames.append([np.column_stack([B, A @ x, B - A @ x]), whole])
    return [[*frame, extra] for frame in frames]


def householder(record, factors):
    Q = np.eye(m)
    frames = [[Ab, only(0 * Ab, np.tri(m, n + 1, -1) * (np.arange(n + 1) < n)), Q]]
    for i, step in enumerate(record.steps):
        H, before = step.reflector, step.before
        a, target = before[i:, i], np.eye(m - i)[0] * -H.alpha
        update = only(before - step.after, (ROWS >= i) & (np.arange(n + 1) >= i))
        u = np.r_[np.zeros(i), H.u]
        Hk = np.eye(m) - 2 * np.outer(u, u)
        working = [[a], [a, target], [a, target, H.v], [a, target, step.Ha]]
        stages = [[before, at_foot(*vectors)] for vectors in working]
        if record.swaps:
            stages.insert(0, [record.steps[i - 1].after if i else Ab, at_foot(a)])
        frames += [[main, Hk if factors else beside, Q] for main, beside in stages]
        frames += [[before, update, Q], [step.after, Hk if factors else update, Q := Q @ Hk]]
    return frames + ending(record, factors)


def givens(record, factors):
    Q, order = np.eye(m), np.full(Ab.shape, np.nan)
    frames = [[Ab, order, Q]]
    for number, step in enumerate(record.steps, start=1):
        k, i, G = step.k - 1, step.i - 1, np.eye(m)
        order[i, k], G[np.ix_([k, i], [k, i])] = number, [[step.c, step.s], [-step.s, step.c]]
        turned = only(G @ step.before, np.isin(ROWS, [k, i]) & (np.arange(n + 1) >= k))
        frames += [[step.before, None, Q], [step.before, G if factors else turned, Q]]
        frames.append([step.after, G if factors else None, Q := Q @ G.T])
    return frames + ending(record, factors)


def gram_schmidt(record, factors):
    Q1, (rows, columns) = record.Q1, np.indices((n, n))

    def main(done, *v):
        return np.column_stack([Q1[:, :done], *v, Ab[:, done + len(v) :]])

    def R1(k, found):
        return only(record.R1, (rows > columns) | (columns < k) | ((columns == k) & (rows < found)))

    def angles(done):
        return only(Q1.T @ Q1 - np.eye(n), np.maximum(rows, columns) < done) if done else None

    frames = [[Ab, R1(0, 0), None]]
    for k, step in enumerate(record.steps):
        frames.append([main(k), R1(k, 0), angles(k)])
        for j, (v, left) in enumerate(pairwise(step.stages)):
            working = np.column_stack([v, v - left, left])
            frames.append([main(k, left), R1(k, j + 1) if factors else working, angles(k)])
        frames.append([main(k + 1), R1(k, k + 1), angles(k + 1)])
        frames += [[main(k + 1), R1(k + 1, 0) if factors else angles(k + 1), angles(k + 1)]][:k]
    return frames + thin_ending(record, angles(n))


def cholesky_qr2(record, factors):
    frames = [[Ab, None, None]]
    for step in record.steps:
        gram, angles = step.X.T @ step.X, step.Q.T @ step.Q - np.eye(n)
        frames += [[np.column_stack([step.X, B]), gram, None], [gram, step.R, None]]
        frames.append([np.column_stack([step.Q, B]), angles, step.R])
    U, V = (step.R for step in record.steps)
    return [*frames, [U, V @ U, V], *thin_ending(record, angles)]


EXPECTED = {
    "householder": householder,
    "givens": givens,
    "cgs": gram_schmidt,
    "mgs": gram_schmidt,
    "cholesky-qr2": cholesky_qr2,
}


@pytest.mark.parametrize("beside", ["working", "factors"])
@pytest.mark.parametrize(
    ("method", "pivot"), [*((name, False) for name in methods_with("steps")), ("householder", True)]
)
def test_a_method(method, pivot, beside):
    record, factors = record_steps(A.copy(), B.copy(), method, pivot=pivot), beside == "factors"
    assert not pivot or record.is_reordered
    expected = [frame[: 2 + factors] for frame in EXPECTED[method](record, factors)]
    assert_deck(lt.stepper(A, B, method=method, pivot=pivot, beside=beside).view.frames, expected)


def test_the_packed_storage():
    (packed, tau), record = np.linalg.qr(A, mode="raw"), lt.sweep(A, sign="lapack")
    packed, expected, X = packed.T, [[A, None]], np.eye(m, n)
    for k, step in enumerate(record.steps, start=1):
        M = np.column_stack([packed[:, :k], step.after[:, k:]])
        expected.append([M, only(tau, np.arange(n) < k)[None]])
    expected.append([packed, X])
    expected += [[packed, X := step.matrix() @ X] for step in reversed(record.steps)]
    widget = course.packed_storage(A)
    widget.set(arithmetic="float64")
    assert_deck(widget.view.frames, [*expected, [np.triu(packed[:n]), A]])


def test_the_blocks():
    Q, R = np.linalg.qr(A, mode="complete")
    thin = [A, only(Q, np.arange(m) < n), only(R, ROWS < n)]
    assert_deck(course.see_the_blocks(A).view.frames, [*[[A, Q, R]] * (n + 1), thin])


def test_a_wrong_picture_is_noticed():
    plan = lt.stepper(A, B).frame.pictures[0]
    for wrong in (Ab[::-1], Ab + 0.01 * (ROWS == 2), only(Ab, ROWS > 0), A, None):
        with pytest.raises(AssertionError):
            assert_draws(plan, wrong)
