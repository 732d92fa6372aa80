"""Zip files, such as wheels, to and from their members' names and contents."""

from collections.abc import Callable, Mapping
from io import BytesIO
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo


def members_of(path: Path, is_wanted: Callable[[str], bool] = lambda _: True) -> dict[str, bytes]:
    with ZipFile(path) as archive:
        return {name: archive.read(name) for name in archive.namelist() if is_wanted(name)}


def zip_of(members: Mapping[str, bytes]) -> bytes:
    """Dated 1980 and marked as from Unix, so that the same files give the same bytes."""
    with ZipFile(packed := BytesIO(), "w") as archive:
        for name, content in members.items():
            entry = ZipInfo(name)
            entry.create_system = 3
            archive.writestr(entry, content, ZIP_DEFLATED)
    return packed.getvalue()
