"""A vector and its reflection, the properties of H, and what the 2 in it is for.

The vectors come in as exact numbers, so that each property holds to the last digit.
"""

from collections.abc import Callable
from math import hypot

import numpy as np

from lsqteach.algorithms import mirror_matrix, reflect
from lsqteach.errors import InputError
from lsqteach.numbers import EXACT, Matrix, Number, Vector, dot, norm
from lsqteach.topics.reflection.mirror_plane import (
    DIGITS,
    add_handle,
    along_mirror,
    decimals,
    draw_circle,
    draw_mirror,
    plane,
    reach_for,
    row,
)
from lsqteach.view.drawing.drawing import CIRCLE, Drawing, Point
from lsqteach.view.drawing.frame import Frame, Line
from lsqteach.view.drawing.plot import Plot
from lsqteach.view.drawing.space import Space
from lsqteach.view.text.formula import Formula, factor, formula, matrix
from lsqteach.view.text.numbers import number_text

NO_MIRROR = "v = 0 has no direction, so there is no hyperplane and no u. We agree that H = I."


def mirror_frame(v: Vector, a: Vector, view: Point = (-55, 22)) -> Frame:
    _require_sizes(v, a, (2, 3))
    Ha = reflect(v, a)
    picture = _in_plane(v, a, Ha).drawing if len(v) == 2 else _in_space(v, a, Ha, view)
    lines: list[Line] = [(formula("v = {}", _row(v)), formula("a = {}", _row(a)))]
    if not v.any():
        return Frame("No reflection", [picture], lines, NO_MIRROR, beside=True)
    u = v / norm(v)
    height = decimals(dot(u, a))
    filled = formula("{} − 2·{}·{}", _row(a), factor(height, DIGITS), _row(u))
    lines += [
        formula("u = v/‖v‖ = {}", _row(u)),
        (formula("uᵀa = {}", height, digits=DIGITS), "the component of a along u"),
        formula("Ha = a − 2(uᵀa)u = {} = {}", filled, _row(Ha)),
        _lengths(a, Ha, "Ha"),
    ]
    if not a.any():
        why = "a = 0 lies in every hyperplane through 0, so it stays where it is."
    elif height == 0:
        why = "a lies in the hyperplane: uᵀa = 0, so it stays where it is."
    elif (Ha == -a).all():
        why = "a is orthogonal to the hyperplane, so it is reversed: Ha = −a."
    else:
        why = "Subtract (uᵀa)u once to reach the hyperplane. Subtract it again to reach Ha."
    return Frame("a and its reflection", [picture], lines, why, beside=True)


def _require_sizes(v: Vector, a: Vector, sizes: tuple[int, ...]) -> None:
    if len(v) != len(a) or len(v) not in sizes:
        raise InputError(
            f"This picture needs {' or '.join(map(str, sizes))} entries in v, and as many in a. "
            f"v has {len(v)} and a has {len(a)}."
        )


def _row(x: Vector) -> Formula:
    return row(decimals(x))


def _matrix(M: Matrix) -> Formula:
    return matrix(decimals(M), 3)


def _lengths(a: Vector, image: Vector, name: str) -> Line:
    before, after = (hypot(*decimals(x)) for x in (a, image))
    return (
        formula("‖a‖ = {}", before, digits=DIGITS),
        formula(f"‖{name}‖ = {{}}", after, digits=DIGITS),
    )


def _alt(v: Vector, a: Vector, image: Vector) -> str:
    return f"The hyperplane is normal to {_row(v).text}. {_row(a).text} goes to {_row(image).text}."


def _in_plane(v: Vector, a: Vector, image: Vector, name: str = "Ha") -> Plot:
    reach = reach_for(v, a)
    picture = plane(_alt(v, a, image), reach)
    v, a, image = decimals(v), decimals(a), decimals(image)
    draw_mirror(picture, v)
    picture.line([a, image], "v", width=1.5, dashed=True)
    picture.arrow(v, "v", "v", width=2)
    _arrow_and_image(picture, a, image, "a", name)
    add_handle(picture, "v", v, "v", reach)
    add_handle(picture, "a", a, "a", reach)
    return picture


def _arrow_and_image(
    picture: Plot | Space, a: Vector, image: Vector, name: str, image_name: str
) -> None:
    stays = (a == image).all()
    picture.arrow(image, "Ha", "" if stays else image_name, width=4)
    picture.arrow(a, "a", f"{name} = {image_name}" if stays else name)


def _in_space(v: Vector, a: Vector, Ha: Vector, view: Point) -> Drawing:
    drawing = Drawing(400, 380, _alt(v, a, Ha))
    v, a, Ha = decimals(v), decimals(a), decimals(Ha)
    radius = 1.1 * max(hypot(*v), hypot(*a)) or 1
    space = Space(drawing, radius, view)
    if v.any():
        in_mirror = np.linalg.svd(v[None, :])[2][1:]
        space.polygon(radius * CIRCLE @ in_mirror, fill="mirror", stroke="mirror", opacity=0.2)
        space.line([np.zeros(3), (a + Ha) / 2], "mirror", width=1.5)
        drawing.marker(space.pixels((a + Ha) / 2), "mirror", size=4)
    space.axes()
    space.line([a, Ha], "v", width=1.5, dashed=True)
    space.arrow(v, "v", "v", width=2)
    _arrow_and_image(space, a, Ha, "a", "Ha")
    space.turnable("view")
    return drawing


Shown = tuple[Plot, list[Line], str]


