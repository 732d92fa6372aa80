"""What a reflection costs: operations counted beside their formulas, and seconds measured."""

from collections.abc import Sequence
from functools import cache

from lsqteach.topics.cost.counts import WAYS, Timing, count_operations, estimate_operations, sample
from lsqteach.view.drawing.drawing import Drawing
from lsqteach.view.drawing.frame import Frame, TextTable
from lsqteach.view.drawing.plot import Axis, plot
from lsqteach.view.text.numbers import number_text

_NAMES = {"rank-1": "A − 2u(uᵀA)", "forming H": "form H, multiply", "sweep": "the whole sweep"}
_COLOURS = {"rank-1": "good", "forming H": "bad", "sweep": "householder"}


@cache
def _counted(m: int, n: int, way: str) -> int:
    return count_operations(sample(m, n), way)


def count_frame(m: int, n: int) -> Frame:
    counts = {way: _counted(m, n, way) for way in WAYS}
    estimates = {way: estimate_operations(m, n, way) for way in WAYS}
    formulas = ("4mn", "2m²n", "2mn² − 2n³/3" if m >= n else "2nm² − 2m³/3")
    rows = [
        [
            _NAMES[way],
            f"{counts[way]:,}",
            text,
            f"{estimates[way]:,.0f}",
            f"{counts[way] / estimates[way]:.2f}",
        ]
        for way, text in zip(WAYS, formulas, strict=True)
    ]
    why = (
        f"One reflection with H written out takes {counts['forming H'] / counts['rank-1']:.1f} "
        "times the operations of the rank-1 update."
    )
    if counts["forming H"] > counts["sweep"]:
        why += " That is more than the whole sweep."
    table = TextTable(("", "counted", "formula", "its value", "counted / formula"), rows)
    return Frame(f"Operations for m = {m}, n = {n}", [_bars(counts, estimates)], (), why, table)


def _bars(counts: dict[str, int], estimates: dict[str, float]) -> Drawing:
    alt = "; ".join(f"{_NAMES[way]}: {count:,} operations" for way, count in counts.items())
    drawing, left = Drawing(440, 190, f"Bars. {alt}."), 4
    per_operation = 430 / max(*counts.values(), *estimates.values())
    for i, way in enumerate(WAYS):
        y, at = 38 + 54 * i, left + estimates[way] * per_operation
        drawing.text((left, y - 24), f"{_NAMES[way]}: {counts[way]:,}", size=17, anchor="start")
        bar = (left, y - 10, counts[way] * per_operation, 20)
        drawing.rectangle(bar, fill=_COLOURS[way], opacity=0.75)
        drawing.line([(at, y - 13), (at, y + 13)], width=2.5)
    caption = "Each bar is a count. The upright stroke is its formula."
    drawing.text((left, 176), caption, "muted", 15, "start")
    return drawing


def time_frame(timings: Sequence[Timing]) -> Frame:
    last, ms = timings[-1], [timing.m for timing in timings]
    times = {
        "rank-1": [timing.rank_one for timing in timings],
        "forming H": [timing.forming for timing in timings],
    }
    every = [*times["rank-1"], *times["forming H"]]
    picture = plot(
        "The time of one reflection against the number of rows, by the rank-1 update and by "
        "forming H. Both axes are logarithmic.",
        Axis(ms[0] / 1.2, ms[-1] * 1.2, "rows m", log=True, ticks=ms),
        Axis(min(every) / 4, max(every) * 4, "seconds", log=True),
        (430, 340),
    )
    shapes = {"rank-1": "circle", "forming H": "square"}
    for way, seconds in times.items():
        picture.curve(ms, seconds, _COLOURS[way])
        for point in zip(ms, seconds, strict=True):
            picture.marker(point, _COLOURS[way], shape=shapes[way])
    picture.legend([(_NAMES[way], _COLOURS[way], shapes[way]) for way in reversed(times)])
    rows = [
        [f"{t.m}×{t.n}", *(_two_digits(x) for x in (1e3 * t.rank_one, 1e3 * t.forming))]
        for t in timings
    ]
    slower = _two_digits(last.forming / last.rank_one)
    by_formula = estimate_operations(last.m, last.n, "forming H") / estimate_operations(
        last.m, last.n, "rank-1"
    )
    why = (
        f"At {last.m}×{last.n}, forming H took {slower} times as long, "
        f"for {by_formula:.0f} times the operations."
    )
    table = TextTable(("size", "rank 1, ms", "with H, ms"), rows)
    title = "One reflection, timed on the machine that ran this cell"
    return Frame(title, [picture.drawing], (), why, table, beside=True)


def _two_digits(x: float) -> str:
    """No more of a measured time would come again in the next run."""
    return number_text(float(f"{x:.2g}"))
