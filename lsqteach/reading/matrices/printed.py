"""Matrices as programs print them, with prompts, headings, labels and blocks of columns."""

import re

from lsqteach.errors import InputError
from lsqteach.reading.formulas.entry import SIGNED_NUMBER, SPREADSHEET_ERROR
from lsqteach.reading.matrices.grid import Grid
from lsqteach.reading.matrices.rows import Rows, read_rows

_PROMPT = re.compile(r" *(?:>>?>?(?= |[^\W\d]|\[)|>>>?$|julia>|octave(?::\d+)?>|In ?\[\d+\]:=?)")
_NOISE = re.compile(
    r"^ *(?:```\w*|~~~|import \w.*|from \w+ import .*|using \w+|Diagonal Matrix) *$"
    r"|^ *(?:Out ?\[\d+\](?://\w+)?[:=]|\.\.\.:? (?= *\[)|#[#>] (?= *\[))"
    rf"|(?:^|(?<=[\s;,\]]))(?!{SPREADSHEET_ERROR})[%#](?:(?<=^.)|(?= *[^\W\d])).*"
    r"|^ *// .*|\Asep=[,;\t|]$"
    r"|\(\* [^*]{0,200}\*\)"
    r"|// ?(?:MatrixForm|TableForm|N)\b",
    re.MULTILINE,
)
_SIZE = re.compile(r"\s*(?:(\d{1,9}) ?[×x] ?(\d{1,9})|(\d{1,9})-element)(?: +[A-Za-z].*| *)\n")
_SCALE = re.compile(r"\s*(?:(1)\.0+(e[-+]\d+) +\*|Common scale factor is +(\S+)) *\n")
_COLUMNS = re.compile(r"^ *Columns? (\d{1,9})(?: (?:through|and|to) (\d{1,9}))?:? *$", re.MULTILINE)
_SERIES_END = re.compile(r"(?:Name: .*, )?(?:Length: \d+, )?dtype: \w+ *")
_RULE = re.compile(r"(?=.*\|)(?=.*-)[-:|+= ]+")


def without_noise(text: str) -> str:
    """Take off prompts, comments and code fences. Of a command and its output, keep the output."""
    lines = _NOISE.sub("", text).split("\n")
    prompts = [_PROMPT.match(line) for line in lines]
    last = max(
        (i for i, prompt in enumerate(prompts) if prompt and lines[i][prompt.end() :].strip()),
        default=-1,
    )
    lines = [
        line[prompt.end() :] if prompt else line
        for line, prompt in zip(lines, prompts, strict=True)
    ]
    if last >= 0 and "".join(lines[last + 1 :]).strip() and re.match(r" *[^\W\d]", lines[last]):
        command = lines[last]
        if sum(map(command.count, "([{")) == sum(map(command.count, ")]}")):
            lines = lines[last + 1 :]
    text = "\n".join(lines).strip("\n")
    return re.sub(r"(?<=[\d,;]) {0,9}\.\.\. *\n(?!\s*\.\.\.)", " ", text).rstrip().strip("`")


def read_printed(text: str) -> Grid | None:
    """The matrix, if the text has the marks of MATLAB, Octave, Julia, R, pandas or Markdown."""
    size = _SIZE.match(text)
    text = text[size.end() :] if size else text
    scale = _SCALE.match(text)
    text = text[scale.end() :] if scale else text
    lines = [line for line in text.split("\n") if line.strip()]
    rows = _column_blocks(text) or _from_r(lines) or _from_markdown(lines) or _from_pandas(lines)
    if rows is None and not (size or scale):
        return None
    rows = rows or [["0" if x == "·" else x for x in row] for row in read_rows(text)]
    grid = Grid(rows, ("".join(filter(None, scale.groups())),) if scale else ())
    if size and not re.search(r"\.\.\.|[⋮⋯⋱]", text):
        m, n = int(size[1] or size[3]), int(size[2] or 1)
        if (len(grid.even().rows), len(rows[0])) != (m, n):
            raise InputError(
                f"The heading says {m}×{n}, but {len(rows)}×{len(rows[0])} entries follow. "
                "Copy the whole matrix."
            )
    return grid


