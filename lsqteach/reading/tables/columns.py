"""The columns of a table: their names, their values, and what a user should know about each."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal

import numpy as np

from lsqteach.errors import InputError
from lsqteach.numbers import Vector
from lsqteach.reading.notation import quoted
from lsqteach.reading.numerals import with_point
from lsqteach.reading.tables.body import Body
from lsqteach.reading.tables.cells import digits_of, is_missing
from lsqteach.reading.tables.dates import read_clocks, read_dates

_LISTED = 6  # runs of lines that a note names
_GLANCE = 1000  # values that show what sort a column is
_ROW_LABELS = re.compile(r"|row[ ._]?names|unnamed: 0|\.\.\.1", re.IGNORECASE)  # of R and pandas
_DATE_WORDS = {"date", "dates", "datum", "month", "months", "monat", "yearmonth"}
_DECIMAL = r"\d+\.?\d*(?:[eE][-+]?\d\d?)?"
_NINES = re.compile(
    r"-0\.99+|-9\.99+|-99+(?:\.9+)?|999+(?:\.9+)?|99\.99+|-32768|-?(?:9\.91?e\+37|1e\+(?:20|3\d))"
)


@dataclass(frozen=True, eq=False)
class Column:
    name: str
    unit: str
    values: Vector  # NaN where a value is missing
    kind: str  # "number", "date", "clock", "text", "empty", or "label" if it only marks the rows
    notes: tuple[str, ...] = ()
    refusal: str = ""  # why the values cannot be given

    @property
    def label(self) -> str:
        return f"{self.name} ({self.unit})" if self.unit else self.name

    @property
    def stem(self) -> str:
        """The name without a unit that is written into it."""
        return re.sub(r" ?[(\[].*", "", self.name)


def on_lines(numbers: Iterable[int]) -> str:
    """Such as "line 3" or "lines 1–4, 9"."""
    lines = np.fromiter(numbers, dtype=int)
    starts = np.flatnonzero(np.diff(lines, prepend=-1) != 1)
    ends = [*(starts[1 : _LISTED + 1] - 1), len(lines) - 1]
    runs = [
        f"{lines[i]}" if i == k else f"{lines[i]}–{lines[k]}"
        for i, k in zip(starts[:_LISTED], ends, strict=False)
    ]
    more = f", … ({len(lines):,} in all)" if len(starts) > _LISTED else ""
    return f"line{'s' * (len(lines) > 1)} {', '.join(runs)}{more}"


def columns_of(body: Body, lines: Vector, dates: str | None) -> tuple[Column, ...]:
    """All but those that have neither a name nor a value."""
    layout = body.layout
    numbers = np.concatenate([piece.T for piece in body.numbers], axis=1)
    is_empty = [
        kind == "number" and j not in body.unreadable and bool(np.isnan(numbers[j]).all())
        for j, kind in enumerate(layout.kinds)
    ]
    names = _aligned(layout.names, is_empty)
    kept = [j for j, name in enumerate(names) if name or not is_empty[j]]
    columns = []
    for j, name in zip(kept, _distinct([names[j] for j in kept]), strict=True):
        kind = "empty" if is_empty[j] else layout.kinds[j]
        cells = [row[j] for row in layout.sample if j < len(row)]
        if loss := _lost_values(name, cells, numbers[j], body.mark):
            columns.append(Column(name, "", numbers[j], "number", (loss,), loss))
        elif kind in ("empty", "text"):
            refusal = f"The column {quoted(name)} holds no numbers. Choose another."
            columns.append(Column(name, "", numbers[j], kind, refusal=refusal))
        elif j > 0 and _has_clock_beside(body, j - 1):
            columns.append(replace(_times(name, kind, body.texts[j], lines, dates), kind="label"))
        elif kind != "number":
            columns.append(_times(name, kind, _time_cells(body, j), lines, dates))
        elif days := _named_dates(name, numbers[j]):
            columns.append(_times(name, "date", days, lines, dates))
        else:
            is_label = j == 0 and len(kept) > 2 and _are_row_labels(names, numbers[0])
            notes = tuple(_number_notes(name, numbers[j], lines, body.unreadable.get(j, [])))
            unit = layout.units[j] or body.units[j]
            columns.append(Column(name, unit, numbers[j], "label" if is_label else kind, notes))
    return tuple(columns)


def _are_row_labels(names: Sequence[str], values: Vector) -> bool:
    if not any(names[1:]) or not _ROW_LABELS.fullmatch(names[0]):
        return False
    known = values[~np.isnan(values)]
    return not (known % 1).any() and len(np.unique(known)) == len(known)


def _is_a_float(digits: str) -> bool:
    """Whether a program may have printed a float64 so: in the fewest digits, or as NumPy saves."""
    return digits in (repr(float(digits)), f"{float(digits):.18e}")


def _lost_values(name: str, cells: list[str], values: Vector, mark: str) -> str:
    """A refusal, if these sample cells show that the column's numbers cannot be had."""
    if sum(cell.startswith("=") for cell in cells) > len(cells) / 2:
        return (
            f"The column {quoted(name)} holds formulas with no saved value. Open the file in a "
            "spreadsheet program, and save it again."
        )
    written = {with_point(digits_of(cell), mark) for cell in cells if len(cell) > 15}
    long = [x for x in written if re.fullmatch(_DECIMAL, x) and not _is_a_float(x)]
    if len(long) > 1:
        error = float(max(abs(Decimal(x) - Decimal(float(x))) for x in long))
        if error > 1e-6 * np.fmax.reduce(values) - 1e-6 * np.fmin.reduce(values):
            return (
                f"The numbers in {quoted(name)}, such as {min(long)}, differ only in their last "
                "digits, and float64 keeps about 16. Remove the first digits, which all share."
            )
    return ""


