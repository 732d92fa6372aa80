"""a slides toward the axis, and the cancelling sign loses its digits."""

from functools import lru_cache

import numpy as np

from lsqteach.numbers import FLOAT64, Arithmetic, Number, Vector, as_fraction
from lsqteach.solvers.accuracy import MOST_DIGITS
from lsqteach.topics.reflection.alpha_hunt import ALL_ZERO
from lsqteach.topics.reflection.cancellation import SignTrial, toward_axis, try_sign
from lsqteach.topics.reflection.mirror_plane import decimals
from lsqteach.topics.reflection.record import record_check
from lsqteach.view.drawing.drawing import Drawing
from lsqteach.view.drawing.frame import Frame, TextTable
from lsqteach.view.drawing.plot import Axis, plot
from lsqteach.view.text.formula import listed
from lsqteach.view.text.numbers import number_text, split_digits
from lsqteach.view.text.tables import Cell

DEEPEST = 12  # powers of 10
_LOOKS = {"stable": ("good", "circle"), "cancelling": ("bad", "square")}


def cancellation_frame(a: Vector, k: float, arithmetic: Arithmetic = FLOAT64) -> Frame:
    start = decimals(a)
    a, shown = arithmetic.array(toward_axis(start, k)), min(arithmetic.digits, MOST_DIGITS)
    stable, cancelling = trials = [try_sign(a, sign) for sign in _LOOKS]
    rows: list[list[Cell]] = [
        ["α", *(number_text(as_fraction(t.check.reflector.alpha), shown) for t in trials)],
        ["v(1) = a₁ + α", *(_marked(t, shown) for t in trials)],
        ["true v(1)", *(number_text(t.true_v1, shown, longest=0) for t in trials)],
        ["left where 0 should be", *(_leftover(t) for t in trials)],
    ]
    picture = _picture(tuple(start), k, arithmetic, trials)
    title = f"a = {listed(decimals(a), 3, most=5).text} in {arithmetic.name}"
    table = TextTable(("", *_LOOKS), rows)
    return Frame(title, [picture], (), _verdict(a, stable, cancelling, shown), table, beside=True)


def _right_digits(trial: SignTrial, shown: int) -> int:
    return min(round(trial.digits), shown)


def _marked(trial: SignTrial, shown: int) -> Cell:
    """The computed v(1), cut where its digits stop being right."""
    text = number_text(as_fraction(trial.check.reflector.v[0]), shown)
    return split_digits(text, _right_digits(trial, shown))


def _leftover(trial: SignTrial) -> str:
    under: list[Number] = [0, *trial.check.Ha[1:]]
    return number_text(float(max(under, key=abs)), 2)


def _verdict(a: Vector, stable: SignTrial, cancelling: SignTrial, shown: int) -> str:
    if not a.any():
        return ALL_ZERO
    if not a[1:].any():
        return "a is on the axis. The cancelling sign gives v = 0, rightly, and we take H = I."
    if cancelling.check.reflector.v[0] == 0:
        return (
            "‖a‖ has rounded to |a₁|, so the cancelling v(1) is 0 and has no right digit. "
            "That reflector only changes the signs of the lower entries, and clears nothing."
        )
    return (
        f"Of {shown} digits in v(1), the stable sign has about {_right_digits(stable, shown)} "
        f"right, and the cancelling sign {_right_digits(cancelling, shown)}. "
        "Wrong digits are underlined."
    )


@lru_cache(maxsize=16)
def _errors(a: tuple[float, ...], sign: str, arithmetic: Arithmetic) -> tuple[Vector, Vector]:
    ks = np.arange(0, DEEPEST + 0.1, 0.25)
    slid = (arithmetic.array(toward_axis(np.array(a), k)) for k in ks)
    return ks, np.array([record_check(x, sign).error for x in slid])


def _picture(
    a: tuple[float, ...], k: float, arithmetic: Arithmetic, trials: list[SignTrial]
) -> Drawing:
    floor = arithmetic.eps / 100  # a log scale has no 0, so smaller misses are drawn here
    misses = " and ".join(number_text(trial.check.error, 2) for trial in trials)
    picture = plot(
        f"How far Ha misses its target as a nears the axis. Here the stable and the cancelling "
        f"sign miss by {misses} of its length.",
        Axis(-0.2, DEEPEST + 0.2, "k: the entries under a₁ are divided by 10ᵏ"),
        Axis(floor / 3, min(30 * arithmetic.eps**0.5, 1), "error of Ha, relative to ‖a‖", log=True),
        (440, 320),
    )
    picture.line([(k, picture.y.low), (k, picture.y.high)], "guess", width=1.5)
    picture.line(
        [(-1, arithmetic.eps), (DEEPEST + 1, arithmetic.eps)], "muted", width=1, dashed=True
    )
    picture.text((DEEPEST, arithmetic.eps), "ε", "muted", (0, -10))
    picture.text((DEEPEST, floor), "this small, or 0", "muted", (0, -9), size=14, anchor="end")
    for (sign, (colour, shape)), trial in zip(_LOOKS.items(), trials, strict=True):
        ks, errors = _errors(a, sign, arithmetic)
        picture.curve(ks, errors.clip(floor), colour, dashed=sign == "cancelling")
        picture.marker((k, max(trial.check.error, floor)), colour, shape=shape, size=6)
    picture.legend([(sign, *look) for sign, look in _LOOKS.items()], at=(picture.box[2] - 110, 14))
    return picture.drawing
