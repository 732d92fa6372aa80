"""What the practice widgets show: the problem, and help that comes in stages."""

from math import hypot

import numpy as np

from lsqteach.explain.formula import Formula, formula, matrix
from lsqteach.explain.numbers import number_text
from lsqteach.figures.drawing import Drawing
from lsqteach.figures.frame import Frame
from lsqteach.figures.scenes.mirror_plane import MARGIN, draw_circle, draw_mirror, flat, plane, row
from lsqteach.maths.record import Vector
from lsqteach.maths.reflection import reflect
from lsqteach.practice.hand_work import Verdict, wrong_mirror
from lsqteach.practice.work_text import label

WHERE, WHAT, WORKED = range(3)


def help_frame(verdict: Verdict, stage: int, given: Formula) -> Frame:
    """Where the mistake is; then what kind it is, with the mirror; then the worked step."""
    name = label(verdict.first_wrong or "")
    if stage == WHERE:
        why = f"{verdict.later} Look for it yourself first, or ask for a hint."
        return Frame(verdict.where, formulas=[given], why=why.strip())
    if stage == WORKED:
        passages = verdict.answer.passages
        if verdict.first_wrong == "x":
            passages = tuple(p for p in passages if not p.title.startswith("Step "))
        elif len(passages) > 2:  # R, Q or Qᵀb: the matrix after each step, and no more
            steps = [p for p in passages if p.title.startswith("Step ")]
            last = passages[-1].formulas if verdict.first_wrong == "Q" else ()
            return Frame(f"The way to {name}", formulas=[(*(p.formulas[-1] for p in steps), *last)])
        lines = tuple(line for passage in passages for line in passage.formulas)
        return Frame(f"The way to {name}", formulas=[lines], why="" if lines else passages[-1].why)
    title = f"What went wrong in {name}"
    if mirror := wrong_mirror(verdict):
        a, v = mirror
        lands = reflect(v, a)
        if abs(lands[1:]).max(initial=0) > 1e-3 * abs(a).max():
            sent = formula("Ha = {}", row(np.where(abs(lands) < 1e-12 * abs(a).max(), 0, lands)))
            why = f"{verdict.why} With your mirror, Ha misses the first axis."
            return Frame(title, [mirror_picture(a, lands)], [sent], why, beside=True)
    return Frame(title, formulas=[given], why=verdict.why)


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
    picture = plane(alt, length * 1.3 / MARGIN, len(a), height=290)
    draw_circle(picture, length)
    draw_mirror(picture, start - end, "your mirror")
    picture.line([start, end], "muted", width=1, dashed=True)
    for side in (-length, length):
        picture.marker((side, 0), "good", hollow=True)
    picture.arrow(start, "a", "a")
    picture.arrow(end, "bad", "Ha")
    return picture.drawing


def problem_formula(A: np.ndarray, b: Vector | None, k: int = 0) -> Formula:
    """The problem, or the student's own matrix after step k."""
    name = label(f"A{k}" if k else "A")
    if b is None:
        return formula(f"{name} = {{}}", matrix(A, digits=9))
    name = f"[{name} | {label(f'b{k}' if k else 'b')}]"
    return formula(f"{name} = {{}}", matrix(np.column_stack([A, b]), digits=9, bar=A.shape[1]))
