"""Which character parts the cells of a table, and a line split by it."""

import csv
import re
from collections import Counter

from lsqteach.reading.tables.cells import is_value, kind_of

SPACES = " "  # any run of spaces and tabs
_BEFORE_REMARK = re.compile(r'\s*+[-+.]*+\d[^#"]*\s(?=#(?![A-Z/0]+[!?]|N/A))')
_COMMENT = re.compile(r'\s*"?(?:#(?!\d+[,;\t]|[A-Z/0]+[!?]|N/A)|%|//|!|```)')


def is_comment(line: str) -> bool:
    return _COMMENT.match(line) is not None


def split_cells(line: str, separator: str) -> list[str]:
    if separator == SPACES:
        if "#" in line and (data := _BEFORE_REMARK.match(line)):
            line = data[0]
        if '"' not in line:
            return line.split()
        return [word.strip('"') for word in re.findall(r'"[^"]*"|\S+', line)]
    if '"' in line:
        cells = next(csv.reader([line], delimiter=separator, skipinitialspace=True))
    else:
        cells = line.split(separator)
    return [cell.strip() for cell in cells]


def find_separator(sample: list[str], decimal: str | None) -> str:
    """The separator that makes the most sense of these lines."""
    if stated := re.match(r'"?sep=([,;|\t])', sample[0]):
        return stated[1]
    lines = [line[:1000] for line in sample if re.search(r"\d", line) and not is_comment(line)]
    rows = {
        mark: [split_cells(line, mark) for line in lines if mark in line or mark == SPACES]
        for mark in "\t;|, "
    }
    # A line speaks for a separator if it is split by it, and a number comes out.
    split = {
        mark: [row for row in found if len(row) > 1 and any(map(is_value, row))]
        for mark, found in rows.items()
    }
    most = max(map(len, split.values()))
    for mark in "\t;|":
        after_comma = sum(row[0].endswith(",") for row in split[mark])
        if len(split[mark]) - after_comma > most / 2:
            is_padding = mark == "\t" and _evenness(split[SPACES]) > _evenness(split[mark])
            return SPACES if is_padding else mark
    if not most:
        return next((mark for mark in "\t;," if any(mark in line for line in sample)), ",")
    if decimal == "," and not any('"' in line for line in lines):
        return SPACES
    return "," if _is_csv(sample, split[","], split[SPACES], most) else SPACES


def _is_csv(
    sample: list[str], at_commas: list[list[str]], at_spaces: list[list[str]], most: int
) -> bool:
    """Do commas part the cells, or do they only mark decimals in numbers that spaces part?"""
    if not at_commas or _sense(at_commas) >= _sense(at_spaces):
        return bool(at_commas)
    with_commas = [cell for row in at_spaces for cell in row if "," in cell]
    are_decimal = bool(with_commas) and all(map(is_value, with_commas))
    has_header = any(re.fullmatch(r"[^\d\s,]++(?:,[^\d\s,]++)+", line) for line in sample)
    return len(at_commas) > most / 2 and (has_header or not are_decimal)


def _evenness(rows: list[list[str]]) -> int:
    """How many rows are all numbers and blanks, and have the commonest length."""
    lengths = Counter(len(row) for row in rows if "text" not in map(kind_of, row))
    return max(lengths.values(), default=0)


def _sense(rows: list[list[str]]) -> int:
    return sum(max(0, sum(1 if is_value(cell) else -1 for cell in row)) for row in rows)