def _aligned(names: Sequence[str], is_empty: list[bool]) -> Sequence[str]:
    """Where extra tabs only line things up, the names belong to the filled columns in order."""
    given = [name for name in names if name]
    if len(given) != is_empty.count(False):
        return names
    waiting = iter(given)
    is_astray = any(name and empty for name, empty in zip(names, is_empty, strict=True))
    return (
        ["" if empty else next(waiting) for empty in is_empty]
        if is_astray and not all(names)
        else names
    )


def _distinct(names: list[str]) -> list[str]:
    taken: dict[str, int] = {}
    for position, given in enumerate(names, 1):
        name = stem = given or f"column {position}"
        while name in taken:
            taken[stem] += 1
            name = f"{stem} ({taken[stem]})"
        taken[name] = 1
    return list(taken)


def _has_clock_beside(body: Body, j: int) -> bool:
    is_pair = body.layout.kinds[j : j + 2] == ("date", "clock")
    return is_pair and not any(":" in cell for cell in body.texts[j])


def _time_cells(body: Body, j: int) -> list[str]:
    """A column of dates takes in the clock times that stand beside it."""
    if not _has_clock_beside(body, j):
        return body.texts[j]
    return [
        f"{day} {clock}".strip()
        for day, clock in zip(body.texts[j], body.texts[j + 1], strict=True)
    ]


def _is_date_name(name: str) -> bool:
    """It ends in a word for a date, or starts with “date”. Not "monthly sales" or "pay/month"."""
    stem = re.sub(r"[(\[].*", "", name)
    text = re.sub("(?<=[a-z])(?=[A-Z])|_", " ", stem).lower()
    words = re.findall(r"[^\W\d]+", text)
    if not words or re.search(r"(?:\bper|\bpro|(?<!year)/) ?mon", text):
        return False
    return words[-1] in _DATE_WORDS or words[0] in ("date", "datum")


def _named_dates(name: str, values: Vector) -> list[str]:
    """Six digits are a month far more often by chance than eight are a day."""
    has_days = re.search("dat(e|um)", name.lower()) and np.fmin.reduce(values) > 1e7
    return _packed_dates(values) if has_days or _is_date_name(name) else []


