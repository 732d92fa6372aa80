"""The widgets of the lesson on cost."""

from typing import Any

from lsqteach.api.inputs import as_matrix, at_most
from lsqteach.topics.cost.counts import time_growing
from lsqteach.topics.cost.packed_frames import packed_deck
from lsqteach.topics.cost.pictures import count_frame, time_frame
from lsqteach.view.drawing.frame import Deck
from lsqteach.view.widgets.controls import Field, arithmetic_choice, field_text, slider
from lsqteach.view.widgets.explorer import Explorer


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
        return packed_deck(as_matrix(A, "A", arithmetic))

    values = {
        "A": Field("A", field_text(A, as_matrix, "A"), _drawable, wide=True),
        "arithmetic": arithmetic_choice("exact"),
    }
    return Explorer(draw, values)


def _drawable(text: str) -> str:
    """The text stays text, so that its fractions can be read exactly."""
    at_most(as_matrix(text), (12, 8), "this picture", "lt.pack_qr takes larger ones.")
    return text
