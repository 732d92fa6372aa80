"""Lines of entries, split at spaces, commas, tabs, bars or semicolons."""

import itertools
import re

from lsqteach.errors import InputError
from lsqteach.reading.limits import require_few_entries
from lsqteach.reading.notation import quoted, split_outside_brackets
from lsqteach.reading.numerals import TYPED, WITH_COMMA, decimal_mark, with_point

Rows = list[list[str]]

_TERM = rf"{TYPED}(?:/{TYPED})?"
_RUN_TOGETHER = re.compile(rf"(?!\d++ ?- ?[\d.]+e-\d+$)-?{_TERM}(?: ?- ?{_TERM}){{1,99}}")
_COMMA_NUMBER = re.compile(f"[-+]?{WITH_COMMA}")
_AWAITS_MORE = re.compile(r"(?:[-+*/^×√]|(?<=.)·|(?<![a-z])sqrt)$")
_CSV_CELL = re.compile(r', *("[^"]*+"(?=,|$)|[^,]*)')
_JOINS = re.compile(r"[-+]$|\.?[*/^×]")


def read_rows(text: str, in_brackets: bool = False) -> Rows:
    """The cells of text in which a line, or a part of it up to a semicolon, is a row."""
    lines = [line for line in split_outside_brackets(text, "\n") if line.strip()]
    require_few_entries(len(lines))
    while len(lines) > 1 and not lines[-1].strip(",; "):  # a spreadsheet's empty rows
        lines.pop()
    if not in_brackets and _is_semicolon_table(lines):
        return _spreadsheet([line.rstrip().removesuffix(";").split(";") for line in lines])
    if not in_brackets and _is_quoted_table(lines):
        return _spreadsheet([_CSV_CELL.findall(f",{line}") for line in lines])
    lines = [part for line in lines for part in split_outside_brackets(line, ";") if part.strip()]
    require_few_entries(len(lines))
    if any("|" in line for line in lines):
        return _between_bars(lines, in_brackets)
    has_tabs = all("\t" in line for line in lines) and not re.search(r",[ \t]", text)
    if has_tabs and not in_brackets:
        return _spreadsheet([line.split("\t") for line in lines])
    rows = _with_commas(lines) if "," in text else [split_at_spaces(line) for line in lines]
    require_clear_minus(rows, lines)
    if not in_brackets and len(rows) > 1:
        _require_no_accounts(rows)
    return rows


def is_even(rows: Rows) -> bool:
    return len({len(row) for row in rows}) == 1


def split_at_spaces(line: str) -> list[str]:
    """As MATLAB does: "1 -2" is two entries, and "1 - √2" and "2 * 3" are one each."""
    words = [word for word in split_outside_brackets(line, " \t\n") if word]
    require_few_entries(len(words))
    entries: list[list[str]] = []
    for word, after in zip(words, [*words[1:], ""], strict=False):
        is_product = word == "·" and not after[:1].isdigit() and after[:1] in tuple("√(")
        if entries and (_AWAITS_MORE.search(entries[-1][-1][-5:]) or _JOINS.match(word)):
            entries[-1].append(word)
        elif entries and is_product:
            entries[-1].append("*")
        else:
            entries.append([word])
    return [" ".join(entry) for entry in entries]


def _split_cell(cell: str) -> list[str]:
    """Between commas or tabs, "2 √3" is a product, but "2 3" is still two entries."""
    entries: list[list[str]] = []
    for entry in split_at_spaces(cell):
        if entries and not re.match(r"[-+\d.]", entry):
            entries[-1].append(entry)
        else:
            entries.append([entry])
    return [" ".join(entry) for entry in entries] or [""]


def _is_semicolon_table(lines: list[str]) -> bool:
    """Several lines such as 1;0,5: a file from a country with decimal commas."""
    has_commas = any(re.search(r"\d,\d", line) for line in lines)
    cell = r" *(?:[-+\d.,/eE]*" + r"|-?\d{1,3}(?: \d{3})+(?:,\d+)?" * has_commas + ") *"
    return len(lines) > 1 and all(
        ";" in line.rstrip(" ;") and all(re.fullmatch(cell, part) for part in line.split(";"))
        for line in lines
    )


def _is_quoted_table(lines: list[str]) -> bool:
    """A CSV file that keeps its decimal commas in quotes, as in 1,"0,5"."""
    return any(re.search(r'(?:^|,)"[-+]?[\d.]+,\d[\d.,]*"', line) for line in lines)


