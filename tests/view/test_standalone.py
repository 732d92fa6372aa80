"""Saving a widget as one file. That the file steps is tried in tests/browser."""

import json
import re

import pytest

import lsqteach as lt
from lsqteach.errors import InputError
from lsqteach.view.drawing.frame import Frame
from lsqteach.view.widgets.standalone import player_html, save_html


def test_a_file_is_overwritten_only_when_asked(tmp_path):
    path, stepper = tmp_path / "qr.html", lt.stepper("3; 4")
    path.write_text("mine", encoding="utf-8")
    with pytest.raises(InputError, match="overwrite=True"):
        stepper.save(path)
    assert path.read_text(encoding="utf-8") == "mine"
    stepper.save(path, "A < $B", overwrite=True)
    assert "<title>A &lt; $B</title>" in path.read_text(encoding="utf-8")


@pytest.mark.parametrize("name", ["lesson.ipynb", "qr", "no-folder/qr.html"])
def test_a_name_that_will_not_do(tmp_path, name):
    with pytest.raises(InputError, match=r"Cannot (save|write)"):
        save_html(Frame("A still"), tmp_path / name)
    assert list(tmp_path.iterdir()) == []


def test_no_frame_can_end_the_element_that_holds_the_deck():
    deck = {"id": 0, "count": 2, "frames": {"0": "first", "1": "<!-- </script> α"}}
    stored = re.search(r"<script[^>]*>(.*?)</script>", player_html(deck))[1]
    assert json.loads(stored)["deck"] == deck and "<!--" not in stored
