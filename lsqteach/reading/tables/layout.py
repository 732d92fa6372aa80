"""Where the data begin in a file, what kind each column is, and which line names them."""

import re
from collections import Counter
from dataclasses import dataclass
from itertools import groupby, pairwise
from statistics import fmean

from lsqteach.errors import InputError
from lsqteach.reading.files import CONTINUED
from lsqteach.reading.limits import MAX_PREAMBLE, require_few_cells
from lsqteach.reading.tables.cells import is_value, kind_of
from lsqteach.reading.tables.separators import SPACES, find_separator, is_comment, split_cells

_BLOCK = 200  # rows that show the shape of the data
_SAMPLE = 300_000  # characters that are looked at closely
_UNIT = re.compile(
    r"[(\[].*[)\]]|[-1%‰]|(?:(?:[pnµμumcdhkMG]?(?:[smgNJWVAKLlTCFΩ]|Pa|Hz|mol|eV|[Oo]hms?|bar)"
    r"|°[CF]?|deg ?[CF]?|degrees?|rad|sec|[Ss]econds?|min|minutes?|h|hr|hours?|d|days?|yr|years?"
    r"|ft|in|lb|pp[mb]|dB|rpm|counts?|[Vv]olts?|met(?:er|re)s?|a\.u\.|USD|EUR|[$€£])"
    r"(?:\^?-?\d|[²³⁻¹]+)?[/·* ]?){1,3}"
)
END_OF_HEADER = re.compile(r"\W*end[ _](?:of[ _])?header\W*", re.IGNORECASE)
Row = list[str]


@dataclass(frozen=True)
class Layout:
    separator: str
    start: int  # the index of the first line of data
    kinds: tuple[str, ...]  # of each column: "number", "date", "clock" or "text"
    names: tuple[str, ...]  # "" where the header has none
    units: tuple[str, ...]
    header: int | None  # the index of the line with the names
    units_line: int | None
    sample: tuple[Row, ...]  # rows of data from all over the file


def find_layout(lines: list[str], decimal: str | None) -> Layout:
    head = _limited(lines[:MAX_PREAMBLE])
    preamble = _stated_preamble(head)
    head[:preamble] = [""] * preamble
    separator = find_separator(_limited(_spread(lines[preamble:]), head[:1]), decimal)
    rows = [[] if _is_idle(line) else split_cells(line, separator) for line in head]
    block = _main_block(rows)[:_BLOCK]
    width = Counter(len(rows[i]) for i in block).most_common(1)[0][0]
    require_few_cells(len(lines), width)
    valued = _valued_columns([rows[i] for i in block], width)
    start = _first_row(rows, block[0], valued, width, separator)
    header, units = _header_lines(head, rows, start, valued, width, separator)
    names, unit_names = (
        [] if i is None else _names(head[i], width, separator) for i in (header, units)
    )
    if header is not None:
        has_labels = _has_row_labels(head[header], head[block[0]], [rows[i] for i in block])
        names = _placed(names, rows[block[0]], head[header], separator, has_labels)
        if units is not None and len(unit_names) < width:
            if separator == SPACES:
                unit_names = _by_position(head[units], head[header], names)
            elif len(split_cells(head[header], separator)) < len(names):
                unit_names = ["", *unit_names]
    if separator == "," and names:
        _require_no_split_decimals([rows[i] for i in block], len(names))
    if separator != SPACES:
        longest = max(len(_trimmed(rows[i])) for i in block)
        width = max(width, len(names), 0 if names else longest)
    require_few_cells(len(lines), width)
    later = [line for line in _limited(_spread(lines[start:])) if not _is_idle(line)]
    sample = [row for line in later if any(map(is_value, row := split_cells(line, separator)))]
    if separator == SPACES:
        sample = [row for row in sample if len(row) >= width]
    return Layout(
        separator,
        start,
        tuple(_column_kind([row[j] for row in sample if j < len(row)]) for j in range(width)),
        tuple([*names, *[""] * width][:width]),
        tuple(unit.strip("()[]-") for unit in [*unit_names, *[""] * width][:width]),
        header if names else None,
        units,
        tuple(sample),
    )


def _stated_preamble(lines: list[str]) -> int:
    """How many lines an instrument has marked as its header. LabVIEW writes two such blocks."""
    count = 0
    for i, line in enumerate(lines):
        if END_OF_HEADER.fullmatch(line[:100]):
            count = i + 1
        elif count and re.match(r"[\s,;]*[-+.]?\d", line):
            break
    return count


