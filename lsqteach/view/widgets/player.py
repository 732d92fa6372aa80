"""The one frame player. It is handed a Deck, and sends the browser each frame that it asks for."""

from typing import Any

import traitlets

from lsqteach.errors import LsqError
from lsqteach.view.drawing.frame import Deck, Frame, Place, frame_html
from lsqteach.view.widgets.assets import View, script


class Player(View):
    _esm = script("player.js")
    deck = traitlets.Dict().tag(sync=True)
    index = traitlets.Int(0).tag(sync=True)

    def __init__(self, frames: Deck, start: Place = (0, 0)) -> None:
        self.frames, self._place, self._loading = frames, start, False
        index = frames.nearest(start)
        super().__init__(index=index, deck=self._deck(0, frames, index))
        self.observe(self._remember_place, "index")
        self.on_msg(self._send_frames)

    @property
    def frame(self) -> Frame:
        return _frame(self.frames, self.index)

    def load(self, frames: Deck) -> None:
        """Change the deck, and stay as near as it allows to where the student last went."""
        index = frames.nearest(self._place)
        deck = self._deck(self.deck["id"] + 1, frames, index)
        self._loading = True
        with self.hold_sync():
            self.frames, self.deck, self.index = frames, deck, index
        self._loading = False

    @traitlets.validate("index")
    def _within_deck(self, proposal: dict[str, Any]) -> int:
        return min(max(proposal["value"], 0), len(self.frames) - 1)

    def _remember_place(self, change: dict[str, Any]) -> None:
        if not self._loading:
            self._place = self.frames.place(self.index)

    @staticmethod
    def _deck(number: int, frames: Deck, index: int) -> dict[str, Any]:
        return {"id": number, "count": len(frames), "frames": {str(index): _html(frames, index)}}

    def _send_frames(self, _: object, message: dict[str, Any], buffers: object) -> None:
        frames, number = self.frames, self.deck["id"]
        if message.get("deck") == number:
            wanted = {str(i): _html(frames, i) for i in message["want"] if 0 <= i < len(frames)}
            self.send({"deck": number, "frames": wanted})


def whole_deck(frames: Deck) -> dict[str, Any]:
    """What the player needs where there is no kernel to ask."""
    every = {str(i): _html(frames, i) for i in range(len(frames))}
    return {"id": 0, "count": len(frames), "frames": every}


def _frame(frames: Deck, index: int) -> Frame:
    try:
        return frames[index]
    except LsqError as error:  # such as an exact Q that outgrows its budget
        return Frame("This frame cannot be shown", why=str(error))


def _html(frames: Deck, index: int) -> str:
    return frame_html(_frame(frames, index))
