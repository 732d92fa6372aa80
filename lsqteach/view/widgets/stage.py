"""One frame, with handles that the student drags. Each move goes through the kernel."""

from collections.abc import Callable
from typing import Any

import traitlets

from lsqteach.view.drawing.drawing import Grip
from lsqteach.view.drawing.frame import Frame, frame_html
from lsqteach.view.widgets.assets import View, script

REMOVED = object()
"""The new value of a point that the student has removed."""


class Stage(View):
    _esm = script("stage.js")
    shown = traitlets.Dict().tag(sync=True)

    def __init__(self, frame: Frame, on_move: Callable[[Grip, Any], None] | None = None) -> None:
        super().__init__(shown={"html": frame_html(frame), "answered": "", "more": False})
        self.frame, self._on_move, self._ticket = frame, on_move, ""
        self._go_on: Callable[[], None] | None = None
        self.on_msg(self._answer)

    def load(self, frame: Frame, go_on: Callable[[], None] | None = None) -> None:
        """If the frame is unfinished, `go_on` is called once the browser has shown it."""
        self.frame, self._go_on = frame, go_on
        self.shown = {"html": frame_html(frame), "answered": self._ticket, "more": bool(go_on)}

    def _answer(self, _: object, message: dict[str, Any], buffers: object) -> None:
        self._ticket = message["ticket"]
        try:
            if message["action"] != "more":
                self._move(message)
            elif go_on := self._go_on:
                self._go_on = None
                go_on()
        finally:  # the browser sends nothing more until it has an answer, with a frame or without
            self.shown = self.shown | {"answered": self._ticket, "more": bool(self._go_on)}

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
