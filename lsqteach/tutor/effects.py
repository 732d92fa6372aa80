"""Pictures of what a student's own numbers do, for any method."""

import numpy as np

from lsqteach.numbers import Matrix
from lsqteach.tutor.description import Effect
from lsqteach.view.drawing.colours import scale_for
from lsqteach.view.drawing.heatmap import Mark, heatmap


def tested(
    title: str, got: Matrix, wanted: Matrix, caption: str, by_column: bool = False
) -> Effect | None:
    """A check that the student could make alone. The entries that fail it are outlined."""
    size = max(abs(got).max(), abs(wanted).max())
    fails = abs(got - wanted) > 0.004 * (abs(wanted) if by_column else size)
    if not np.isfinite(size) or not fails.any():
        return None
    marks = [Mark(range(i, i + 1), range(j, j + 1), "guess") for i, j in np.argwhere(fails)]
    m, n = got.shape
    shown = np.array([[float(f"{x:.6g}") for x in row] for row in got * (abs(got) > 1e-9 * size)])
    box = max(230, 60 + 66 * n), 56 + 34 * m
    return Effect(
        heatmap(shown, title, scale_for(got, wanted), marks, size=box, key=False), caption
    )
