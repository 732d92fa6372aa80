"""How a number is written, and whether its comma marks the decimals or groups the thousands."""

import re
from collections.abc import Iterable

from lsqteach.errors import InputError
from lsqteach.reading.notation import quoted


def numeral(mark: str = ".", whole: str = r"\d++", exponents: str = "eEdD") -> str:
    """The pattern of a number without its sign: a whole part, decimals, and an exponent."""
    return rf"(?:(?:{whole})(?:[{mark}]\d*+)?|[{mark}]\d++)(?:[{exponents}][-+]?\d++)?"


def _grouped(by: str) -> str:
    return rf"[1-9]\d{{0,2}}(?:[{by} ’']\d{{3}})+|\d++"


TYPED = numeral(exponents="eEdDf")  # Fortran writes 1d0, and Julia 1f0
WITH_COMMA = r"(?=\d+,\d)" + numeral(",")
# However it is grouped. The column's mark then decides whether it is a number, or a faulty one.
ANY_MARKS = numeral(whole=r"\d+(?:[.,']\d+| \d{3}(?!\d))*") + "|(?=,)" + numeral(",")
_NUMBER = {mark: re.compile("[-+]?" + numeral(mark, _grouped(by))) for mark, by in (".,", ",.")}


def decimal_mark(cells: Iterable[str], likely: str | None = None) -> str:
    """The mark that these numbers agree on. If only the likes of 1,234 occur, `likely` decides."""
    witnesses: dict[str, str] = {}
    doubtful = None
    for cell in cells:
        if "," in cell or "." in cell:
            fitting = [mark for mark, number in _NUMBER.items() if number.fullmatch(cell)]
            if len(fitting) == 1:
                witnesses.setdefault(fitting[0], cell)
            elif fitting and "," in cell:
                doubtful = cell
    if len(witnesses) == 2:
        raise InputError(
            f"{quoted(witnesses['.'])} has a decimal point and {quoted(witnesses[','])} a decimal "
            "comma. Use one of the two throughout."
        )
    if witnesses or doubtful is None:
        return next(iter(witnesses), ".")
    if likely is None:
        raise InputError(
            f"Is {quoted(doubtful)} {doubtful.replace(',', '.')} or {doubtful.replace(',', '')}? "
            "Write it with a decimal point, or without the comma."
        )
    return likely


def with_point(cell: str, mark: str) -> str:
    """A number with a decimal point and no grouping. Any other text stays as it is."""
    if not _NUMBER[mark].fullmatch(cell):
        return cell
    return re.sub(f"[ '’{',' if mark == '.' else '.'}]", "", cell).replace(",", ".")
