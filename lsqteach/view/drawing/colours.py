"""The colour of a matrix entry: a diverging map centred on 0, on a linear or a log scale."""

from dataclasses import dataclass

import numpy as np

from lsqteach.numbers import Matrix


def _colour_map(stops: str, places: Matrix) -> Matrix:
    """The colours at these places from 0 to 1, blended between evenly spaced stops."""
    rgb = np.frombuffer(bytes.fromhex(stops), np.uint8).reshape(-1, 3)
    blends = [np.interp(places, np.linspace(0, 1, len(rgb)), part) for part in rgb.T]
    return np.column_stack(blends).round().astype(np.uint8)


# Cynthia Brewer's RdBu, without its darkest ends; and viridis, of van der Walt and Smith.
_RDBU = "053061 2166ac 4393c3 92c5de d1e5f0 f7f7f7 fddbc7 f4a582 d6604d b2182b 67001f"
_VIRIDIS = "440154 482475 414487 355f8d 2a788e 21918c 22a884 44bf70 7ad151 bddf26 fde725"
_MAP = _colour_map(_RDBU, np.linspace(0.06, 0.94, 255))
VIRIDIS = _colour_map(_VIRIDIS, np.linspace(0, 1, 256))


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
