"""Dates and clock times, as numbers in a stated unit."""

import re
from contextlib import suppress
from datetime import date
from functools import lru_cache

import numpy as np

from lsqteach.errors import InputError
from lsqteach.numbers import Vector
from lsqteach.reading.notation import quoted

ORDERS = ("day-first", "month-first")
_NAMES = (  # in English, German, French, Spanish and Italian
    "january januar janvier enero gennaio", "february februar février febrero febbraio",
    "march märz mrz mars marzo", "april avril abril aprile", "may mai mayo maggio",
    "june juni juin junio giugno", "july juli juillet julio luglio", "august août agosto",
    "september septembre septiembre settembre", "october oktober octobre octubre ottobre",
    "november novembre noviembre", "december dezember décembre diciembre dicembre",
)  # fmt: skip
_MONTHS = {
    name[:length]: month
    for month, names in enumerate(_NAMES, 1)
    for name in names.split()
    for length in (3, 4, len(name))
    if name[:length] not in ("jui", "set", "gen", "mag")  # two months, or common labels
}
_MONTH = rf"(?:{'|'.join(_MONTHS)})\.?"
_WEEKDAY = r"(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]{0,6},? )?"
_NO_YEAR = re.compile(rf"{_MONTH}-\d\d|\d\d?-{_MONTH}", re.IGNORECASE)
_DAY = (
    r"\d{4}([-/.])\d\d?\2\d\d?|\d{4}[-/](?:0[1-9]|1[0-2])|\d\d?([-/.])\d\d?\3(?:\d{4}|\d\d)"
    rf"|(?:\d\d?\.?[- ])?{_MONTH},?[- ]\d{{4}}|\d\d?\.?[- ]{_MONTH}[- ]\d\d"
    rf"|{_MONTH} \d\d?,? \d{{4}}|(?:0[1-9]|1[0-2])/\d{{4}}|\d{{4}}[- ]?q[1-4]"
    rf"|{_NO_YEAR.pattern}"
)
_CLOCK = (
    r"(\d{1,4}):([0-5]\d)(?::([0-6]\d))?([.,]\d{1,9})? ?([ap]m)?"
    r" ?(?:z|utc|gmt|([-+]\d\d):?(\d\d)?)?"
)
CLOCK = re.compile(_CLOCK, re.IGNORECASE | re.ASCII)
DATE = re.compile(
    rf"{_WEEKDAY}({_DAY})(?:(?:T|,? +)(?P<clock>{_CLOCK}))?", re.IGNORECASE | re.ASCII
)
_ISO = re.compile(r"(?:\d{4}-\d\d-\d\d(?:[T ]\d\d:\d\d(?::\d\d(?:\.\d{1,6})?)?)?\n)++", re.ASCII)
_SECONDS_A_DAY = 86_400
_EPOCH = date(1970, 1, 1).toordinal()


def read_dates(cells: list[str], order: str | None) -> tuple[Vector, str]:
    """Days since the earliest date, or seconds if all lie within a day; and that unit in words."""
    moments = _moments(cells, order)
    known = moments[~np.isnat(moments)]
    if not len(known):
        return np.full(len(cells), np.nan), "days"
    day = np.timedelta64(1, "D")
    if np.ptp(known) < day and known.max() != known.max().astype("M8[D]"):
        start = known.min().astype("M8[s]")
        return (moments - start) / np.timedelta64(1, "s"), f"seconds since {start}".replace(
            "T", " "
        )
    start = known.min().astype("M8[D]")
    return (moments - start) / day, f"days since {start}"


def read_clocks(cells: list[str]) -> tuple[Vector, str]:
    """Clock times or durations in seconds; and the unit in words."""
    clocks = [CLOCK.fullmatch(cell) for cell in cells]
    seconds = np.array([_seconds(clock) if clock else np.nan for clock in clocks])
    if all(clock is None or not any(clock.groups()[2:]) for clock in clocks):
        return seconds / 60, "minutes, taking 1:30 as 90"
    return seconds, "seconds, taking 0:01:30 as 90"


