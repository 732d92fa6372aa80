"""Matrices as programs take them: in brackets, nested lists, or calls such as matrix(c(…), 2)."""

import itertools
import re
from dataclasses import dataclass, replace

from lsqteach.errors import InputError
from lsqteach.reading.formulas.expression import FUNCTIONS
from lsqteach.reading.limits import require_few_entries
from lsqteach.reading.matrices.grid import Grid, surrounded
from lsqteach.reading.matrices.rows import Rows, is_even, read_rows, split_at_spaces
from lsqteach.reading.notation import quoted, split_outside_brackets

_HOLDERS = {
    "array", "asarray", "matrix", "mat", "tensor", "immutablematrix", "immutabledensematrix",
    "mutabledensematrix", "vector", "matrixform", "sym", "vpa", "double", "single", "n", "list",
    "structure", "c", "rbind", "vstack", "vcat", "vertcat", "reshape", "dataframe",
}  # fmt: skip
_TURNERS = {"t", "transpose", "cbind", "column_stack"}
_HARMLESS_OPTIONS = {"dtype", "dimnames", "copy", "shape", "requires_grad", "storage", "datatype"}
_ENTRY_TYPE = re.compile(r"Rational\{\w+\}(?=\[)|(?<=atrix\()(?:QQ|ZZ|RR|RDF|SR), *")  # Julia, Sage
_ONE_A_LINE = re.compile(r"\s*+(?:[^][,;\n]++,\n)++[^][,;]*+")  # a row of indented JSON
_BUILDERS = {"eye", "identity", "ones", "zeros", "diag", "rand", "hilb", "magic", "vander"}
_NUMPY_LINE = 75  # characters, after which NumPy goes on in the next line


@dataclass(frozen=True)
class _Group:
    """A pair of brackets at the top level, with the name that stands right before it."""

    start: int
    end: int
    name: str
    opener: str
    inside: str
    spelling: str  # of the name, with its module and its capitals


def read_bracketed(text: str, in_brackets: bool = False) -> Grid:
    """Rows with or without brackets around them."""
    text = _ENTRY_TYPE.sub("", text)
    groups = _lists(text)
    if not groups:
        rows = read_rows(text, in_brackets)
        return Grid([_with_ranges(row) for row in rows] if in_brackets and ":" in text else rows)
    if len(groups) > 1:
        return _stacked(text, groups, in_brackets)
    (group,) = groups
    is_row = in_brackets and _ONE_A_LINE.fullmatch(group.inside) is not None
    return surrounded(_opened(group, is_row), text[: group.start], text[group.end :])


def _lists(text: str) -> list[_Group]:
    """The brackets that hold entries, and not a part of one entry."""
    groups, depth, start = [], 0, 0
    for match in re.finditer(r"[][(){}]", text):
        if match[0] in "([{":
            start, depth = start if depth else match.start(), depth + 1
        elif (depth := depth - 1) == 0:
            name = re.findall(
                r"(?:(?<![\w.])[A-Za-z.][\w.]*|√)?$", text[max(0, start - 40) : start]
            )
            word = name[0].rpartition(".")[2].lower()
            group = _Group(
                start - len(name[0]),
                match.end(),
                word,
                text[start],
                text[start + 1 : match.start()],
                spelling=name[0],
            )
            if _is_list(group):
                groups.append(group)
    return groups


def _is_list(group: _Group) -> bool:
    if group.name in (*FUNCTIONS, "√", "rational", "fraction"):
        return False
    if group.opener != "(" or group.name in (_HOLDERS | _TURNERS | _BUILDERS) - {"sym"}:
        return True
    if len(split_outside_brackets(group.inside, ",;\n")) > 1 or _lists(group.inside):
        return not group.name or group.name == "sym"
    return (
        not group.name
        and len(split_at_spaces(re.sub(r"(?<=\d) (?=[^\W\d]|√)", "", group.inside))) > 1
    )


def _opened(group: _Group, is_row: bool = False) -> Grid:
    if group.name in _HOLDERS or group.name in _TURNERS:
        return _called(group)
    if group.name and not re.fullmatch(r"(?:float|int)\d*|any|real", group.name):
        raise InputError(f"{quoted(group.name)} is not known here. Give the entries themselves.")
    inside = group.inside
    if ";;" in inside and not re.search(r"[\w.)][ ,]+[-\w.(]", inside):  # Julia's [1; 2;; 3; 4]
        columns = [column.split(";") for column in inside.split(";;") if column.strip()]
        return Grid([[entry.strip() for entry in column] for column in columns]).transposed()
    if is_row and re.search(r"\]\s*\n\s*\[", inside):
        raise InputError("These lists have three dimensions. Give rows of numbers.")
    if is_row or group.opener == "{":
        inside = inside.replace("\n", " ")
    elif "\n" in inside and ";" not in inside and not _lists(inside):
        return _over_several_lines(inside)
    return read_bracketed(inside, in_brackets=True)


