"""The widgets of the lesson on cost."""

from typing import Any

from lsqteach.api.inputs import as_arithmetic, as_matrix
from lsqteach.figures.frame import Deck
from lsqteach.figures.scenes.cost import count_frame, time_frame
from lsqteach.figures.scenes.packed import packed_deck
from lsqteach.maths.cost import time_growing
from lsqteach.maths.errors import LimitError
from lsqteach.widgets.controls import Field, arithmetic_choice, slider, typed_form
from lsqteach.widgets.explorer import Explorer

MOST_ROWS, MOST_COLUMNS = 12, 8


def count_both_ways() -> Explorer:
    """Operations really counted for a matrix of the chosen size, beside the formulas."""
    values = {"m": slider("Rows m", 2, 50, 20), "n": slider("Columns n", 1, 20, 10)}
    return Explorer(count_frame, values, tour=("m", [2, 5, 10, 20, 30, 40, 50]))


def time_both_ways() -> Explorer:
    """Times measured on this machine. Each button measures afresh, for about a second."""
    buttons = {
        "Measure square matrices": lambda values: {"timings": time_growing(None)},
        "Measure with 10 columns": lambda values: {"timings": time_growing(10)},
    }
    return Explorer(time_frame, {"timings": time_growing(None)}, buttons)


def packed_storage(A: Any = "1 -1 4; 1 4 -2; 1 4 2; 1 -1 0") -> Explorer:
    """Store the vectors under R as LAPACK does, and rebuild Q₁ from them."""

    def draw(A: str, arithmetic: str) -> Deck:
        numbers = as_arithmetic(arithmetic)
        return packed_deck(as_matrix(A, "A", numbers), numbers)

    text = A if isinstance(A, str) else typed_form(as_matrix(A))
    values = {
        "A": Field("A", text, _drawable, wide=True),
        "arithmetic": arithmetic_choice("exact"),
    }
    return Explorer(draw, values)


def _drawable(text: str) -> str:
    """The text stays text, so that its fractions can be read exactly."""
    m, n = as_matrix(text).shape
    if m > MOST_ROWS or n > MOST_COLUMNS:
        raise LimitError(
            f"A is {m}×{n}, and this picture takes {MOST_ROWS}×{MOST_COLUMNS} at most. "
            "lt.pack_qr takes larger ones."
        )
    return text
