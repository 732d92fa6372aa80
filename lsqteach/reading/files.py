"""A file's bytes as lines of text, whatever the encoding."""

import codecs
import itertools
import re
from pathlib import Path

from lsqteach.errors import InputError, LimitError
from lsqteach.reading.limits import MAX_FILE, MAX_LINE, MAX_LINES

CONTINUED = "\0"  # holds the place of a line that was joined to the one above
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_OTHER_FORMATS = {
    b"\xd0\xcf\x11\xe0": "an old .xls workbook, or one with a password",
    b"%PDF": "a PDF",
    b"\x1f\x8b": "compressed",
    b"\x89PNG": "a picture",
    b"\xff\xd8\xff": "a picture",
    b"{\\rtf": "rich text",
}
_LONGEST_QUOTE = 50  # lines


def read_bytes(path: Path) -> bytes:
    try:
        require_small(path.stat().st_size)
        with path.open("rb") as file:
            return file.read(MAX_FILE + 1)  # a pipe has no size to ask for
    except FileNotFoundError:
        raise InputError(f"There is no file {path}. Check its name and its folder.") from None
    except OSError as error:
        raise InputError(f"{str(path)[:200]} cannot be read: {error.strerror}.") from None


def require_small(size: int) -> None:
    if size > MAX_FILE:
        raise LimitError(
            f"A table may take {MAX_FILE // 10**6} MB, and this one takes more. "
            "Keep only the rows and columns that you need."
        )


def decoded(data: bytes) -> str:
    """UTF-8, UTF-16 or UTF-32, and failing those Windows-1252."""
    for start, what in _OTHER_FORMATS.items():
        if data.startswith(start):
            raise InputError(f"This file is {what}. Save the table as CSV or .xlsx.")
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), "utf-8-sig")
    even, odd = data[:400:2].count(0), data[1:400:2].count(0)
    if encoding == "utf-8-sig" and max(even, odd) > len(data[:400]) / 4 > 4 * min(even, odd):
        encoding = "utf-16-be" if even > odd else "utf-16-le"
    try:
        return data.decode(encoding)
    except UnicodeDecodeError:
        if encoding != "utf-8-sig":
            return data.decode(encoding, errors="replace")
        return data.removeprefix(codecs.BOM_UTF8).decode("cp1252", errors="replace")


def split_lines(text: str) -> list[str]:
    """One item for each line of the file, so that an index tells the line's number."""
    text = text.rstrip("\0\x1a").lstrip("\ufeff")
    if "\0" in text:
        raise InputError("This file is not text. Save the table as CSV or .xlsx.")
    if "\r" in text:
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    if text.count("\n") - text.endswith("\n") >= MAX_LINES:
        raise LimitError(f"A table may have {MAX_LINES:,} lines, and this one has more. Split it.")
    lines = text.split("\n")
    while len(lines) > 1 and not lines[-1]:
        lines.pop()
    half = MAX_LINE // 2  # a line that is too long covers one of these stretches whole
    has_long = any(text.find("\n", i, i + half) < 0 for i in range(0, len(text) - half, half))
    if has_long and max(map(len, lines)) > MAX_LINE:
        number = next(i for i, line in enumerate(lines, 1) if len(line) > MAX_LINE)
        raise LimitError(
            f"Line {number:,} is longer than {MAX_LINE:,} characters. Give each point its own line."
        )
    if '"' in text:
        _join_quoted(lines)
    return lines


def _join_quoted(lines: list[str]) -> None:
    """Bring a cell in quotes that runs over several lines onto its first one."""
    odd = [i for i, line in enumerate(lines) if line.count('"') % 2]
    for first, last in itertools.pairwise(odd):
        opens = re.search(r'(?:^|[,;\t]) ?"[^",;\t]', lines[first][-1000:] + " ")
        closes = re.match(r'(?:[^"]|"")*"(?:[,;\t]|$)', lines[last][:1000])
        if opens and closes and last - first < _LONGEST_QUOTE and lines[first].count('"') % 2:
            joined = " ".join(lines[first : last + 1])
            if len(joined) <= MAX_LINE:
                lines[first : last + 1] = [joined, *[CONTINUED] * (last - first)]
