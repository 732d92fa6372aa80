"""For the tutor: the curve that a student's own numbers lead to, drawn through the points."""

import numpy as np

from lsqteach.tutor.calculation import Run
from lsqteach.tutor.description import Effect
from lsqteach.tutor.effects import TOLERANCE
from lsqteach.view.drawing.plot import Axis, plot
from lsqteach.view.text.numbers import number_text

MODELS = {2: ("line", "x₁t + x₂"), 3: ("parabola", "x₁t² + x₂t + x₃")}


def column_powers(s: Run, n: int) -> list[int]:
    """Of t, in the order of the columns."""
    if (A := s.problem.given.get("A")) is not None:
        return list(range(n))[:: 1 if (A[:, 0] == 1).all() else -1]
    return list(range(n))[:: s.choose("order", (-1, 1))]


def own_curve(s: Run) -> Effect | None:
    t, b, x = (s.plain(name)[:, 0] for name in ("t", "b", "own_x"))
    margin = 0.1 * np.ptp(t)
    across = np.linspace(t.min() - margin, t.max() + margin, 40)
    curve, fitted = (np.power.outer(at, column_powers(s, len(x))) @ x for at in (across, t))
    low, high = min(b.min(), fitted.min()), max(b.max(), fitted.max())
    A = s.problem.A
    own, least = (((b - p) ** 2).sum() for p in (fitted, A @ np.linalg.lstsq(A, b, rcond=None)[0]))
    if not (0 < high - low < np.inf and own - least > TOLERANCE * least + 1e-12 * (b @ b)):
        return None  # it would look just like the best one
    name = MODELS[len(x)][0]
    whose = f"your {name}" if s.has("x") else f"the {name} that your numbers lead to"
    caption = (
        f"This is {whose}. The squares of its residuals add up to {number_text(own, 4)}. "
        f"The best {name} has only {number_text(least * (least > 1e-12 * own), 4)}."
    )
    pad = 0.12 * (high - low)
    axes = Axis(across[0], across[-1], "t"), Axis(low - pad, high + 2.5 * pad, "b")
    picture = plot(caption, *axes, (340, 260))
    picture.curve(across, curve, "guess")
    picture.legend([(f"your {name}", "guess", "line")])
    picture.legend([("residuals", "residual", "line")], at=(150, 14))
    for point, on_curve in zip(zip(t, b, strict=True), fitted, strict=True):
        picture.line([point, (point[0], on_curve)], "residual", width=2)
        picture.marker(point, "b")
    return Effect(picture.drawing, caption)
