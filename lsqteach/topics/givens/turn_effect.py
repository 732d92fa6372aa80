"""For the tutor: where a student's own rotation sends the pair (f, g)."""

from math import hypot

import numpy as np

from lsqteach.topics.givens.order import Turn
from lsqteach.tutor.calculation import Run
from lsqteach.tutor.description import Effect
from lsqteach.view.drawing.drawing import CIRCLE
from lsqteach.view.drawing.plot import Axis, plot
from lsqteach.view.text.formula import listed

NONE_LEFT = Turn(0, 1, 0)  # when all is cleared, a further rotation is I


def wrong_turn(s: Run, k: int, in_A: bool = False) -> Effect | None:
    p, i, j = s[f"turn{k}"] or NONE_LEFT
    start = s.plain(f"pair{k}")[:, 0]
    end, length = s.plain(f"applied{k}")[np.ix_([p, i], [p, i])] @ start, hypot(*start)
    if in_A:
        end = s.plain(f"A{k}")[[p, i], j]
    if not 0.005 * length < min(hypot(end[0] - side, end[1]) for side in (length, -length)):
        return None
    reach = 1.5 * max(length, hypot(*end))
    before, now = (listed(pair.round(9), 4).text for pair in (start, end))
    caption = (
        f"Your numbers send (f, g) = {before} to {now}. The rotation must keep the length "
        "and make the second entry 0, so the arrow should end at one of the two small rings."
    )
    across, up = (Axis(-reach, reach, f"row {row + 1}") for row in (p, i))
    picture = plot(caption, across, up, (290, 290), equal=True)
    picture.line(length * CIRCLE, "muted", width=1, dashed=True)
    for side in (-length, length):
        picture.marker((side, 0), "ink", hollow=True)
    picture.arrow(start, "a", "(f, g)")
    picture.arrow(end, "Ha", "yours")
    return Effect(picture.drawing, caption)
