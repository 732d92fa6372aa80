"""The colour of a matrix entry: a diverging map centred on 0, on a linear or a log scale."""

from dataclasses import dataclass

import numpy as np
from matplotlib import colormaps

from lsqteach.maths.record import Matrix

_MAP = (colormaps["RdBu_r"](np.linspace(0.06, 0.94, 255))[:, :3] * 255).astype(np.uint8)


@dataclass(frozen=True)
class Scale:
    """±top are the deepest colours. With `decades`, they fade over that many powers of 10."""

    top: float
    decades: float | None = None
    clips: bool = False  # a few entries lie beyond top

    def shares(self, M: Matrix) -> Matrix:
        """From −1 to 1."""
        ratio = np.nan_to_num(np.asarray(M, dtype=float) / (self.top or 1))
        if self.decades is not None:
            with np.errstate(divide="ignore"):
                size = (1 + np.log10(np.abs(ratio)) / self.decades).clip(0)
            ratio = np.sign(ratio) * (0.1 + 0.9 * size)  # what is not 0 is never quite white
        return ratio.clip(-1, 1)


def scale_for(*matrices: Matrix, decades: float | None = None) -> Scale:
    """One scale for all these matrices. In large ones, a few outliers may not bleach the rest."""
    sizes = [np.abs(np.asarray(M, dtype=float)) for M in matrices]
    top = max(float(size.max()) for size in sizes)
    if decades is None and sizes[0].size > 400:
        typical = max(float(np.percentile(size, 98)) for size in (sizes[0], sizes[-1]))
        if 0 < typical < top / 2:
            return Scale(typical, clips=True)
    return Scale(top, decades)


def colours(shares: Matrix) -> Matrix:
    """Red, green and blue in bytes, along a new last axis."""
    return _MAP[np.rint(127 * (1 + shares)).astype(int)]


def ink_on(rgb: Matrix) -> str:
    """Black or white, whichever reads better on this colour."""
    luminance = (rgb / 255) ** 2.2 @ (0.2126, 0.7152, 0.0722)
    return "#000000" if luminance > 0.18 else "#ffffff"
