"""The files that were handed in, from a folder or a zip. Nothing is ever unpacked to the disk."""

import os
import zipfile
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property, partial
from pathlib import Path, PurePath, PurePosixPath
from time import mktime
from typing import IO

from lsqteach.classroom.marking.origin import Origin, origin_of
from lsqteach.classroom.marking.text_box import typed_in_page, typed_in_receipt
from lsqteach.errors import InputError, LimitError, LsqError
from lsqteach.keeping.sheet_file import Sheets
from lsqteach.publish.work_file import MAX_WORK_BYTES, read_work
from lsqteach.reading.files import decoded
from lsqteach.reading.work.statements import MAX_TEXT
from lsqteach.wording import shortened

MOST_FILES, MOST_READ = 50_000, 500 * 10**6  # and bytes of text and of progress, in all
LARGEST_TEXT = 4 * MAX_TEXT

_TEXT = (".txt", ".text", ".md", ".m", "")
_LITTER = ("__macosx", "thumbs.db", "desktop.ini")
_CALLED = {".pdf": "a PDF", ".zip": "a zip", ".html": "a web page", ".ipynb": "a notebook"}
_CALLED |= dict.fromkeys([".jpg", ".jpeg", ".png", ".heic"], "a picture")
_CALLED |= dict.fromkeys([".doc", ".docx", ".odt", ".pages", ".rtf"], "a word processor's file")
_NOT_TEXT = "This is not a plain text file. Save the work as plain text (.txt)."

Opener = Callable[[], IO[bytes]]


@dataclass(frozen=True, eq=False)
class HandIn:
    """It has text, or progress, or else says what it is."""

    path: PurePath  # within the folder or the zip
    time: float
    text: str | None = None
    progress: Sheets | None = None
    what: str = ""

    @cached_property
    def origin(self) -> Origin:
        return origin_of(self.path)

    @property
    def title(self) -> str:
        return shortened(self.path.as_posix(), 160)

    @property
    def is_code(self) -> bool:
        return self.path.suffix.lower() in (".ipynb", ".py")

    @property
    def lateness(self) -> tuple[str, float, int, str]:
        """The greatest is the last attempt."""
        return self.origin.stamp, self.time // 2, self.origin.copy_number, self.path.as_posix()


def is_litter(path: PurePath) -> bool:
    """What systems and editors leave behind."""
    names = [part.lower() for part in path.parts if part not in (".", "..")]
    return any(name.startswith((".", "~$")) or name in _LITTER for name in names)


def read_hand_ins(place: Path, leave_out: tuple[Path, ...] = ()) -> list[HandIn]:
    """`leave_out` are folders and files of the lecturer's own."""
    if place.is_dir():
        return _read_all(_in_folder(place, {it.resolve() for it in leave_out}), place)
    if not place.exists():
        raise InputError(f"There is no folder or zip called {place}. Check the name.")
    try:
        archive = zipfile.ZipFile(place)
    except (zipfile.BadZipFile, NotImplementedError, ValueError):
        raise InputError(
            f"{place} is no folder and no zip, or is damaged. Download the hand-ins again."
        ) from None
    with archive:
        return _read_all(_in_zip(archive), place)


def _in_folder(folder: Path, leave_out: set[Path]) -> Iterator[tuple[PurePath, float, Opener]]:
    for at, folders, names in os.walk(folder):
        folders[:] = [name for name in folders if Path(at, name).resolve() not in leave_out]
        for path in (Path(at, name) for name in names):
            if path.is_file() and path.resolve() not in leave_out:
                yield path.relative_to(folder), path.stat().st_mtime, partial(_open_file, path)


def _open_file(path: Path) -> IO[bytes]:
    return path.open("rb")


def _in_zip(archive: zipfile.ZipFile) -> Iterator[tuple[PurePath, float, Opener]]:
    for member in archive.infolist():
        name = member.filename.replace("\\", "/")
        if not member.flag_bits & 0x800:  # many programs write UTF-8 without saying so
            with suppress(UnicodeError):
                name = name.encode("cp437").decode()
        if name and not name.endswith("/"):
            time = mktime((*member.date_time, 0, 0, -1))
            yield PurePosixPath(name), time, partial(_open_member, archive, member)


def _open_member(archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> IO[bytes]:
    """Only these two methods unpack no more than is asked for."""
    if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise NotImplementedError
    return archive.open(member)


def _read_all(files: Iterator[tuple[PurePath, float, Opener]], place: Path) -> list[HandIn]:
    found, size = [], 0
    for count, (path, time, opener) in enumerate(files, 1):
        if count > MOST_FILES or size > MOST_READ:
            raise LimitError(
                f"{place} holds more than {MOST_FILES:,} files, or more than {MOST_READ // 10**6} "
                "MB of text. Give only the hand-ins of this homework."
            )
        if not is_litter(path):
            hand_in, read = _read(path, time, opener)
            found.append(hand_in)
            size += read
    return sorted(without_remarks(found), key=lambda it: it.path.as_posix())


def without_remarks(hand_ins: list[HandIn]) -> list[HandIn]:
    """A text box is no attempt if it is empty, or has only words beside a file: "see attached"."""
    senders = {it.origin.sender for it in hand_ins if not it.origin.is_typed}

    def is_remark(it: HandIn) -> bool:
        if it.text is None or not it.origin.is_typed:
            return False
        return not it.text or ("=" not in it.text and it.origin.sender in senders)

    return [it for it in hand_ins if not is_remark(it)]


def _read(path: PurePath, time: float, opener: Opener) -> tuple[HandIn, int]:
    suffix = path.suffix.lower()
    if suffix not in (*_TEXT, ".json") and not origin_of(path).is_typed:
        return HandIn(path, time, what=_CALLED.get(suffix, "no plain text")), 0
    try:
        with opener() as file:
            data = file.read(1 + (MAX_WORK_BYTES if suffix == ".json" else LARGEST_TEXT))
    except Exception:  # zipfile and zlib have many errors, with no base class
        return HandIn(path, time, what="damaged or locked"), 0
    try:
        if suffix == ".json":
            return HandIn(path, time, progress=read_work(data).practice), len(data)
        return HandIn(path, time, text_of(path, data)), len(data)
    except LsqError as error:
        what = "too long" if isinstance(error, LimitError) else "no plain text"
        what = "a PDF" if data.startswith(b"%PDF") else what
        return HandIn(path, time, what="no saved work" if suffix == ".json" else what), len(data)


def text_of(path: PurePath, data: bytes) -> str:
    try:
        text = decoded(data).rstrip("\0\x1a")
    except InputError:
        raise InputError(_NOT_TEXT) from None
    if "\0" in text:
        raise InputError(_NOT_TEXT)
    if len(data) > LARGEST_TEXT:
        raise LimitError(f"Hand work may have {MAX_TEXT:,} characters, and this has more.")
    text = text.replace("\r\n", "\n").replace("\r", "\n").replace("\xa0", " ")
    if origin_of(path).is_typed:
        return typed_in_receipt(text) if path.suffix == ".txt" else typed_in_page(text)
    return text
