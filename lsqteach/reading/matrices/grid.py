"""What the layout of a text says, before any entry is worked out."""

import re
from dataclasses import dataclass, replace

from lsqteach.errors import InputError
from lsqteach.reading.matrices.rows import Rows
from lsqteach.reading.notation import quoted

_NAME = re.compile(
    r"\s*(?:(?=[=]\{)|(?:const )?(?:double|float|int) \w+(?:\[\d*\]){1,2}"
    r"|\[ ?\w+ ?\|? ?\w+ ?\](?= ?=)"
    r"|[^\W\d](?:[\w.^']|\([\w:,]*\)|[ *·]{1,3}(?=[^\W\d])){0,40})"
    r" *(?::=|=|<-|←|≈|:(?!\d))"
)
_SPACE = re.compile(r"(?:∈|\bin\b) *(?:ℝ|R|mathbb ?\(?R\)?)\^\(?[\d ×x*]+\)?$")
_TRANSPOSE = re.compile(r"\s*(?:\.?'|\.T\b|\^ ?\(* ?[Tt] ?\)*|\.transpose\(\))")


@dataclass(frozen=True)
class Grid:
    """The text of each entry, and formulas by which all of them are to be multiplied."""

    rows: Rows
    factors: tuple[str, ...] = ()

    def even(self) -> "Grid":
        if not self.rows or not self.rows[0]:
            raise InputError("There is no entry. Type a matrix such as 3 1; 4 2.")
        for i, row in enumerate(self.rows):
            if len(row) != len(self.rows[0]):
                raise InputError(
                    f"Row {i + 1} has {len(row)} {'entry' if len(row) == 1 else 'entries'} and "
                    f"the {'row above has' if i == 1 else 'rows above have'} {len(self.rows[0])}. "
                    "Make them equally long: write 0 for a blank, and a point for decimals."
                )
        return self

    def transposed(self) -> "Grid":
        return replace(self, rows=[list(row) for row in zip(*self.even().rows, strict=True)])


def without_name(text: str) -> str:
    """Take off "A =", "R <-" or "H1 A = A1 =" at the front."""
    for _ in range(4):
        if name := _NAME.match(text):
            text = text[name.end() :]
    return text


def surrounded(grid: Grid, before: str, after: str) -> Grid:
    """Apply what stands around the brackets: a name, a factor, a transpose, a divisor."""
    before = without_name(before).strip().removesuffix(".*").removesuffix("*").rstrip(" ·×")
    after = _SPACE.sub("", after.strip().rstrip(";,. \n"))
    if transpose := _TRANSPOSE.match(after):
        grid, after = grid.transposed(), after[transpose.end() :].strip()
    if after and not re.match(r"\.?[*/·×]", after):
        raise InputError(f"{quoted(after)} follows the matrix. Give one matrix and nothing more.")
    factors = [before + "1" if before in ("+", "-") else before, after and f"1 {after}"]
    return replace(grid, factors=(*grid.factors, *filter(None, factors)))
