import pytest

from lsqteach.topics.beyond.pictures import shortest_frame
from lsqteach.topics.beyond.widgets import compare_signs


@pytest.mark.parametrize(
    ("x", "sentence", "numbers"),
    [
        ((1, 2), "the shortest best x", "‖Ax − b‖ = 4.123,  ‖x‖ = 2.236"),  # √17 and √5
        ((5, 0), "a shorter x does as well", "‖Ax − b‖ = 4.123,  ‖x‖ = 5"),
        ((0, 0), "off the line", "‖Ax − b‖ = 15.56,  ‖x‖ = 0"),  # √242
    ],
)
def test_the_hunt_for_the_shortest_x(x, sentence, numbers):
    frame = shortest_frame(x)
    assert sentence in frame.why and frame.formulas[-1].text == numbers


@pytest.mark.parametrize(
    ("A", "sign", "marked", "sentence"),
    [
        ("1 1 0; 1 0 1; 0 1 1", "stable", 1, "the other sign"),
        ("1 1 0; 1 0 1; 0 1 1", "lapack", 0, "agree in every sign"),
        ("2 0; 0 2", "stable", 2, "the other sign"),
        ("3e-200 1e-200 0; 4e-200 2e-200 1e-200", "minus", 1, "the other sign"),
        ("1; 1e-8", "cancelling", 1, "cancelled"),
        ("0 0; 0 0", "stable", 0, "more than signs"),
    ],
)
def test_the_rows_that_differ_from_numpys(A, sign, marked, sentence):
    widget = compare_signs()
    widget.set(A=A, sign=sign)
    labels = [getattr(shape, "text", "") for shape, _ in widget.frame.pictures[0].shapes]
    assert labels.count("× −1") == marked and sentence in widget.frame.why


def test_too_large_a_matrix_is_refused():
    widget = compare_signs()
    widget.set(A="1;" * 301)
    assert "301×1" in widget.controls["A"].message.refusal
