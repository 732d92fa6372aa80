"""A button that brings a file from the student's computer, however far away the kernel is."""

from collections.abc import Callable
from typing import Any

import anywidget
import traitlets

from lsqteach.reading.limits import MAX_FILE
from lsqteach.view.widgets.assets import script


class Upload(anywidget.AnyWidget):
    """Calls `receive(name, size, content)`. A file above the limit comes without its content."""

    _esm = script("upload.js")
    most = traitlets.Int(MAX_FILE).tag(sync=True)

    def __init__(self, receive: Callable[[str, int, bytes], None]) -> None:
        super().__init__()
        self._receive = receive
        self._pieces: list[bytes] = []
        self.on_msg(self._take)

    def _take(self, _: object, message: dict[str, Any], buffers: list[memoryview]) -> None:
        if message["start"] == 0:
            self._pieces = []
        self._pieces += map(bytes, buffers)
        if message["last"]:
            content, self._pieces = b"".join(self._pieces), []
            self._receive(message["name"], message["size"], content)
