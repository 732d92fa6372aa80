import pytest

import lsqteach as lt
from lsqteach.view.drawing.frame import Frame, TextTable, frame_html
from lsqteach.view.drawing.plot import Axis, plot
from lsqteach.view.widgets.controls import slider, vector_field
from lsqteach.view.widgets.explorer import Explorer


def dots(points, size):
    if not points:
        raise lt.InputError("Keep a point.")
    axes = plot("Dots", Axis(0, 10), Axis(0, 10))
    for i, point in enumerate(points):
        axes.handle("points", point, "b", "A point", step=0.5, index=i)
    axes.accept_new("points")
    return Frame(f"Size {size}", [axes.drawing])


@pytest.fixture
def explorer():
    return Explorer(dots, {"points": ((1, 1), (2, 2)), "size": slider("Size", 1, 3, 1)})


def send(explorer, name, action, x=0, y=0):
    message = {"grip": "0", "name": name, "action": action, "x": x, "y": y, "ticket": action}
    explorer.view._handle_custom_msg(message, [])
    assert explorer.view.shown["answered"] == action
    return explorer.values["points"]


def test_points_move_on_their_grid_and_stay_inside(explorer):
    assert send(explorer, "points-0", "nudge", 1, -1) == ((1.5, 0.5), (2, 2))
    assert send(explorer, "points-1", "move", 7, -7) == ((1.5, 0.5), (10, 10))


def test_a_refused_move_is_taken_back(explorer):
    assert send(explorer, "points-0", "remove") == ((2, 2),)
    assert send(explorer, "points-0", "remove") == ((2, 2),)
    assert explorer.message.refusal == "Keep a point."
    assert len(send(explorer, "points", "add", 0.5, 0.5)) == 2


def test_a_slider_becomes_a_deck_offline(explorer):
    deck = explorer.offline_deck()
    assert [deck[i].title for i in range(len(deck))] == ["Size 1", "Size 2", "Size 3"]


def test_trying_the_controls_finds_a_broken_callback_and_otherwise_changes_nothing(explorer):
    before = explorer.values
    lt.try_controls(explorer)
    assert explorer.values == before
    with pytest.raises(ZeroDivisionError):
        lt.try_controls(Explorer(lambda k: Frame(str(1 / (3 - k))), {"k": slider("k", 1, 3, 1)}))


def test_text_stays_text():
    text = '"><img src=x>'
    axes = plot(text, Axis(0, 1, text), Axis(0, 1, text))
    axes.handle(text, (0, 0), "a", text)
    html = frame_html(Frame(text, [axes.drawing], [(text,)], text, TextTable([text], [[text]])))
    assert "<img" not in html and html.count("&lt;img") == 11


def test_a_removed_point_is_put_back_in_its_place_and_later_moves_stay(explorer):
    undo = explorer.children[0].children[-1]
    assert undo.disabled
    send(explorer, "points-0", "remove")
    assert send(explorer, "points-0", "nudge", 1, 0) == ((2.5, 2),)
    undo.click()
    assert explorer.values["points"] == ((1, 1), (2.5, 2)) and undo.disabled
    send(explorer, "points-1", "remove")
    explorer.set(points=((7, 7),))
    assert undo.disabled


def doubler():
    drawn = []

    def draw(a, size):
        if size == 3:
            raise lt.InputError("Too large.")
        drawn.append((a.tolist(), size))
        return Frame("A vector")

    values = {"a": vector_field("a", "1 2"), "size": slider("Size", 1, 3, 1)}
    buttons = {"Double": lambda values: {"a": 2 * values["a"]}, "Reset": lambda _: {"a": "1 2"}}
    return Explorer(draw, values, buttons), drawn


def test_no_control_acts_on_a_field_that_was_refused():
    widget, drawn = doubler()
    widget.controls["a"].input.value = "1 x"
    widget.controls["size"].value = 2
    widget.buttons["Double"].click()
    assert drawn == [([1, 2], 1)] and widget.controls["a"].input.value == "1 x"
    assert "Correct it first" in widget.message.refusal and "lsq-stale" in widget._dom_classes
    widget.buttons["Reset"].click()
    assert drawn[1:] == [([1, 2], 2)] and "lsq-stale" not in widget._dom_classes


def test_a_picture_is_veiled_while_a_control_holds_what_was_refused(explorer):
    widget, drawn = doubler()
    widget.controls["size"].value = 3
    assert "lsq-stale" in widget._dom_classes
    widget.controls["size"].value = 2
    assert "lsq-stale" not in widget._dom_classes
    widget.controls["a"].input.value = "x"
    widget.controls["a"].input.value = "3 4"
    assert drawn == [([1, 2], 1), ([1, 2], 2), ([3, 4], 2)]
    for _ in range(2):  # the second is refused and taken back, so the picture is true
        send(explorer, "points-0", "remove")
    assert explorer.message.refusal and "lsq-stale" not in explorer._dom_classes
