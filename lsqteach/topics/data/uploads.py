"""Uploaded files as one text, which is kept with what the student has typed."""

import base64
import json
from collections.abc import Mapping

from lsqteach.errors import InputError, LsqError
from lsqteach.storage import fingerprint

MOST_KEPT = 300_000  # bytes of all files together, which is 400,000 characters

Content = bytes | str | LsqError  # a file, pasted text, or why a file cannot be had
# A larger file outlives a run of the cell here, by its name, with the mark that stands for it.
_held: dict[str, tuple[str, bytes]] = {}


def packed(files: Mapping[str, Content]) -> str:
    """The newest files, which come last, are the first to get room."""
    entries, room = {}, MOST_KEPT
    for name, content in reversed(list(files.items())):
        if not isinstance(content, bytes):
            entries[name] = "#"
        elif len(content) <= room:
            entries[name], room = base64.b64encode(content).decode("ascii"), room - len(content)
        else:
            entries[name] = "#" + fingerprint(content)
            _held[name] = entries[name], content
    return json.dumps(dict(reversed(entries.items()))) if entries else ""


def unpacked(text: str) -> dict[str, Content]:
    return {name: _content(name, entry) for name, entry in json.loads(text or "{}").items()}


def _content(name: str, entry: str) -> Content:
    if not entry.startswith("#"):
        return base64.b64decode(entry)
    mark, content = _held.get(name, ("", b""))
    return content if mark == entry else lost(name)


def lost(name: str) -> InputError:
    return InputError(
        f"Upload {name} again. Only files of up to {MOST_KEPT // 1000} KB in all are kept."
    )
