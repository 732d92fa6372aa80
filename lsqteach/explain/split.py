"""The split of the sum of squares, and the stretch of a matrix, as formulas."""

from lsqteach.explain.formula import formula, listed, matrix
from lsqteach.explain.passage import Passage
from lsqteach.explain.records import MOST, summary
from lsqteach.maths.split import Split
from lsqteach.maths.stretch import Stretch


@summary.register
def _split(sides: Split) -> Passage:
    blocks = formula(
        "R₁ = {},  Q₁ᵀb = {},  Q₂ᵀb = {}",
        matrix(sides.R1, most=MOST),
        listed(sides.Q1tb, most=MOST),
        listed(sides.Q2tb, most=MOST),
    )
    lines = (
        formula("x = {}", listed(sides.x, most=MOST)),
        blocks,
        formula("‖Ax − b‖² = {}", sides.left),
        formula("‖R₁x − Q₁ᵀb‖² + ‖Q₂ᵀb‖² = {} + {} = {}", sides.movable, sides.fixed, sides.right),
    )
    return Passage("The sum of squares, split in two", lines)


@summary.register
def _stretch(found: Stretch) -> Passage:
    line = formula("{}‖x‖ ≤ ‖Mx‖ ≤ {}‖x‖,  κ = {}", found.least, found.most, found.condition)
    return Passage("The least and the most stretch", (line,))