def _side_by_side(blocks: list[Rows]) -> Rows:
    if len({len(block) for block in blocks}) > 1:
        raise InputError("The blocks of columns differ in their rows. Copy the whole matrix.")
    parts = zip(*(Grid(block).even().rows for block in blocks), strict=True)
    return [[entry for part in row for entry in part] for row in parts]


def _column_blocks(text: str) -> Rows | None:
    first, *parts = _COLUMNS.split(text)
    if not parts or first.strip():
        return None
    blocks, done = [], 0
    for start, end, block in zip(parts[::3], parts[1::3], parts[2::3], strict=True):
        blocks.append(Grid(read_rows(block)).even().rows)
        if (int(start), int(end or start)) != (done + 1, done + len(blocks[-1][0])):
            raise InputError(f"Columns are missing from column {done + 1} on. Copy all of them.")
        done = int(end or start)
    return _side_by_side(blocks)


def _from_r(lines: list[str]) -> Rows | None:
    """[1] before a vector's lines; [,1] above a matrix's columns, or [1,] before its rows."""
    words = [line.split() for line in lines]
    if words and words[0][0] == "[1]" and all(len(row) > 1 and row[1][0] != "[" for row in words):
        entries: list[str] = []
        for label, *rest in words:
            if label != f"[{len(entries) + 1}]":
                return None
            entries += rest
        return [entries]
    if len(words) < 2 or (
        not (words[0][0] == "[,1]" or words[1][0] == "[1,]") and words[0][0] != "[1,]"
    ):
        return None
    blocks: list[Rows] = []
    has_row_marks = "[1,]" in (words[0][0], words[1][0])
    for row in words:
        is_heading = not row[0].endswith(",]") if has_row_marks else row[0].startswith("[,")
        if is_heading or not blocks:
            blocks.append([])
        if not is_heading:
            blocks[-1].append(row[1:])
    return _side_by_side(blocks)


def _from_markdown(lines: list[str]) -> Rows | None:
    """The row above the rule is a heading, unless it is all numbers."""
    if len(lines) < 2 or not _RULE.fullmatch(lines[1]):
        return None
    heading = [cell.strip() for cell in lines[0].strip().strip("|").split("|")]
    if all(re.match(r"[-+.(√\d]|sqrt|pi\b|π", cell) for cell in heading):
        return read_rows("\n".join([lines[0], *lines[2:]]))
    rows = read_rows("\n".join(lines[2:]))
    has_labels = not heading[0] and any(heading)
    return [row[1:] for row in rows] if has_labels else rows


def _from_pandas(lines: list[str]) -> Rows | None:
    """A series or a data frame, printed or saved, without the labels of its rows and columns."""
    if len(lines) < 2:
        return None
    if _SERIES_END.fullmatch(lines[-1]):
        return [[re.split(r"\s{2,}", line.strip())[-1]] for line in lines[:-1]]
    mark = lines[0].removeprefix('""')[:1]
    if mark not in (" ", ",", "\t") or lines[1].startswith(mark):
        return None
    if mark == " ":
        return _labelled(*(line.split() for line in lines))
    if mark == "\t" and any("," in line for line in lines):  # perhaps decimal commas
        return None
    names, *rows = ([cell.strip(' "') for cell in line.split(mark)] for line in lines)
    return _labelled(names[1:], *rows)


def _labelled(names: list[str], *rows: list[str]) -> Rows | None:
    """A line of names, and one label more in each line under it."""
    if any(len(row) != len(names) + 1 for row in rows):
        return None
    labels = [row[0] for row in rows]
    if all(_are_labels(words) for words in (names, labels)):
        return [row[1:] for row in rows]
    return None


def _are_labels(words: list[str]) -> bool:
    if all(map(SIGNED_NUMBER.fullmatch, words)):
        return any(words == [str(first + i) for i in range(len(words))] for first in (0, 1))
    return all(re.fullmatch(r"[^\W\d][\w.]*", word) for word in words)