def _over_several_lines(inside: str) -> Grid:
    """A line is a row, unless a flat list has only been wrapped."""
    lines = [line for line in inside.split("\n") if line.strip()]
    grid = read_bracketed(inside, in_brackets=True)
    rows = grid.rows
    if len(rows) < 2 or all(len(row) == 1 for row in rows):
        return grid
    if all(line.rstrip().endswith(",") for line in lines[:-1]):
        if is_even(rows):
            raise InputError(
                "Is each line a row, or is this one long list? End each row with a semicolon, "
                "or put the list on one line."
            )
    elif not (
        is_even(rows[:-1])
        and len(rows[-1]) < len(rows[0])
        and len(lines[0]) < _NUMPY_LINE <= len(lines[0]) * (1 + 1 / len(rows[0])) + 2
    ):
        return grid
    return Grid([[entry for row in rows for entry in row]])


def _stacked(text: str, groups: list[_Group], in_brackets: bool) -> Grid:
    """Several lists: rows under one another, or MATLAB's columns side by side."""
    if groups[-1].name == "reshape" and groups[-1].start == groups[-2].end:
        last = groups[-1]
        shape = _sizes(last.inside)
        whole = read_bracketed(text[: last.start]).even()
        return surrounded(_reshaped(whole, *shape[:2], by_row=True), "", text[last.end :])
    gaps = [text[a.end : b.start] for a, b in itertools.pairwise(groups)]
    for gap in (text[: groups[0].start], *gaps, text[groups[-1].end :]):
        if "..." in gap:
            raise InputError("Dots stand for rows that were left out. Give all of them.")
        if gap.strip(" \t\n,;"):
            raise InputError(
                f"{quoted(gap)} stands between the rows. Give one matrix and nothing more."
            )
    blocks = [_opened(group, is_row=";" not in group.inside) for group in groups]
    if all(len(block.rows) == 1 for block in blocks):
        if "," in groups[0].inside and not gaps[0].strip(" \t"):
            raise InputError(
                "Are the inner lists rows or, as in Julia, columns? Put commas between rows."
            )
        return Grid([_entries(block)[0] for block in blocks])
    if any(re.search(r"\], ?\[|\], *\n", group.inside) for group in groups):
        raise InputError("These lists have three dimensions. Give rows of numbers.")
    if all(re.search("[;\n]", gap) for gap in gaps):
        return Grid([row for block in blocks for row in _entries(block)])
    if not in_brackets or any(";" in gap for gap in gaps):
        raise InputError("This is a product, or a matrix of blocks. Write it out row by row.")
    return Grid([row for block in blocks for row in _entries(block.transposed())]).transposed()


def _entries(grid: Grid) -> Rows:
    """The rows, with any factor taken into each entry."""
    factors = "".join(f"({factor})*" for factor in grid.factors)
    return [[f"{factors}({x})" for x in row] for row in grid.rows] if factors else grid.rows


def _called(group: _Group) -> Grid:
    arguments, options = [], {}
    for argument in split_outside_brackets(
        re.sub(r"""^['"](.*)['"]$""", r"[\1]", group.inside), ","
    ):
        if option := re.match(r"\s*([\w.]+) *=", argument):
            key = option[1].lower().strip(".")
            options[{"nr": "nrow", "nc": "ncol"}.get(key, key)] = argument[option.end() :].strip()
        elif argument.strip():
            arguments.append(argument.replace("\n", " ") if "," in argument else argument)
    if group.name in ("rbind", "cbind"):
        return _bound(group)
    is_listed = len(arguments) > 1 and all(x.strip().startswith("[") for x in arguments)
    has_bare_rows = len(split_outside_brackets(group.inside, ";")) > 1 and "," in group.inside
    if (group.spelling == "matrix" and is_listed) or (group.spelling == "mat" and has_bare_rows):
        return read_bracketed(group.inside, in_brackets=True)  # Maxima's rows, and Typst's
    if group.name in ("c", "list", "vcat", "vertcat") and len(arguments) != 1:
        whole = re.sub(r"(?<![\w.])[\w.]+ *=", "", group.inside.replace("\n", " "))
        if group.name.startswith("v"):
            whole = ";".join(split_outside_brackets(whole, ","))
        elif group.name == "c" and _lists(whole):
            raise InputError("c(…) joins its lists into one. Write rbind(…) if they are rows.")
        grid = read_bracketed(whole, in_brackets=True)
    elif "data" in options or arguments:
        grid = _shaped(
            group, [options.pop("data")] if "data" in options else [], arguments, options
        )
    else:
        grid = Grid([])
    return grid.transposed() if group.name in _TURNERS else grid


def _bound(group: _Group) -> Grid:
    """R's rbind and cbind, where a single number fills a whole row or column."""
    by_columns, rows = group.name == "cbind", []
    for argument in split_outside_brackets(group.inside.replace("\n", " "), ","):
        block = read_bracketed(re.sub(r"^\s*[\w.]+ *=", "", argument), in_brackets=True).even()
        rows += _entries(block.transposed() if by_columns and len(block.rows) > 1 else block)
        require_few_entries(len(rows) * max(len(rows[0]), len(rows[-1])))
    longest = max(map(len, rows))
    grid = Grid([row * longest if len(row) == 1 else row for row in rows])
    return grid.transposed() if by_columns else grid


