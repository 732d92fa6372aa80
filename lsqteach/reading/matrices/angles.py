"""Maple's angle brackets, in which a comma goes down a column and a bar goes on to the next."""

import re

from lsqteach.errors import InputError
from lsqteach.reading.limits import require_few_entries
from lsqteach.reading.matrices.grid import Grid, surrounded
from lsqteach.reading.notation import require_balanced, split_outside_brackets


def read_angled(text: str) -> Grid | None:
    """The matrix, if the text is like <<1, 3> | <2, 4>> or <1, 2; 3, 4>."""
    start, end = text.find("<"), text.rfind(">") + 1
    inside = text[start:end]
    if not 0 <= start < end or re.search(r"[][]", text) or not re.search("[,;|]", inside):
        return None
    require_few_entries(sum(map(inside.count, ",;|")))
    inside = inside.replace("<", "[").replace(">", "]")
    require_balanced(inside)
    if len(split_outside_brackets(inside, "<>,;| \n")) > 1:
        raise InputError("There are several angle brackets. Put one pair around all of them.")
    return surrounded(_block(inside), text[:start], text[end:].rstrip(": \n"))


def _block(text: str) -> Grid:
    text = text.strip()
    if not (text.startswith("[") and text.endswith("]")):
        return Grid([[text]])
    require_balanced(inside := text[1:-1])
    if len(rows := split_outside_brackets(inside, ";")) > 1:
        return _under([_beside(_blocks(row, ",")) for row in rows])
    return _beside([_under(_blocks(part, ",")) for part in split_outside_brackets(inside, "|")])


def _blocks(text: str, separator: str) -> list[Grid]:
    return [_block(part) for part in split_outside_brackets(text, separator)]


def _under(blocks: list[Grid]) -> Grid:
    return Grid([row for block in blocks for row in block.rows])


def _beside(blocks: list[Grid]) -> Grid:
    if len(blocks) == 1:
        return blocks[0]
    if len({len(block.rows) for block in blocks}) > 1:
        raise InputError("The columns differ in length. Make them equally long.")
    return _under([block.transposed() for block in blocks]).transposed()
