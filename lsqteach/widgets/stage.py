"""One frame, with handles that the student drags. Each move goes through the kernel."""

from collections.abc import Callable
from typing import Any

import traitlets

from lsqteach.figures.drawing import Grip
from lsqteach.figures.frame import Frame, frame_html
from lsqteach.widgets.assets import View, script

REMOVED = object()
"""The new value of a point that the student has removed."""


class Stage(View):
    _esm = script("stage.js")
    shown = traitlets.Dict().tag(sync=True)

    def __init__(self, frame: Frame, on_move: Callable[[Grip, Any], None] | None = None) -> None:
        super().__init__(shown={"html": frame_html(frame), "answered": ""})
        self.frame, self._on_move, self._ticket = frame, on_move, ""
        self.on_msg(self._answer)

    def load(self, frame: Frame) -> None:
        self.frame, self.shown = frame, {"html": frame_html(frame), "answered": self._ticket}

    def _answer(self, _: object, message: dict[str, Any], buffers: object) -> None:
        self._ticket = message["ticket"]
        try:
            self._move(message)
        finally:  # the browser sends nothing more until it has an answer, with a frame or without
            self.shown = self.shown | {"answered": self._ticket}

    def _move(self, message: dict[str, Any]) -> None:
        number, action = int(message["grip"]), message["action"]
        for picture in self.frame.pictures[number : number + 1]:
            for grip in picture.grips:
                if grip.key != message["name"] or (grip.kind == "add") != (action == "add"):
                    continue
                x, y = message["x"], message["y"]
                if action == "remove":
                    value = REMOVED
                elif action == "nudge":
                    value = grip.nudged(x, y)
                else:
                    value = grip.moved((x * picture.width, y * picture.height))
                if self._on_move is not None:
                    self._on_move(grip, value)
                return