def _symmetric(v: Vector, a: Vector, H: Matrix) -> Shown:
    lines: list[Line] = [formula("Hᵀ = I − 2(uuᵀ)ᵀ = {}", _matrix(H.T))]
    why = "Entry (i, j) of uuᵀ is entry i of u times entry j of u, and so is entry (j, i)."
    return _in_plane(v, a, H @ a), lines, why


def _orthogonal(v: Vector, a: Vector, H: Matrix) -> Shown:
    picture = _in_plane(v, a, H @ a)
    draw_circle(picture, hypot(*decimals(a)))
    lines: list[Line] = [
        formula("HᵀH = I − 4uuᵀ + 4u(uᵀu)uᵀ = {}", _matrix(H.T @ H)),
        _lengths(a, H @ a, "Ha"),
    ]
    return picture, lines, "uᵀu = 1, so the last two terms cancel. Ha stays on the circle of a."


def _undoes_itself(v: Vector, a: Vector, H: Matrix) -> Shown:
    lines: list[Line] = [
        (formula("a = {}", _row(a)), formula("Ha = {}", _row(H @ a))),
        formula("H(Ha) = HᵀHa = {}", _row(H @ (H @ a))),
    ]
    why = "Reflecting twice gives a again: H is its own inverse."
    return _in_plane(v, a, H @ a), lines, why


def _turns_u(v: Vector, a: Vector, H: Matrix) -> Shown:
    picture, u = _mirror_alone(v, a, v, H @ v), v / norm(v)
    picture.arrow(decimals(H @ v), "Ha", "Hv", width=4)
    lines: list[Line] = [
        formula("u = {}", _row(u)),
        formula("Hu = u − 2u(uᵀu) = {}", _row(H @ u)),
    ]
    return picture, lines, "uᵀu = 1, so Hu = u − 2u. Each multiple of u is reversed, v too."


def _keeps_w(v: Vector, a: Vector, H: Matrix) -> Shown:
    w = along_mirror(v)
    picture = _mirror_alone(v, a, w, H @ w)
    _arrow_and_image(picture, decimals(w), decimals(H @ w), "w", "Hw")
    height = decimals(dot(v, w) / norm(v))
    lines: list[Line] = [
        (formula("w = {}", _row(w)), formula("uᵀw = {}", height)),
        formula("Hw = w − 2u(uᵀw) = {}", _row(H @ w)),
    ]
    return picture, lines, "w lies in the hyperplane: uᵀw = 0, so nothing is subtracted."


def _mirror_alone(v: Vector, a: Vector, x: Vector, Hx: Vector) -> Plot:
    reach = reach_for(v, a)
    picture = plane(_alt(v, x, Hx), reach)
    draw_mirror(picture, decimals(v))
    picture.arrow(decimals(v), "v", "v", width=2)
    add_handle(picture, "v", decimals(v), "v", reach)
    return picture


PROPERTIES: dict[str, Callable[[Vector, Vector, Matrix], Shown]] = {
    "H is symmetric": _symmetric,
    "H is orthogonal": _orthogonal,
    "H undoes itself": _undoes_itself,
    "Hu = −u": _turns_u,
    "Hw = w in the hyperplane": _keeps_w,
}


def property_frame(v: Vector, a: Vector, claim: str) -> Frame:
    _require_sizes(v, a, (2,))
    H = mirror_matrix(v, 2)
    if not v.any():
        lines: list[Line] = [formula("H = {}", _matrix(H))]
        return Frame("No reflection", [_in_plane(v, a, a).drawing], lines, NO_MIRROR, beside=True)
    picture, lines, why = PROPERTIES[claim](v, a, H)
    first = formula("H = I − 2uuᵀ = {}", _matrix(H))
    return Frame(claim, [picture.drawing], [first, *lines], why, beside=True)


def factor_frame(v: Vector, a: Vector, c: float) -> Frame:
    """What M = I − c·uuᵀ does to a, and to the whole circle through a."""
    _require_sizes(v, a, (2,))
    exact_c = EXACT.number(round(c, 10))
    M = mirror_matrix(v, exact_c)
    picture, radius = _in_plane(v, a, M @ a, "Ma"), hypot(*decimals(a))
    draw_circle(picture, radius)
    picture.polygon(radius * CIRCLE @ decimals(M), fill="Ha", stroke="Ha", opacity=0.12)
    lines: list[Line] = [
        formula("M = I − {}·uuᵀ = {}", c, _matrix(M)),
        formula("MᵀM = {}", _matrix(M.T @ M)),
        formula("Ma = {}", _row(M @ a)),
        _lengths(a, M @ a, "Ma"),
    ]
    kind, why = _kind_of(exact_c) if v.any() else ("no reflection", NO_MIRROR)
    return Frame(f"Factor {number_text(c)}: {kind}", [picture.drawing], lines, why, beside=True)


def _kind_of(c: Number) -> tuple[str, str]:
    if c == 0:
        return "nothing moves", "With the factor 0 nothing is subtracted, and M = I."
    if c == 1:
        return "a projection", (
            "The whole circle is projected onto the line. Many vectors now share one image, so M "
            "has no inverse, and lengths are not kept."
        )
    if c == 2:
        return (
            "a reflection",
            "The circle is mapped onto itself: MᵀM = I, and every length is kept.",
        )
    verb = "squashed" if c < 2 else "stretched"
    return f"the circle is {verb}", (
        f"The component along u is multiplied by {number_text(decimals(1 - c))}. "
        "The shaded shape is the image of the dashed circle."
    )
