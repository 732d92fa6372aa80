"""An orthogonal matrix keeps a circle, and another matrix squashes it."""

import numpy as np

from lsqteach.numbers import Matrix, Vector
from lsqteach.topics.conditioning.stretch import Stretch, stretch
from lsqteach.topics.problem.best import DIGITS, without_noise
from lsqteach.view.drawing.drawing import CIRCLE, Drawing
from lsqteach.view.drawing.frame import Frame
from lsqteach.view.drawing.plot import Axis, Plot, plot
from lsqteach.view.text.formula import Formula, formula
from lsqteach.view.text.numbers import number_text

# The letter F has no symmetry, so it tells a turn from a mirror image.
_LETTER = np.array(
    [(0, 0), (1, 0), (1, 2), (2.5, 2), (2.5, 3), (1, 3), (1, 4), (3, 4), (3, 5), (0, 5)]
) * 0.22 - (0.3, 0.55)


def turning(degrees: float, mirrored: bool) -> Matrix:
    """The rotation by this angle, after a reflection in the first axis if `mirrored`."""
    c, s = np.cos(np.radians(degrees)), np.sin(np.radians(degrees))
    return without_noise(np.array([[c, -s], [s, c]]) * (1, -1 if mirrored else 1), 1)


def circle_frame(angle: float, mirrored: bool, M: Matrix, x: Vector) -> Frame:
    Q, x, found = turning(angle, mirrored), np.asarray(x, dtype=float), stretch(M)
    before = _image(np.eye(2), x, "", 1.8, "guess")
    before.handle("x", x, "guess", "x")
    reach = max(1.8, 1.2 * found.most)
    pictures: list[Drawing] = [
        axes.drawing for axes in (before, _image(Q, x, "Q", 1.8), _image(M, x, "M", reach))
    ]
    return Frame(
        f"x has the length {number_text(np.linalg.norm(x), DIGITS)}. Q "
        f"{'reflects it, and ' if mirrored else ''}rotates it by {number_text(angle)}°",
        pictures,
        [_facts("Q", Q, x), _facts("M", M, x)],
        _verdict(found),
    )


def _verdict(found: Stretch) -> str:
    miss = max(abs(found.most - 1), abs(found.least - 1))
    if miss < 1e-12:
        return "M is orthogonal too: MᵀM = I, and it keeps the circle."
    if miss < 0.01:
        return "M is nearly orthogonal. For an exact entry, type a fraction or a root: 1/sqrt(2)."
    if not found.least:
        return "M is singular: it flattens the circle, and nothing can undo that."
    least, most = (number_text(size, DIGITS) for size in (found.least, found.most))
    if least == most:
        return f"The circle stays round, but M multiplies every length by {most}."
    return f"Q keeps every length. M stretches by as little as {least} and as much as {most}."


def _facts(name: str, M: Matrix, x: Vector) -> tuple[Formula, ...]:
    products = without_noise(M.T @ M, np.abs(M).T @ np.abs(M))
    length = np.linalg.norm(without_noise(M @ x, np.abs(M) @ np.abs(x)))
    return (
        formula(f"{name} = {{}}", M, digits=3),
        formula(f"{name}ᵀ{name} = {{}}", products, digits=DIGITS),
        formula(f"‖{name}x‖ = {{}}", length, digits=DIGITS),
        formula(f"κ({name}) = {{}}", stretch(M).condition, digits=DIGITS),
    )


def _image(M: Matrix, x: Vector, name: str, reach: float, colour: str = "fit") -> Plot:
    caption = f"after {name}" if name else "before"
    alt = f"The unit circle, a letter F and the vector x, {caption}."
    axes = plot(alt, Axis(-reach, reach, caption), Axis(-reach, reach), (0, 232), equal=True)
    axes.polygon(CIRCLE, stroke="muted", width=1, dashed=True)
    axes.polygon(CIRCLE @ M.T, fill=colour, stroke=colour, opacity=0.12, width=2.5)
    axes.polygon(_LETTER @ M.T, fill="muted", opacity=0.4)
    axes.arrow(M @ x, colour, f"{name}x")
    return axes
