"""A polynomial through the census figures, and what the choice of basis does to κ."""

from functools import cache

import numpy as np

from lsqteach.solvers.accuracy import correct_digits
from lsqteach.topics.conditioning.experiments import Outcome
from lsqteach.topics.conditioning.polynomial_bases import polynomial_bases, race
from lsqteach.topics.data.examples import POPULATION
from lsqteach.view.drawing.drawing import Drawing
from lsqteach.view.drawing.frame import Frame, TextTable
from lsqteach.view.drawing.plot import Axis, plot
from lsqteach.view.text.numbers import scientific

YEARS = np.arange(1900.0, 2001, 10)
MILLIONS = np.array(POPULATION)
DEGREES = range(1, len(YEARS))
BASES = polynomial_bases(YEARS)
SHAPES = dict(zip(BASES, ("circle", "square", "triangle", "diamond", "plus"), strict=True))


@cache
def condition(basis: str, degree: int) -> float:
    return BASES[basis].condition(YEARS, degree)


@cache
def outcomes(basis: str, degree: int) -> dict[str, Outcome]:
    return race(BASES[basis].matrix(YEARS, degree), MILLIONS)


def degree_frame(degree: int, basis: str) -> Frame:
    rows = [
        (
            f"{'▸ ' * (name == basis)}{name}: {_described(name)}",
            scientific(condition(name, degree)),
            *map(_digits, outcomes(name, degree).values()),
        )
        for name in BASES
    ]
    table = TextTable(("basis", "κ(A)", "digits, householder", "digits, normal"), rows)
    pictures = [_curves(degree, basis), _conditions(degree, basis)]
    return Frame(f"US population, degree {degree}, in the {basis} basis", pictures, table=table)


def _described(name: str) -> str:
    basis = BASES[name]
    s = f"(t − {basis.centre:g})" if basis.centre else "t"
    s = s if basis.width == 1 else f"{s}/{basis.width:g}"
    return f"Tₖ({s})" if basis.is_chebyshev else f"powers of {s}"


def _digits(outcome: Outcome) -> str:
    return outcome.failure or f"{correct_digits(outcome.x, outcome.exact):.0f}"


def _curves(degree: int, basis: str) -> Drawing:
    alt = f"The 11 census figures, and the polynomial of degree {degree} that each method finds."
    across = Axis(1890, 2010, "year", ticks=range(1900, 2001, 25))
    view = plot(alt, across, Axis(0, 350, "millions"), (425, 270))
    t, entries = np.linspace(1890, 2010, 161), []
    for method, outcome in outcomes(basis, degree).items():
        is_dashed = method == "normal"
        if not outcome.failure:
            p = BASES[basis].matrix(t, degree) @ np.array(outcome.x)
            view.curve(t, p, method, width=2.5, dashed=is_dashed)
        name = f"{method}: {outcome.failure}" if outcome.failure else method
        entries.append((name, method, "dashed" if is_dashed else "line"))
    for point in zip(YEARS, MILLIONS, strict=True):
        view.marker(point, "b", size=4)
    view.legend(entries, at=(view.box[2] - 195, view.box[3] - 34))  # the curves keep out of there
    return view.drawing


def _conditions(degree: int, basis: str) -> Drawing:
    alt = "κ of the design matrix against the degree, on a log axis, for each of five bases."
    across = Axis(0.5, DEGREES[-1] + 0.5, "degree", ticks=DEGREES)
    view = plot(alt, across, Axis(1e-4, 1e26, "κ(A)", log=True), (425, 270))
    view.line([(degree, 1e-4), (degree, 1e26)], "guess", width=8, opacity=0.3)
    for name in BASES:
        colour, values = "fit" if name == basis else "muted", [condition(name, k) for k in DEGREES]
        view.curve(DEGREES, values, colour, width=3 if name == basis else 1)
        for point in zip(DEGREES, values, strict=True):
            view.marker(point, colour, shape=SHAPES[name], size=3.5)
    for name, k, offset in (
        ("raw", 4, (-8, -8)),
        ("scaled", 9, (-4, -12)),
        ("centred", 10, (8, 26)),
        ("centred and scaled", 10, (8, -14)),
    ):
        view.text((k, condition(name, k)), name, offset=offset, size=14, anchor="end")
    view.text((10, 0.01), "Chebyshev", offset=(8, 0), size=14, anchor="end")
    return view.drawing