def _spread(lines: list[str]) -> list[str]:
    """The first lines, and some from all the rest."""
    return lines[:100] + lines[100 :: len(lines) // 100 + 1]


def _limited(lines: list[str], first: list[str] | None = None) -> list[str]:
    size, kept = 0, list(first or [])
    for line in lines:
        kept.append(line)
        if (size := size + len(line)) > _SAMPLE and len(kept) > 8:
            break
    return kept


def _is_idle(line: str) -> bool:
    return line == CONTINUED or is_comment(line) or not line.strip(' \t,;|"')


def _trimmed(row: Row) -> Row:
    return row[: max((j + 1 for j, cell in enumerate(row) if cell), default=0)]


def _main_block(rows: list[Row]) -> list[int]:
    """The run of lines with the most numbers in it, where each word counts against a line."""

    def weight(row: Row) -> float:
        kinds = list(map(kind_of, row))
        values = len(kinds) - kinds.count("text") - kinds.count("missing")
        return values / (1 + kinds.count("text")) ** 2

    def look(i: int) -> tuple[bool, bool]:
        return any(map(is_value, rows[i])), kind_of(rows[i][0]) == "text"

    filled = [i for i, row in enumerate(rows) if row]
    blocks = [list(run) for (has_values, _), run in groupby(filled, look) if has_values]
    if not blocks:
        raise InputError(
            "No rows of numbers were found. Give a table with one point on each line, and its "
            "columns split by commas, semicolons, tabs or spaces."
        )
    return max(
        reversed(blocks),
        key=lambda run: fmean(weight(rows[i]) for i in run[:_BLOCK]) * len(run) ** 2,
    )


def _require_no_split_decimals(rows: list[Row], names: int) -> None:
    """Uneven rows of whole numbers, longer than the header: 0,5 has been cut in two."""
    lengths = {len(_trimmed(row)) for row in rows}
    numbers = [cell for row in rows for cell in row if kind_of(cell) == "number"]
    is_too_long = any(any(map(is_value, row[names:])) for row in rows)
    if is_too_long and len(lengths) > 1 and not any("." in cell for cell in numbers):
        raise InputError(
            f"The header has {names} names, but rows have from {min(lengths)} to {max(lengths)} "
            "cells. If commas also mark decimals here, save the file with semicolons or tabs."
        )


def _column_kind(cells: list[str]) -> str:
    counts = Counter(map(kind_of, cells))
    kind = max(("number", "date", "clock"), key=counts.__getitem__)
    return "text" if counts["text"] > counts[kind] else kind


def _valued_columns(rows: list[Row], width: int) -> list[int]:
    columns = ([row[j] for row in rows if j < len(row)] for j in range(width))
    return [
        j
        for j, cells in enumerate(columns)
        if _column_kind(cells) != "text" and any(map(is_value, cells))
    ]


def _kinds(row: Row, valued: list[int]) -> list[str]:
    return [kind_of(row[j]) if j < len(row) else "missing" for j in valued]


def _first_row(rows: list[Row], first: int, valued: list[int], width: int, separator: str) -> int:
    """Go up from the main block, past odd lines, for as long as rows of the same sort are found."""
    kinds = [set(_kinds(row, valued)) for row in rows[:first]]
    is_heading = [
        found == {"text"} and len(_trimmed(row)) <= width
        for row, found in zip(rows, kinds, strict=False)
    ]
    headed, is_headed = [], False  # whether the nearest line of words above a row names it
    for row, heads in zip(rows, is_heading, strict=False):
        headed.append(is_headed)
        is_headed = is_headed if not row or any(map(is_value, row)) else heads
    start, is_past_heading = first, False
    for i in reversed(range(first)):
        row = rows[i]
        fits = len(row) == width or (separator != SPACES and i == start - 1 and headed[i])
        if is_heading[i]:
            is_past_heading = True
        elif fits and kinds[i] - {"text", "missing"}:
            is_units = all(_UNIT.fullmatch(cell) for cell in row if cell)
            is_mistyped = headed[i] and not is_past_heading and not is_units and width > 1
            if is_mistyped or ("text" not in kinds[i] and (headed[i] or not is_past_heading)):
                start, is_past_heading = i, False
    return start + _is_numeric_header(rows, start, valued)


def _is_numeric_header(rows: list[Row], i: int, valued: list[int]) -> bool:
    """The first line is ",0,1", as pandas writes it, or "depth,2019,2020"."""
    if i + 1 >= len(rows) or any(len(row) == len(rows[i]) for row in rows[:i]):
        return False
    counts = ["", *map(str, range(len(rows[i]) - 1))]
    return (rows[i] == counts and len(counts) > 2) or "text" in _kinds(rows[i], valued)


def _header_lines(
    lines: list[str], rows: list[Row], start: int, valued: list[int], width: int, separator: str
) -> tuple[int | None, int | None]:
    """The line of names and the line of units, if there are such."""
    above = [i for i in reversed(range(start)) if re.search(r"[^\s,;|\"#=:+\0-]", lines[i])][:4]
    found = {i: _names(lines[i], width, separator) for i in above}

    def count(i: int) -> int:
        return sum(map(bool, found[i]))

    def may_name(i: int) -> bool:
        if not rows[i]:  # a comment must fit exactly, and hold no numbers
            return len(found[i]) == width and not any(map(is_value, found[i])) and count(i) > 1
        return count(i) >= min(2, len(valued)) and not lines[i].startswith("sep=")

    candidates = [i for i in above if may_name(i)]
    if not candidates:
        return None, None
    nearest, *higher = candidates
    if higher and not rows[nearest] and rows[higher[0]]:
        nearest, *higher = higher
    cells = [cell for cell in found[nearest] if cell]
    are_units = 2 * sum(bool(_UNIT.fullmatch(cell)) for cell in cells) > len(cells)
    if higher and are_units and len(set(filter(None, found[higher[0]]))) >= len(cells):
        return higher[0], nearest
    return nearest, None


def _names(line: str, width: int, separator: str) -> list[str]:
    line = re.sub(r"^\s*(?:#+|%+|//|!)(?!\s*$) ?", "", line) if is_comment(line) else line
    names = split_cells(line, separator)
    if separator == SPACES and len(names) > width:
        with_units = re.findall(r"\S+(?: +(?:\([^()]*\)|\[[^][]*\]|/ \S+))?", line)
        without_label = names[1:] if names[0].endswith(":") and not is_value(names[1]) else []
        tries = (re.split(r"\s{2,}|\t", line.strip()), with_units, without_label)
        names = next((found for found in tries if len(found) == width), [])
    return [" ".join(name.split()) for name in _trimmed(names)]


def _placed(names: list[str], row: Row, header: str, separator: str, has_labels: bool) -> Row:
    """The names, each over its cell. R and pandas leave the row labels out of the header."""
    plain, shifted = names, ["", *names]
    if separator == SPACES:
        plain, shifted = _past_clocks(plain, row), _past_clocks(shifted, row)
    elif len(split_cells(header, separator)) > len(names):  # it ends in a cell with no name
        return plain
    return shifted if has_labels and names and len(plain) < len(shifted) == len(row) else plain


def _past_clocks(names: list[str], row: Row) -> list[str]:
    """Spaces cut "2024-01-31 12:00" in two, though the header has one name for it."""
    names = list(names)
    for j, pair in enumerate(pairwise(map(kind_of, row))):
        is_named = names[j + 1 : j + 2] and re.match(r"(?i)time|hour|clock|uhr|zeit", names[j + 1])
        if pair == ("date", "clock") and j < len(names) < len(row) and not is_named:
            names.insert(j + 1, f"{names[j]} (clock)")
    return names


def _has_row_labels(header: str, line: str, rows: list[Row]) -> bool:
    """The first cells are in quotes, stand left of the header, or count the rows."""
    label = rows[0][0]
    is_quoted = line.startswith(f'"{label}"') and line.count('"') < 2 * len(rows[0])
    is_indented = header.startswith(" " * (line.find(label) + len(label) + 1))
    labels = [row[0] for row in rows]
    counts = (list(map(str, range(first, first + len(rows)))) for first in (0, 1))
    # Remarks beside a few rows are no column of data. R and pandas write NA and NaN in a gap.
    filled = sum(is_value(row[-1]) or row[-1] in ("NA", "NaN") for row in rows)
    is_counted = len(rows) > 1 and labels in counts and filled > len(rows) / 2
    return is_quoted or is_indented or is_counted


def _by_position(line: str, header: str, names: list[str]) -> list[str]:
    """Each unit goes with the name above it. If that leaves a doubt, no column gets one."""
    header, spans, end = header.expandtabs(), [], 0
    for name in names:
        start = header.find(name, end)
        spans.append((start, end := start + len(name)))
    units = [""] * len(names)
    for unit in re.finditer(r"[^\s#]+", line.expandtabs()):
        above = [j for j, (i, k) in enumerate(spans) if max(i, unit.start()) < min(k, unit.end())]
        if len(above) != 1 or units[above[0]]:
            return []
        units[above[0]] = unit[0]
    return units
