"""What one cell of a table holds: a number, a date, a mark for a missing value, or text."""

import math
import re
import unicodedata
from functools import lru_cache

from lsqteach.reading.notation import plain
from lsqteach.reading.numerals import ANY_MARKS, with_point
from lsqteach.reading.tables.dates import CLOCK, DATE

_MISSING = re.compile(
    r"|[-*?._–—]+|n\.?/?[ad]\.?|-?nan|nat|null|none|missing|<na>|#n/a|#[a-z/0]+[!?]", re.IGNORECASE
)
_NUMBER = re.compile(
    r"(?P<open>\()?(?P<sign>[-+]?)(?P<money>[$€£¥]?) ?(?P<second_sign>-?)"
    rf"(?P<digits>{ANY_MARKS})"
    r"(?:/(?P<under>[1-9]\d*))?(?P<trailing>-?)"
    r"(?: ?(?P<symbol>[%€]|°[CF]?)| (?P<unit>[^\W\d_]{1,4}(?:/[^\W\d_]{1,3})?))?(?(open)\))"
    r"(?: +#.*)?"
)
_LONGEST = 120  # characters of a number


def is_missing(cell: str) -> bool:
    return len(cell) <= _LONGEST and _MISSING.fullmatch(cell) is not None


@lru_cache(maxsize=2**14)
def kind_of(cell: str) -> str:
    """One of "number", "date", "clock", "missing" and "text"."""
    if cell.removeprefix("-").replace(".", "", 1).isdecimal():
        return "number"
    if is_missing(cell):
        return "missing"
    if DATE.fullmatch(cell):
        return "date"
    if CLOCK.fullmatch(cell):
        return "clock"
    return "number" if _parts(cell) or cell.lower().lstrip("+-") == "inf" else "text"


def is_value(cell: str) -> bool:
    return kind_of(cell) not in ("missing", "text")


def _parts(cell: str) -> re.Match[str] | None:
    if len(cell) > _LONGEST:
        return None
    if not cell.isascii():
        cell = re.sub(r" ?[×x*·] ?10\^\(?([-+]?\d+)\)?$", r"e\1", plain(cell))
        cell = unicodedata.normalize("NFKC", cell)
    return _NUMBER.fullmatch(cell)


def digits_of(cell: str) -> str:
    """The number without its sign and unit."""
    return parts["digits"] if (parts := _parts(cell)) else ""


def unit_of(cell: str) -> str:
    parts = _parts(cell)
    return (parts["money"] or parts["symbol"] or parts["unit"] or "") if parts else ""


def number_in(cell: str, mark: str, unit: str) -> float:
    """The value, or NaN. A number with another unit than the column's is not taken.

    Nor is a bare number among percentages: 0.08 may be 8% or 0.08%. A 0 is 0 either way.
    """
    parts = _parts(cell)
    if parts is None or unit_of(cell) not in ("", unit):
        return math.nan
    if unit == "%" and not unit_of(cell) and parts["digits"].strip("0.,"):
        return math.nan
    digits = parts["digits"]
    pointed = with_point(re.sub("[dD]", "e", digits), mark)
    signs = [sign for sign in parts.group("open", "sign", "second_sign", "trailing") if sign]
    if len(signs) > 1 or (mark == "," and "." in digits and pointed == digits):
        return math.nan
    try:
        size = float(pointed) / int(parts["under"] or 1)
    except ValueError:
        return math.nan
    return -size if signs and signs != ["+"] else size