def _spreadsheet(rows: Rows) -> Rows:
    """Cells with a separator of their own, so that a comma belongs to its number."""
    require_few_entries(sum(map(len, rows)))
    rows = [[cell.strip().strip('"') for cell in row] for row in rows]
    mark = decimal_mark(cell for row in rows for cell in row)
    for cell in (cell for row in rows for cell in row):
        if re.fullmatch(r"-?\d+ \d+/\d+", cell):
            raise InputError(f"Is {quoted(cell)} one number or two? Write one such as 3/2 or 1.5.")
    _require_no_accounts(rows)
    filled = {j for row in rows for j, cell in enumerate(row) if cell}
    rows = [[with_point(cell, mark) for j, cell in enumerate(row) if j in filled] for row in rows]
    return [[entry for cell in row for entry in _split_cell(cell)] for row in rows]


def _require_no_accounts(rows: Rows) -> None:
    for cell in (cell for row in rows for cell in row):
        if re.fullmatch(r"\([\d.,]+\)", cell):
            raise InputError(f"Is {quoted(cell)} negative, as in accounts? Write its sign instead.")


def _between_bars(lines: list[str], in_brackets: bool) -> Rows:
    parts = [line.strip().removeprefix("|").removesuffix("|").split("|") for line in lines]
    require_few_entries(sum(map(len, parts)))
    if in_brackets and any("," in line for line in lines):
        return _listed_between_bars(parts)
    if all(len(split_at_spaces(part)) <= 1 for row in parts for part in row):
        return _spreadsheet(parts)
    groups = [len(split_at_spaces(part)) for part in parts[0]]
    if len(lines) == 1 and len(groups) > 1 and len(set(groups)) == 1:
        raise InputError("Does the bar end a row? If so, write a semicolon; if not, leave it out.")
    if any(not part.strip() for row in parts for part in row):
        return _spreadsheet(parts)
    return read_rows("\n".join(" ".join(row) for row in parts), in_brackets=True)


def _listed_between_bars(parts: Rows) -> Rows:
    """[1, 2 | 3] has three entries. But some schools write the point (1.5, 3) as (1,5 | 3)."""
    with_comma = [part.strip() for row in parts for part in row if "," in part]
    if all(map(_COMMA_NUMBER.fullmatch, with_comma)):
        raise InputError(
            f"Is {quoted(with_comma[0])} one number or two? Write decimals with a point, and put "
            "a space after a comma between entries."
        )
    return _with_commas([",".join(row) for row in parts])


def _with_commas(lines: list[str]) -> Rows:
    cells = [split_outside_brackets(line.strip().removesuffix(","), ",") for line in lines]
    require_few_entries(sum(map(len, cells)))
    split = [[_split_cell(cell) for cell in row] for row in cells]
    rows = [
        [entry for cell in row for entry in cell] if len(row) > 1 else split_at_spaces(line)
        for row, line in zip(split, (row[0] for row in cells), strict=True)
    ]
    mixed = [i for i, row in enumerate(split) if len(row) > 1 and len(rows[i]) > len(row)]
    if not mixed:
        _require_no_leading_zero(rows)
        return rows
    spaced = [split_at_spaces(line) for line in lines]
    with_comma = [entry for row in spaced for entry in row if "," in entry]
    may_be_decimal = is_even(spaced) and all(map(_COMMA_NUMBER.fullmatch, with_comma))
    if may_be_decimal and not is_even(rows):
        return _spreadsheet(spaced)
    if may_be_decimal:
        raise InputError(
            f"Is {quoted(with_comma[0])} one number or two? Write decimals with a point, and "
            "put a space between entries."
        )
    if len(rows) == 1:
        raise InputError(
            f"{quoted(lines[0])} has both spaces and commas between its entries. Is it one row? "
            "Put commas between all entries, and semicolons between rows."
        )
    return rows


def _require_no_leading_zero(rows: Rows) -> None:
    for row in rows:
        for before, entry in itertools.pairwise(row):
            if re.match(r"0\d", entry) and before.lstrip("-").isdigit():
                raise InputError(
                    f"Is {quoted(f'{before},{entry}')} one number or two? Write decimals with a "
                    "point, and thousands without a comma."
                )


def require_clear_minus(rows: Rows, lines: list[str]) -> None:
    """Ask about 29-6, unless commas or the other rows show that it is one entry."""
    doubts = [
        None if "," in line else next(filter(_RUN_TOGETHER.fullmatch, row), None)
        for row, line in zip(rows, lines, strict=True)
    ]
    for i, doubt in enumerate(doubts):
        if doubt and (all(doubts) or len(rows[i]) == 1):
            raise InputError(
                f"Is {quoted(doubt)} in row {i + 1} one entry or several? Put commas between "
                "entries, or round brackets around a difference."
            )