def _packed_dates(values: Vector) -> list[str]:
    """Numbers such as 20240131 or 202401 as dates, if all are of that kind."""
    if np.fmin.reduce(values) > 1.8e5 and np.fmax.reduce(values) < 2.2e5:
        values = 100 * values + 1  # a month counts from its first day
    known = values[~np.isnan(values)]
    if not len(known) or not ((known > 1e7) & (known < 3e7) & (known % 1 == 0)).all():
        return []
    month, day = known // 100 % 100, known % 100
    if not ((month >= 1) & (month <= 12) & (day >= 1) & (day <= 31)).all():
        return []
    digits = ["" if np.isnan(value) else f"{value:.0f}" for value in values]
    return [x and f"{x[:4]}-{x[4:6]}-{x[6:]}" for x in digits]


def _times(name: str, kind: str, cells: list[str], lines: Vector, order: str | None) -> Column:
    try:
        values, unit = read_dates(cells, order) if kind == "date" else read_clocks(cells)
    except InputError as error:
        refusal = f"In the column {quoted(name)}: {error}"
        return Column(name, "", np.full(len(cells), np.nan), kind, (refusal,), refusal)
    gaps = np.flatnonzero(np.isnan(values))
    unreadable = [(int(lines[i]), cells[i]) for i in gaps if not is_missing(cells[i])]
    what = "dates" if kind == "date" else "times"
    notes = [
        f"The {what} in {quoted(name)} became {unit}.",
        *_gaps(name, values, lines, unreadable),
    ]
    if kind == "clock" and (np.diff(values) < 0).any():
        notes.append(f"The times in {quoted(name)} go back. If they pass midnight, add the dates.")
    return Column(name, unit.split(",")[0], values, kind, tuple(notes))


def _gaps(name: str, values: Vector, lines: Vector, bad: list[tuple[int, str]]) -> Iterator[str]:
    places = [line for line, _ in bad]
    if len(gaps := np.setdiff1d(lines[np.isnan(values)], places)):
        yield f"{quoted(name)} has no value on {on_lines(gaps)}."
    if bad:
        yield (
            f"{quoted(name)} cannot be read on {on_lines(places)}, "
            f"{'such as ' * (len(bad) > 1)}{quoted(bad[0][1])}. That counts as missing."
        )


def _number_notes(
    name: str, values: Vector, lines: Vector, unreadable: list[tuple[int, str]]
) -> Iterator[str]:
    yield from _gaps(name, values, lines, unreadable)
    suspects, others = _stand_ins(values)
    for extreme in suspects:
        if _stands_apart(extreme, values, others):
            yield (
                f"{quoted(name)} holds {f'{extreme:.12g}'.replace('-', '−')} on "
                f"{on_lines(lines[values == extreme])}, which may stand for a missing value. "
                "It was kept as a number; if it is none, empty those cells."
            )
    least = np.fmin.reduce(values)
    is_dated = _is_date_name(name) and 1e4 < least < 1e8 and least % 1 == 0
    if is_dated or _packed_dates(values[:_GLANCE]):
        cure = "write all dates as 2024-01-31" if is_dated else "put “date” in the column's name"
        yield f"{quoted(name)} was read as plain numbers. If {least:.0f} is a date, {cure}."


def _stand_ins(values: Vector) -> tuple[list[float], Vector]:
    """The likes of −999 at either end, of which one may hide another; and the other values."""
    suspects: list[float] = []
    others = values[~np.isnan(values)]
    while len(others) and len(suspects) < _LISTED:
        ends = [end for end in {others.min(), others.max()} if _NINES.fullmatch(f"{end:.12g}")]
        if not ends:
            break
        suspects, others = suspects + ends, others[~np.isin(others, ends)]
    return sorted(suspects), others


def _stands_apart(extreme: float, values: Vector, others: Vector) -> bool:
    if not len(others):
        return True
    gap = np.abs(others - extreme).min()
    is_lone_sign = extreme < 0 <= others.min() and (extreme <= -9 or (values == extreme).sum() > 1)
    return bool(is_lone_sign or (abs(extreme) > 1 and gap > others.max() / 4 - others.min() / 4))
