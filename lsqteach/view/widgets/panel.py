"""What every widget of the course is: controls above a view, with a still picture as its double."""

import base64
import os
from collections.abc import Iterator, Sequence
from contextlib import AbstractContextManager, contextmanager, nullcontext, suppress
from pathlib import Path
from typing import Any

import ipywidgets

from lsqteach.keeping.typed_fields import open_notebook, sheet_key, typed_fields
from lsqteach.view.drawing.frame import Deck, Frame, frame_html
from lsqteach.view.stills import IS_A_WIDGET, STILL_CAPTION, page_has_still, still_painter
from lsqteach.view.widgets.own_input import InputKeeper, Inputs
from lsqteach.view.widgets.player import Player, whole_deck
from lsqteach.view.widgets.standalone import save_html

OFFLINE_SWITCH = "LSQTEACH_OFFLINE"
OFFLINE_TYPE = "application/vnd.lsqteach.offline+json"
"""With the switch set in the environment, an output also holds what an exported page needs."""


class Panel(ipywidgets.VBox):
    """A subclass says what its still shows, and how to try each of its callbacks."""

    _holding = False
    keeper: InputKeeper | None = None  # once it is shown in a notebook at which a student sits
    says = property(lambda self: self.message, doc="The released name of `message`.")

    def __init__(self, children: Sequence[ipywidgets.Widget]) -> None:
        super().__init__(list(children))
        self.add_class("lsq-panel")

    @contextmanager
    def _held(self) -> Iterator[None]:
        """Within this, the controls that we set ourselves must not be answered."""
        self._holding = True
        try:
            yield
        finally:
            self._holding = False

    def _veil(self, is_stale: bool) -> None:
        """Blur the view, and take no pointer there, while it is not that of the input on show."""
        (self.add_class if is_stale else self.remove_class)("lsq-stale")

    def _inputs(self) -> Inputs | None:
        """What a student can type here, if it is to be kept."""
        return None

    def _keep_input(self) -> None:
        if self.keeper is None and (notebook := open_notebook()) and (inputs := self._inputs()):
            with suppress(FileNotFoundError):  # the working folder has been removed
                file = typed_fields(Path.cwd())
                self.keeper = InputKeeper(self, inputs, file, sheet_key(notebook, inputs.call))

    def _as_called(self) -> AbstractContextManager[None]:
        return self.keeper.as_called() if self.keeper else nullcontext()

    def still(self) -> Frame:
        raise NotImplementedError

    def offline_deck(self) -> Deck | None:
        """Frames that can stand in for the controls where no kernel runs."""
        return None

    def try_controls(self) -> None:
        """Work each control once and put it back, so that a broken callback fails the cell."""
        raise NotImplementedError

    def save(self, path: str | Path, title: str | None = None, overwrite: bool = False) -> None:
        """Write one HTML file that shows this widget's frames with no Python and no network."""
        save_html(self.offline_deck() or self.still(), path, title, overwrite)

    def __repr__(self) -> str:
        return f"<{self.still().title}: {IS_A_WIDGET}>"

    def _repr_mimebundle_(self, **kwargs: Any) -> tuple[dict[str, Any], dict[str, Any]]:
        bundle, metadata = super()._repr_mimebundle_(**kwargs), {}
        if os.environ.get(OFFLINE_SWITCH):
            deck = self.offline_deck()
            bundle[OFFLINE_TYPE] = {
                "still": frame_html(self.still()),
                "deck": deck and whole_deck(deck),
                "steps": isinstance(getattr(self, "view", None), Player),
            }
        if not page_has_still() and (painter := still_painter()):
            frame = self.still()
            png = painter.frame_png(frame, STILL_CAPTION)
            bundle["image/png"] = base64.b64encode(png).decode("ascii")
            width = round(int.from_bytes(png[16:20]) / painter.SHARPNESS)  # from the PNG's header
            metadata["image/png"] = {"width": width, "alt": frame.alt}
        self._keep_input()  # last, since a still cannot say that its numbers are the student's
        return bundle, metadata


def control_row(controls: Sequence[ipywidgets.Widget]) -> ipywidgets.HBox:
    """Controls side by side, wrapping when the window is narrow."""
    return ipywidgets.HBox(list(controls)).add_class("lsq-controls")


def try_controls(*panels: Panel) -> None:
    """The last cell of a lesson calls this, so that nbval sees every callback run."""
    for panel in panels:
        panel.try_controls()