def _moments(cells: list[str], order: str | None) -> Vector:
    if _ISO.fullmatch("\n".join(cells) + "\n"):
        with suppress(ValueError):
            return np.array(cells, dtype="M8[us]")
    matches = [DATE.fullmatch(cell) for cell in cells]
    written = {match[1] for match in matches if match}
    if doubtful := min(filter(_NO_YEAR.fullmatch, written), default=None):
        raise InputError(f"Which year is {quoted(doubtful)} in? Write dates as 2024-01-31.")
    order, first_year = order or _order(written), _first_year(written)
    moments = np.full(len(cells), np.datetime64("NaT", "us"))
    for i, match in enumerate(matches):
        if match and (days := _days(match[1], order, first_year)) is not None:
            clock = CLOCK.fullmatch(match["clock"] or "0:00")
            seconds = _seconds(clock) if clock else 0
            moments[i] = days * _SECONDS_A_DAY * 10**6 + round(seconds * 10**6)
    return moments


def _order(days: set[str]) -> str:
    """Whether the day or the month comes first, as some date such as 31/01/2024 shows."""
    pairs = {
        day: (int(match[1]), int(match[2]))
        for day in sorted(days)
        if (match := re.match(r"(\d\d?)[-/.](\d\d?)[-/.]", day))
    }
    shown = {
        order: day
        for day, pair in pairs.items()
        for order, number in zip(ORDERS, pair, strict=True)
        if number > 12
    }
    if len(shown) == 2:
        raise InputError(
            f"{quoted(shown['day-first'])} has the day first and {quoted(shown['month-first'])} "
            "the month. Write all dates as 2024-01-31."
        )
    doubtful = [day for day, pair in pairs.items() if pair[0] != pair[1] and "." not in day]
    if doubtful and not shown:
        raise InputError(
            f"Does {quoted(doubtful[0])} have the day or the month first? Write dates as "
            "2024-01-31, or set the option dates to day-first or month-first."
        )
    return next(iter(shown), "day-first")


def _first_year(days: set[str]) -> int:
    """Years of two digits run from 1969, unless that would tear a run such as 67, 68, 69 apart."""
    years = {int(day[-2:]) for day in days if not re.search(r"\d{4}", day)}
    first = min((year for year in years if year >= 69), default=169)
    for year in sorted((year for year in years if year < 69), reverse=True):
        if first - year > 10:
            break
        first = year
    return 1900 + min(first, 69)


@lru_cache(maxsize=4096)
def _days(text: str, order: str, first_year: int) -> int | None:
    """Since 1970. None for a date that the calendar does not have."""
    digits = re.findall(r"\d+", text)
    numbers = [int(part) for part in digits]
    if name := re.search(r"[^\W\d]{3,}", text.lower()):
        year, month, day = numbers[-1], _MONTHS[name[0]], [1, *numbers][-2]
    elif "q" in text.lower():
        year, month, day = numbers[0], 3 * numbers[1] - 2, 1
    elif len(digits[0]) == 4:
        year, month, day = [*numbers, 1][:3]
    elif len(digits) == 2:
        year, month, day = numbers[1], numbers[0], 1
    else:
        day, month = numbers[:2] if order == "day-first" else numbers[1::-1]
        year = numbers[2]
    if not any(len(part) == 4 for part in digits):
        year = first_year + (year - first_year) % 100
    try:
        return date(year, month, day).toordinal() - _EPOCH
    except ValueError:
        return None


def _seconds(clock: re.Match[str]) -> float:
    hours, minutes, seconds, decimals, half, zone_hours, zone_minutes = clock.groups()
    fraction = float(decimals.replace(",", ".")) if decimals else 0
    if decimals and not seconds:  # a stopwatch: 1:30.25
        return 60 * int(hours) + int(minutes) + fraction
    hour = int(hours) % 12 + 12 * (half.lower() == "pm") if half else int(hours)
    ahead = 60 * int(zone_hours) + int(zone_hours[0] + (zone_minutes or "0")) if zone_hours else 0
    return 3600 * hour + 60 * (int(minutes) - ahead) + int(seconds or 0) + fraction
