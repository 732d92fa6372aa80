"""Matrices drawn over several lines, with tall brackets or bars and perhaps stacked fractions."""

import re

from lsqteach.errors import InputError, LimitError
from lsqteach.reading.limits import MAX_FORMULA, MAX_TEXT
from lsqteach.reading.matrices.grid import Grid, surrounded, without_name
from lsqteach.reading.matrices.rows import Rows, read_rows

_TALL = re.compile(r"([^⎡⎢⎣⎛⎜⎝]*)[⎡⎢⎣⎛⎜⎝]([^⎡⎢⎣⎤⎥⎦]*)[⎤⎥⎦⎞⎟⎠](.*)")
_SQUARE = re.compile(r"([^][]*)\[([^][]*)\]([^][]*)")
_BARS = re.compile(r"([^|]*)\|(.*)\|([^|]*)")
_SLANTED = re.compile(r"( *)[/\\]( .* )[/\\]( *)")
_CORNERS = re.compile(r" *[┌└╭╰+][-─+┬┴ ]*[┐┘╮╯+] *")
_FILLER = "\0"  # keeps the width of a root sign that has been rewritten


def read_drawn(text: str) -> Grid | None:
    """The matrix, if each line has a left and a right edge."""
    lines = [line for line in text.split("\n") if line.strip() and not _CORNERS.fullmatch(line)]
    if lines and not without_name(lines[0]).strip():
        lines = lines[1:]
    is_tall = bool(lines) and all(_TALL.fullmatch(line) for line in lines)
    edges = (_TALL,) if is_tall else (_SQUARE, _BARS, _SLANTED)
    found = [next(filter(None, (edge.fullmatch(line) for edge in edges)), None) for line in lines]
    parts = [match.groups() for match in found if match]
    if not parts or len(parts) < len(lines):
        return None
    before, inside, after = ([part[i] for part in parts] for i in range(3))
    after = [part.strip().rstrip(",;") for part in after]
    is_stacked = any(not line.strip() or re.search(r"─|\\/|╲╱|---", line) for line in inside)
    # One row of two-digit fractions has no blank line, and bars of only two dashes.
    is_stacked |= len(inside) == 3 and "--" in inside[1] and "|" not in inside[1]
    if not is_tall:
        factors = [part for part in before if without_name(part).strip()]
        is_aligned = len({len(part) for part in before}) == 1
        is_alone = len(parts) == 1 and not lines[0].lstrip().startswith("|")
        if is_alone or sum(map(bool, after)) > 1 or (factors and not is_aligned):
            return None
        if len(parts) > 1 and all(part.strip() for part in before):
            return None
    if is_stacked or (is_tall and _has_raised_line(inside)):
        rows = _stacked_rows(inside)
    elif is_tall:  # two spaces part the entries, which may hold single ones
        rows = read_rows("\n".join(line.replace("|", " ") for line in inside), in_brackets=True)
    elif _BARS.fullmatch(lines[0]) and "[" not in lines[0]:
        rows = read_rows("\n".join(f"|{line}|" for line in inside))
    else:
        rows = read_rows("\n".join(inside), in_brackets=True)
    left = [part for part in before if part.strip()]
    factor = _flattened(_padded(left)) if len(left) > 1 else "".join(left)
    return surrounded(Grid(rows), factor, " ".join(after))


def _has_raised_line(lines: list[str]) -> bool:
    """SymPy puts the 2 of π² on a line of its own, with nothing right under it."""
    ink = [{match.start() for match in re.finditer(r"\S", line)} for line in lines[:2]]
    return len(lines) == 2 and not ink[0] & ink[1]


def _padded(lines: list[str]) -> list[str]:
    width = max(map(len, lines))
    if width * len(lines) > MAX_TEXT:
        raise LimitError("This drawing of a matrix is too large. Write it with one line a row.")
    return [line.ljust(width) for line in lines]


def _stacked_rows(lines: list[str]) -> Rows:
    """SymPy's print: a blank line parts the rows, and a gap of two spaces parts the entries."""
    rows = []
    for block in re.split(r"\n(?: *\n)+", "\n".join(lines)):
        if block.strip():
            padded = _padded(block.split("\n"))
            ink = "".join("#" if "".join(c).strip() else " " for c in zip(*padded, strict=True))
            cells = re.finditer(r"#+(?: #+)*", ink)
            rows.append([_flattened([line[c.start() : c.end()] for line in padded]) for c in cells])
    return rows


def _flattened(lines: list[str]) -> str:
    """One entry on one line: what stands over and under a bar becomes (over)/(under)."""
    if len(lines) * len(lines[0]) > MAX_FORMULA:
        raise LimitError(f"An entry is larger than {MAX_FORMULA:,} characters. Shorten it.")
    lines = [line for line in _with_short_roots(lines) if line.strip()]
    if len(lines) == 3:
        over, line, under = lines
        pieces, done = [], 0
        for bar in re.finditer(r"─+|-+", line):
            start, end = bar.span()
            if over[start:end].strip() and under[start:end].strip():
                pieces += [line[done:start], f"(({over[start:end]})/({under[start:end]}))"]
                over, under = (x[:start] + " " * (end - start) + x[end:] for x in (over, under))
                done = end
        lines = [x for x in (over, "".join([*pieces, line[done:]]), under) if x.strip()]
    if len(lines) != 1:
        raise InputError(
            "An entry is drawn over several lines, and is more than a fraction of roots. "
            "Copy the matrix as print(A) shows it."
        )
    return lines[0].replace(_FILLER, "").strip()


def _with_short_roots(lines: list[str]) -> list[str]:
    """Rewrite a root sign with a roof of underscores as √(…)."""
    lines = list(lines)
    for i in range(1, len(lines)):
        for roof in re.finditer(r"_{3,}", lines[i - 1]):
            start, end = roof.span()
            if start >= 2 and lines[i][start - 2 : start] in ("\\/", "╲╱"):
                root = f"√({lines[i][start:end].strip()})".ljust(end - start + 2, _FILLER)
                lines[i] = lines[i][: start - 2] + root + lines[i][end:]
                lines[i - 1] = lines[i - 1][:start] + " " * (end - start) + lines[i - 1][end:]
    return lines