def _shaped(group: _Group, data: list[str], arguments: list[str], options: dict[str, str]) -> Grid:
    """The first argument, in the shape that the others ask for."""
    name, (first, *rest) = group.name, data + arguments
    if name == "matrix" and len(rest) == 2 and "{" in rest[1]:
        return _by_position(rest[1], *_sizes(f"{first},{rest[0]}"))
    if name == "matrix" and len(rest) == 2 and "[" in rest[1]:  # SymPy's Matrix(2, 2, […])
        grid = read_bracketed(rest[1], in_brackets=True)
        return _reshaped(grid, *_sizes(f"{first},{rest[0]}")[:2], by_row=True)
    grid = read_bracketed(first, in_brackets=True)
    if name == "t" and first.lstrip().startswith("c("):  # R's vectors are columns
        return grid.transposed()
    rest = [word.strip() for word in rest if not re.search("float|int|double|object", word)]
    free = [key for key in ("nrow", "ncol", "byrow") if key not in options]
    if name == "matrix" and len(rest) <= len(free):
        options, rest = options | dict(zip(free, rest, strict=False)), []
    if name in ("reshape", "array") and rest:
        options, rest = options | {"dim": ",".join(rest)}, []
    unknown = [*rest, *(options.keys() - _HARMLESS_OPTIONS - {"nrow", "ncol", "byrow", "dim"})]
    if unknown or options.get("byrow", "T") not in ("T", "TRUE", "F", "FALSE"):
        what = quoted(unknown[0] if unknown else options["byrow"])
        raise InputError(f"{what} in {name}(…) is not known here. Write the matrix row by row.")
    if "dim" in options:
        if name == "reshape" and (options["dim"].startswith("(") or "." in group.spelling):
            raise InputError("NumPy reshapes by rows and Julia by columns. Write out the rows.")
        return _reshaped(grid.transposed(), *_sizes(options["dim"]), by_row=False)
    if "nrow" in options or "ncol" in options:
        shape = _sizes(f"{options.get('nrow', -1)},{options.get('ncol', -1)}")
        return _reshaped(grid.transposed(), *shape, by_row=options.get("byrow", "F")[0] == "T")
    is_flat = name.endswith("matrix") and len(grid.rows) == 1 and first.count("[") < 2
    is_column = is_flat and (
        "Matrix" in group.spelling or "[" not in first
    )  # in SymPy and R, not in NumPy
    return grid.transposed() if is_column else grid


def _by_position(text: str, m: int, n: int) -> Grid:
    """What Maple puts on the clipboard: {(1, 1) = 3, (1, 2) = 1}, which may leave out zeros."""
    require_few_entries(abs(m * n))
    rows = [["0"] * n for _ in range(m)]
    for item in split_outside_brackets(text.strip()[1:-1], ","):
        entry = re.fullmatch(r"\(([1-9]\d{0,8}), *([1-9]\d{0,8})\) *=(.*)", item.strip())
        if not entry or int(entry[1]) > m or int(entry[2]) > n:
            raise InputError(f"{quoted(item)} is no entry of a {m}×{n} matrix. Correct it.")
        rows[int(entry[1]) - 1][int(entry[2]) - 1] = entry[3].strip()
    return Grid(rows)


def _sizes(text: str) -> tuple[int, int]:
    sizes = re.sub(r"[\s()\[\]cL]", "", text.replace("[]", "-1"))
    if not (match := re.fullmatch(r"(-1|[1-9]\d{0,8}),(-1|[1-9]\d{0,8})", sizes)):
        raise InputError(f"{quoted(text)} is not a count of rows and one of columns. Correct it.")
    return int(match[1]), int(match[2])


def _reshaped(grid: Grid, m: int, n: int, by_row: bool) -> Grid:
    flat = [entry for row in grid.rows for entry in row]
    m, n = (len(flat) // n if m < 0 else m), (len(flat) // m if n < 0 else n)
    if m * n != len(flat) or min(m, n) < 1:
        raise InputError(
            f"The entries, {len(flat)} in all, do not fill the rows and columns that were asked "
            "for. Check both counts."
        )
    rows = [flat[i * n : (i + 1) * n] if by_row else flat[i::m] for i in range(m)]
    return replace(grid, rows=rows)


def _with_ranges(row: list[str]) -> list[str]:
    """Write out 1:4, which MATLAB, Julia and R all read as 1 2 3 4."""
    entries: list[str] = []
    for entry in row:
        span = re.fullmatch(r"(-?\d{1,18}):(-?\d{1,18})", entry)
        if span and int(span[1]) <= int(span[2]):
            require_few_entries(len(entries) + 100 * (int(span[2]) - int(span[1])))
            entries += map(str, range(int(span[1]), int(span[2]) + 1))
        else:
            entries.append(entry)
    return entries
