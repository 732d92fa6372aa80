"""The heatmaps of one factorisation: one scale, one size, and the same place in every frame."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from lsqteach.numbers import Matrix, Vector, arithmetic_of, zeros
from lsqteach.view.drawing.colours import Scale, scale_for
from lsqteach.view.drawing.drawing import Drawing, Point
from lsqteach.view.drawing.frame import Frame
from lsqteach.view.drawing.heatmap import Mark, heatmap
from lsqteach.view.text.passage import Passage

MOST = 7  # entries of a vector that a frame's formula writes out
BESIDE = ("working", "factors", "arrows")


@dataclass(frozen=True)
class Look:
    """What the student has chosen to see."""

    log: bool = False
    beside: str = "working"  # or "factors": H_k and the growing Q; or "arrows": 3 rows in space


@dataclass(frozen=True)
class Board:
    n: int  # the columns of A; b may follow them
    scale: Scale
    size: Point
    look: Look

    def frame(
        self,
        passage: Passage,
        main: Drawing,
        working: Drawing,
        extra: Callable[[], Drawing],
        prefix: str = "",
    ) -> Frame:
        """The `extra` picture joins the other two if it shows factors, and arrows replace one."""
        beside = self.look.beside
        pictures = [main] if beside == "arrows" else [main, working]
        pictures += [] if beside == "working" else [extra()]
        return Frame(prefix + passage.title, pictures, passage.formulas, passage.why)

    def show(
        self,
        M: Matrix,
        title: str,
        marks: Sequence[Mark] = (),
        cleared: Matrix | None = None,
        perm: Sequence[int] | None = None,
    ) -> Drawing:
        """The main picture: [A | b] as it stands."""
        word = "col " if self.size[0] / M.shape[1] >= 70 else ""  # a₁ is taken: it is an entry of a
        names = [f"{word}{j + 1}" for j in (range(self.n) if perm is None else perm)]
        heads = [*names, "b"][: M.shape[1]]
        return heatmap(
            M, title, self.scale, marks, cleared, bar=self.n, heads=heads, size=self.size
        )

    def aside(self, M: Matrix, title: str, heads: Sequence[str] = ("",), **style: Any) -> Drawing:
        """A picture beside it, on the same scale and with its rows at the same height."""
        style = {"scale": self.scale, "key": False, **style}
        return heatmap(M, title, heads=heads, size=self.size, **style)

    def orthogonal(
        self, Q: Matrix, title: str, marks: Sequence[Mark] = (), key: bool = True
    ) -> Drawing:
        """An orthogonal matrix, whose entries have a scale of their own."""
        return self.aside(Q, title, scale=Scale(1, self.scale.decades), marks=marks, key=key)

    def vectors(
        self, title: str, columns: list[tuple[str, str, Vector]], m: int = 0, dashed: str = ""
    ) -> Drawing:
        """Each has a name and a colour. They stand at the foot of m rows, if that is more."""
        shown = np.column_stack([vector for _, _, vector in columns])
        above = max(m - len(shown), 0)
        M = np.concatenate([zeros(above, len(columns), like=shown), shown])
        marks = [
            Mark(range(above, len(M)), range(j, j + 1), colour, name, dashed=name == dashed)
            for j, (name, colour, _) in enumerate(columns)
        ]
        return self.aside(M, title, blank=np.indices(M.shape)[0] < above, marks=marks)

    def unknowns(self, x: Vector, first: int, m: int = 0, title: str = "x") -> Drawing:
        """x with its entries from index `first` on found, at the top of m rows, if that is more."""
        padded = np.concatenate([x, zeros(max(m - len(x), 0), like=x)])
        rows, mark = np.arange(len(padded))[:, None], Mark(range(first, len(x)), range(1), "fit")
        scale, blank = scale_for(x, decades=self.scale.decades), (rows < first) | (rows >= len(x))
        return self.aside(padded, title, scale=scale, blank=blank, marks=[mark], key=True)

    def nothing(self) -> Drawing:
        """Holds a place, so that the main picture does not move."""
        return Drawing(*self.size, "Nothing is shown here in this frame.")


def board_for(matrices: Sequence[Matrix], n: int, look: Look) -> Board:
    """A log scale reaches a little below ε, where the remains of rounding lie."""
    decades = 2 - np.log10(arithmetic_of(matrices[0]).eps or 1e-6) if look.log else None
    return Board(n, scale_for(*matrices, decades=decades), _size(len(matrices[0]), look), look)


def _size(m: int, look: Look) -> Point:
    """Of each picture. Those of a frame fit side by side on a slide, and stacked on a phone."""
    if look.beside == "factors":
        return 280, min(68 + 33 * max(m, 3), 204 if m <= 8 else 252)
    return 430, min(68 + 46 * max(m, 3), 252 if m <= 8 else 280)


def under_diagonal(M: Matrix, columns: int) -> Matrix:
    """The mask of the entries under the diagonal, in the first so many columns."""
    mask = np.tri(len(M), M.shape[1], -1, dtype=bool)
    mask[:, columns:] = False
    return mask
