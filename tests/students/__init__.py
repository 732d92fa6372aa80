"""Simulated students for every kind of problem. They share no code with the tutor.

Each trial follows from its kind and seed. Even seeds take one of the course's exercises, and odd
seeds a small problem as from a book. A problem is drawn again when right work on it breaks down,
as when a pivot rounds to 0, or when it offers no chance of the slip. A student whose slip leads
to such a breakdown hands in the work so far.

A difference is *visible* when it is no free choice and, in rounded work, has at least the size of
`_least_slip`. The place of a named slip is the first line that differs from the same student's
right work, with either sign at the step in question. If that difference is not visible, or there
is none, the place is None.
"""

import math
from contextlib import suppress
from dataclasses import dataclass, replace
from decimal import Decimal
from fractions import Fraction
from random import Random

import numpy as np

from . import (
    back_substitution,
    conditioning,
    cost,
    givens,
    gram_schmidt,
    householder,
    line_fit,
    normal_equations,
    projection,
)
from .problems import problem, shape
from .writing import Student, handed_in

METHODS = {
    "householder": householder,
    "gram-schmidt": gram_schmidt,
    "givens": givens,
    "normal-equations": normal_equations,
    "line-fit": line_fit,
    "projection": projection,
    "back-substitution": back_substitution,
    "conditioning": conditioning,
    "cost": cost,
}
KINDS = tuple(METHODS)
SLIPS = {kind: (*method.SLIPS, "arithmetic") for kind, method in METHODS.items()}


@dataclass(frozen=True)
class Trial:
    work: dict | str
    kind: str
    place: str | None
    slip: str | None
    habits: dict
    shape: tuple[int, int]
    given: dict
    sheet: dict  # the student's lines as arrays of floats, for looking into a trial


def right_trial(kind, seed, least="any"):
    """Right work. `least` is "any", 3 for three or more decimals, or 2 for two decimals."""
    rng = Random(f"right {kind} {seed} {least}")
    counts = {"any": None, 3: (3, 3, 4, 4, 5, 6), 2: (2,)}[least]
    return _trial(kind, *next(_right_work(kind, seed, rng, _rounding(kind, rng, counts))))


def small_slip_trial(kind, seed, decimals):
    """One number moved by the least size that must be caught, and the work that follows from it."""
    rng = Random(f"small {kind} {seed} {decimals}")
    habits = _rounding(kind, rng, (decimals,)) | {"whole digits": False}
    if kind == "cost":  # its last place is that of 1.23e8
        habits["leaves whole numbers"] = False
    for given, right in _right_work(kind, seed, rng, habits):
        name, index = _some_entry(right, rng)
        if name is None:  # all is 0
            continue
        size = _least_slip(right, right.sheet[name], index)
        change = name, index, _moved(right, name, index, rng.choice([1, -1]) * size)
        student = _redone(kind, given, right, change=change)
        if _compare(right, right.sheet[name], student.sheet[name]) == "visible":
            return _trial(kind, given, student, name)


def named_slip_trial(kind, seed):
    """One slip of SLIPS[kind], made once or at every chance, and the work that follows from it."""
    rng = Random(f"named {kind} {seed}")
    slip = rng.choice(SLIPS[kind])
    for given, right in _right_work(kind, seed, rng, _rounding(kind, rng), slip):
        if slip in ("arithmetic", "miscopied"):
            if change := _random_change(right, rng, copied=slip == "miscopied"):
                return _trial(kind, given, _redone(kind, given, right, change=change), change[0])
        elif right.chances:
            steps = rng.choice([set(right.chances), {rng.choice(right.chances)}])
            student = _redone(kind, given, right, steps=steps)
            student.habits["slips at"] = sorted(steps)
            turned = [_redone(kind, given, right, {f"turn {k}": -1}) for k in steps]
            return _trial(kind, given, student, _place(student, [right, *turned]))


def random_change_trial(kind, seed):
    """Right work in which one entry was changed afterwards, or a problem with only a random x."""
    rng = Random(f"random {kind} {seed}")
    only_x = rng.random() < 0.25 and kind not in ("conditioning", "cost")
    for given, student in _right_work(kind, seed, rng, _rounding(kind, rng)):
        if only_x:
            places = rng.choice([0, 0, 1, 2])
            top = 9 * 10**places
            x = [Decimal(rng.randint(-top, top)).scaleb(-places) for _ in range(shape(given)[1])]
            if not _nearly_solves(given, np.array(x, float)):
                return _trial(kind, given, student, "x", {"x": np.array(x, object)})
        elif change := _random_change(student, rng):
            name, index, cell = student.change = change
            student.sheet[name].cells[index] = cell
            return _trial(kind, given, student, name)


def _rounding(kind, rng, counts=None):
    """Exact work, or one or several ways to round: how many decimals or figures, and cut or not."""
    if counts is None and rng.random() < 0.25:
        return {"exact": rng.choice(["fractions", "fractions", "floats"])}

    def way():
        count, cuts = rng.choice(counts or (2, 2, 3, 3, 4, 4, 5)), rng.random() < 0.25
        if kind == "cost" or (counts is None and rng.random() < 0.35):
            return count + 1, "figures", cuts  # 1.23e8 has two decimals
        return count, "decimals", cuts

    return {"exact": None, "rounding": [way() for _ in range(rng.choice([1, 1, 3]))]}


