import pytest

import lsqteach as lt
from lsqteach.view.drawing.frame import Frame, TextTable, frame_html
from lsqteach.view.drawing.plot import Axis, plot
from lsqteach.view.widgets.controls import slider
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
