"""Pyodide's files last only as long as the page. This tells the page which ones to keep."""

import base64
import io
import zipfile
from collections.abc import Mapping
from pathlib import Path
from typing import Any


class Mirror:
    """The JSON files of a folder go to the browser's storage. A new folder in it is downloaded."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self._texts: dict[str, str] = {}
        self._seen: set[Path] = set()

    def receive(self, files: Mapping[str, str | None]) -> None:
        """From the storage, which another tab may have changed. None removes a file."""
        for name, text in files.items():
            path = self.folder / Path(name).name
            if text is None:
                path.unlink(missing_ok=True)
                self._texts.pop(path.name, None)
            else:
                path.write_text(text, encoding="utf-8", errors="replace")
                self._texts[path.name] = text

    def changes(self) -> dict[str, Any]:
        old, everything = self._texts, set(self.folder.iterdir())
        kept = {path for path in everything if path.suffix == ".json" and path.is_file()}
        self._texts = {path.name: path.read_text("utf-8", "replace") for path in kept}
        names = [name for name in old | self._texts if old.get(name) != self._texts.get(name)]
        new = sorted(path for path in everything - kept - self._seen if path.name[0] not in "._")
        self._seen = everything
        return {
            "files": {name: self._texts.get(name) for name in names},
            "downloads": dict(map(_download, new)),
        }


def _download(path: Path) -> tuple[str, str]:
    """A file's name and its content in base64. A folder becomes a zip."""
    if path.is_file():
        return path.name, base64.b64encode(path.read_bytes()).decode("ascii")
    with zipfile.ZipFile(content := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for file in sorted(path.rglob("*")):
            archive.write(file, file.relative_to(path.parent))
    return f"{path.name}.zip", base64.b64encode(content.getvalue()).decode("ascii")