def _right_work(kind, seed, rng, habits, slip=None):
    """Problem after problem, each worked rightly by a student who is prone to the slip."""
    for attempt in range(1000):
        # The course's exercises may all be of a size that offers no chance of this slip.
        given = problem(kind, rng, seed % 2 == 0 and attempt < 20, slip)
        student = Student(rng.random(), habits, slip)
        if given and _calculates(kind, given, student):
            yield given, student
    raise RuntimeError(f"No {kind} problem suits seed {seed}.")


def _calculates(kind, given, student):
    with suppress(ArithmeticError):
        METHODS[kind].calculate(student, **{k: student.numbers(X) for k, X in given.items()})
        return True
    return False


def _redone(kind, given, right, habits=None, **fault):
    student = Student(right.seed, right.habits | (habits or {}), right.slip, **fault)
    _calculates(kind, given, student)
    return student


def _trial(kind, given, student, place=None, lines=None):
    lines = lines or {name: line.cells for name, line in student.sheet.items()}
    work, sheet = handed_in(given | lines, student), {k: X.astype(float) for k, X in lines.items()}
    habits = student.habits | ({"change": student.change} if student.change[0] else {})
    return Trial(work, kind, place, student.slip, habits, shape(given), given, sheet)


def _some_entry(student, rng, copied=None):
    """A line, and in it an entry that is not 0, since most zeros are never calculated."""
    lines = {
        name: [i for i in np.ndindex(line.cells.shape) if abs(line.values[i]) > 1e-9]
        for name, line in student.sheet.items()
    }
    if copied is not None:
        lines = {
            k: [i for i in v if student.sheet[k].copied[i] == copied] for k, v in lines.items()
        }
    names = [name for name in lines if lines[name]]
    return (name := rng.choice(names), rng.choice(lines[name])) if names else (None, None)


def _last_place(student, cell):
    if isinstance(cell, Decimal):
        return Decimal(1).scaleb(cell.as_tuple().exponent)
    if student.habits["exact"]:
        return Decimal(0)
    count, unit, _ = min(student.habits["rounding"])  # a whole number among rounded ones
    lead = Decimal(int(cell)).adjusted()
    return Decimal(1).scaleb(-count if unit == "decimals" else lead + 1 - count)


def _least_slip(student, line, index):
    """The larger of 1% of the column's length and 10 units of the last place, in whole units."""
    unit = _last_place(student, line.cells[index])
    column = line.values[:, index[1]] if len(index) == 2 else line.values
    length = Decimal(f"{np.linalg.norm(column):.12g}")
    return unit * max(10, math.ceil(length / 100 / unit)) if unit else Decimal("1e-7")


def _moved(student, name, index, amount):
    cell = student.sheet[name].cells[index]
    if isinstance(cell, Decimal):
        return (cell + amount).quantize(cell)
    if student.habits["exact"] or amount == int(amount):
        return cell + Fraction(amount)
    return int(cell) + amount


def _random_change(student, rng, copied=None):
    """A name, an index and a visibly wrong number; or None if this draw gives none."""
    name, index = _some_entry(student, rng, copied)
    if name is None:
        return None
    line = student.sheet[name]
    amount = Decimal(
        rng.choice([1, 1, 1, 2, 2, 3, 10, "0.5", rng.randint(11, 499) * Decimal("0.01")])
    )
    amount = (rng.choice([1, -1]) * amount).scaleb(
        max(0, int(math.log10(abs(line.values[index]))) - 2)
    )
    cell = _moved(student, name, index, amount)
    # The sign of a lone number or of the diagonal may be a free choice, or a slip with a name.
    if rng.random() < 0.2 and index and index[:1] != index[1:]:
        cell = -line.cells[index]
    changed = line.cells.copy()
    changed[index] = cell
    is_visible = _compare(student, line, replace(line, cells=changed)) == "visible"
    return (name, index, cell) if is_visible else None


def _compare(student, right, line):
    """How a line differs from a right one: "same", "faint" or "visible"."""
    if right is None or right.cells.shape != line.cells.shape:
        return "visible"
    X, Y = line.values, right.values
    least = np.reshape(
        [float(_least_slip(student, right, i)) for i in np.ndindex(Y.shape)], Y.shape
    )
    gaps = [abs(X - Y), abs(X + Y)] if line.free else [abs(X - Y)]
    if line.free == "multiple" and X.any() and Y.any():
        gaps.append(abs(X - Y * (X @ Y) / (Y @ Y)))
        units = np.array([float(_last_place(student, cell)) for cell in right.cells])
        if (gaps[-1] > 1e-9).any() and (gaps[-1] <= units).all():
            return "faint"
    if any((gap < 1e-9).all() for gap in gaps):
        return "same"
    return "visible" if all((gap >= least * (1 - 1e-9)).any() for gap in gaps[:2]) else "faint"


def _place(student, rivals):
    for name, line in student.sheet.items():
        found = [_compare(rival, rival.sheet.get(name), line) for rival in rivals]
        if "same" not in found:
            return None if "faint" in found else name
        rivals = [rival for rival, how in zip(rivals, found, strict=True) if how != "visible"]
    return None


def _nearly_solves(given, x):
    A = np.vander(given["t"], len(x)) if "t" in given else given["A"]
    best = np.linalg.lstsq(A.astype(float), given["b"].astype(float))[0]
    return any(abs(guess - best).max() < 1 for guess in ([x, x[::-1]] if "t" in given else [x]))
