"""Put a site in its folder, all at once, and touch no file that somebody else wrote or changed."""

import hashlib
import json
import os
import re
from collections.abc import Iterable, Mapping
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryDirectory

from lsqteach.errors import InputError

LEDGER = ".lsqteach-export.json"
"""Which files the last export wrote, each with its fingerprint."""
VERSION = 1
_OUR_NAMES = re.compile(r"(slides/)?[^/\\:]+\.(html|pdf)")


def check_room(folder: Path, names: Iterable[str]) -> None:
    ours = _untouched(folder)
    for name in names:
        for above in (folder / name).parents:
            if os.path.lexists(above) and not above.is_dir():
                raise InputError(f"{above} is a file, where a folder is needed. Choose another.")
        if os.path.lexists(folder / name) and name not in ours:
            raise InputError(
                f"{folder / name} was not written by an export, or has been changed since. Move it "
                "away, or choose another folder."
            )


def replace_site(folder: Path, files: Mapping[str, bytes]) -> None:
    """Write the new files, and remove those of the last export. On any failure, go back."""
    check_room(folder, files)
    ledger = {"version": VERSION, "files": {n: _fingerprint(data) for n, data in files.items()}}
    files = {**files, LEDGER: json.dumps(ledger, indent=1).encode("ascii")}
    earlier = [name for name in (*_untouched(folder), LEDGER) if (folder / name).exists()]
    folder.mkdir(parents=True, exist_ok=True)
    with TemporaryDirectory(prefix=".export-", dir=folder) as aside:
        moves = [(folder / name, Path(aside, f"old-{i}")) for i, name in enumerate(earlier)]
        for i, (name, data) in enumerate(files.items()):
            Path(aside, f"new-{i}").write_bytes(data)
            moves.append((Path(aside, f"new-{i}"), folder / name))
        _move_all(moves)
    for emptied in {(folder / name).parent for name in earlier} - {folder}:
        with suppress(OSError):  # it holds other files
            emptied.rmdir()


def _move_all(moves: list[tuple[Path, Path]]) -> None:
    done = []
    try:
        for source, target in moves:
            target.parent.mkdir(exist_ok=True)
            source.rename(target)
            done.append((source, target))
    except BaseException:  # an interrupt, or on Windows a PDF that is open
        for source, target in reversed(done):
            target.rename(source)
        raise


def _fingerprint(data: bytes) -> str:
    return hashlib.sha256(data.replace(b"\r\n", b"\n")).hexdigest()  # git may change line ends


def _untouched(folder: Path) -> list[str]:
    """The files that are still as the last export left them."""
    if not (folder / LEDGER).is_file():
        return []
    try:
        ledger = json.loads((folder / LEDGER).read_bytes())
        written = dict(ledger["files"]) if ledger["version"] == VERSION else None
    except (ValueError, TypeError, KeyError):
        written = None
    if written is None:
        raise InputError(
            f"{folder / LEDGER} is damaged, or comes from a newer lsqteach. Choose another folder."
        )
    return [
        name
        for name, fingerprint in written.items()
        if _OUR_NAMES.fullmatch(name)
        and (folder / name).is_file()
        and _fingerprint((folder / name).read_bytes()) == fingerprint
    ]
