"""Put a site in its folder, all at once, and touch no file that somebody else wrote or changed."""

import json
import os
import re
from collections.abc import Iterable, Mapping
from pathlib import Path

from lsqteach.errors import InputError
from lsqteach.storage import fingerprint, write_files

LEDGER = ".lsqteach-export.json"
"""Which files the last export wrote, each with its fingerprint."""
VERSION = 1
_OUR_NAMES = re.compile(
    r"(slides/)?[^/\\:]+\.(html|pdf)|service-worker\.js|(live|jupyter|licences)(/(?!\.\.?(/|$))[^/\\:]+)+"
)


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
    ledger = {"version": VERSION, "files": {n: fingerprint(data) for n, data in files.items()}}
    files = {**files, LEDGER: json.dumps(ledger, indent=1).encode("ascii")}
    earlier = [name for name in (*_untouched(folder), LEDGER) if (folder / name).exists()]
    folder.mkdir(parents=True, exist_ok=True)
    write_files(folder, files.items(), remove=earlier)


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
        for name, as_written in written.items()
        if _OUR_NAMES.fullmatch(name)
        and (folder / name).is_file()
        and fingerprint((folder / name).read_bytes()) == as_written
    ]
