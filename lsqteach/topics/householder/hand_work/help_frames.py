"""What the practice widgets show: the problem, and help that comes in stages."""

from contextlib import suppress
from math import hypot
from typing import Any

import numpy as np

from lsqteach.algorithms.householder import reflect
from lsqteach.api.solvers import qr
from lsqteach.errors import LsqError
from lsqteach.numbers import Vector
from lsqteach.topics.householder.hand_work.verdict import Verdict, wrong_entries, wrong_mirror
from lsqteach.topics.householder.hand_work.work_text import FINAL_KINDS, label
from lsqteach.topics.reflection.mirror_plane import (
    MARGIN,
    draw_circle,
    draw_mirror,
    flat,
    plane,
    row,
)
from lsqteach.view.drawing.drawing import Drawing
from lsqteach.view.drawing.frame import Frame
from lsqteach.view.text.formula import Formula, formula, matrix
from lsqteach.view.text.numbers import number_text

WHERE, WHAT, WORKED = range(3)
_LOOK = "Look for it yourself first, or ask for a hint."


def help_frame(verdict: Verdict, stage: int, given: Formula) -> Frame:
    """Where the mistake is; then what kind it is, with the mirror; then the worked step."""
    name = label(verdict.first_wrong or "")
    if stage == WHERE:
        return Frame(verdict.where, formulas=[given], why=f"{_LOOK} {verdict.later}".strip())
    if stage == WORKED:
        return Frame(f"The way to {name}", formulas=[_worked_lines(verdict)])
    title = f"What went wrong in {name}"
    if mirror := wrong_mirror(verdict):
        a, v = mirror
        lands = reflect(v, a)
        if abs(lands[1:]).max(initial=0) > 1e-3 * abs(a).max():
            sent = formula("Ha = {}", row(np.where(abs(lands) < 1e-12 * abs(a).max(), 0, lands)))
            why = f"{verdict.why} With your mirror, Ha misses both rings on the first axis."
            return Frame(title, [mirror_picture(a, lands)], [sent], why, beside=True)
    return Frame(title, formulas=[given], why=verdict.why)


def _worked_lines(verdict: Verdict) -> tuple[Formula | str, ...]:
    """One step in full. For a result of the whole sweep, only what fits on the screen."""
    passages, name = verdict.answer.passages, verdict.first_wrong
    if name not in FINAL_KINDS:
        return tuple(line for passage in passages for line in passage.formulas)
    matrices = [p.formulas[-1] for p in passages if p.title.startswith("Step ")]
    if name == "x":
        rest = (p.formulas or (p.why,) for p in passages[len(matrices) + 1 :] or passages[-1:])
        return (matrices[-1], *(line for lines in rest for line in lines))
    return (*matrices, *(passages[-1].formulas if name == "Q" else ()))


def factors_help_frame(verdict: Verdict, stage: int, given: Formula, A: Any) -> Frame:
    """The same when only Q and R are asked for, so that no reflection need have been used."""
    name = label(verdict.first_wrong or "")
    if stage == WHERE:
        return Frame(f"There is a mistake in {name}.", formulas=[given], why=_LOOK)
    if stage == WHAT:
        why = (
            f"{wrong_entries(verdict)} Each column qₖ of Q has length 1 and is normal to the "
            "others, and the entry of R in row j, column k is qⱼᵀaₖ."
        )
        return Frame(f"What went wrong in {name}", formulas=[given], why=why)
    for arithmetic in ("exact", "float64"):
        with suppress(LsqError):
            factors = formula("Q = {},  R = {}", *qr(A, "cgs", arithmetic))
            why = "A column of Q and its row of R may both have the other sign."
            return Frame("The factors", formulas=[factors], why=why)
    return help_frame(verdict, stage, given)


def mirror_picture(a: Vector, lands: Vector) -> Drawing:
    """a, and where the student's mirror really sends it, beside the two places where it should."""
    start, end = flat(a), flat(lands)
    if len(a) > 2 and a[1:] @ lands[1:] < 0:
        end[1] = -end[1]  # on the far side of the axis
    length = hypot(*start)
    alt = (
        f"Your mirror sends a to a point {number_text(abs(end[1]), 3)} away from the first axis. "
        "Two rings on that axis mark where it should land."
    )
    picture = plane(alt, length * 1.42 / MARGIN, len(a), height=290)
    draw_circle(picture, length)
    draw_mirror(picture, start - end, "your mirror")
    picture.line([start, end], "muted", width=1, dashed=True)
    for side in (-length, length):
        picture.marker((side, 0), "ink", hollow=True)
    picture.arrow(start, "a", "a")
    picture.arrow(end, "Ha", "Ha")
    return picture.drawing


def problem_formula(A: np.ndarray, b: Vector | None, k: int = 0) -> Formula:
    """The problem, or the student's own matrix after step k."""
    name = label(f"A{k}" if k else "A")
    if b is None:
        return formula(f"{name} = {{}}", matrix(A, digits=9))
    name = f"[{name} | {label(f'b{k}' if k else 'b')}]"
    return formula(f"{name} = {{}}", matrix(np.column_stack([A, b]), digits=9, bar=A.shape[1]))
