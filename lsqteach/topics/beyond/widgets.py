"""The widgets of the lesson on other methods."""

from lsqteach.algorithms.signs import SIGN_RULES
from lsqteach.topics.beyond.pictures import shortest_frame, signs_frame
from lsqteach.view.widgets.controls import matrix_field, sign_choice, small_matrix
from lsqteach.view.widgets.explorer import Explorer


def hunt_shortest() -> Explorer:
    """Drag x for a matrix of rank 1, to the shortest of the x that are best."""
    tour = ("x", [(4, 3), (5, 0), (3, 1), (1, 2), (-1, 3)])
    return Explorer(shortest_frame, {"x": (4, 3)}, tour=tour)


def compare_signs() -> Explorer:
    """R₁ of a typed matrix under each sign rule, beside NumPy's."""
    values = {"A": matrix_field("A", "1 1 0; 1 0 1; 0 1 1", small_matrix), "sign": sign_choice()}
    return Explorer(signs_frame, values, tour=("sign", list(SIGN_RULES)))
