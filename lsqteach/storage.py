"""Write files so that a crash, an interrupt or a full disk leaves the old ones or the new ones."""

import hashlib
import os
import shutil
from collections.abc import Collection, Iterable
from contextlib import ExitStack, suppress
from pathlib import Path
from uuid import uuid4


def write_files(
    folder: Path,
    files: Iterable[tuple[str, bytes]],
    remove: Collection[str] = (),
    mode: int = 0o666,
) -> None:
    """Write all the files aside. Then move those to be removed away, and the new ones in.

    A folder that this leaves empty goes too.

    If a move fails, the earlier ones are undone. A file that is replaced without being in `remove`
    is never missing, even for an instant, but cannot be put back: so write only one in that way.
    """
    aside = folder / f".lsqteach-{uuid4().hex}"  # not mkdtemp's, whose rights Windows would pass on
    try:
        aside.mkdir()
    except OSError as error:
        error.filename = folder
        raise
    try:
        moves = [(folder / name, aside / f"old-{i}") for i, name in enumerate(remove)]
        for i, (name, content) in enumerate(files):
            new, target = aside / f"new-{i}", folder / name
            new.touch(mode)
            with new.open("wb") as file:
                file.write(content)
                if target.exists():  # it must be on the disk before the old one goes
                    file.flush()
                    os.fsync(file.fileno())
                    shutil.copymode(target, new)
            moves.append((new, target))
        _move_all(moves)
    finally:
        shutil.rmtree(aside, ignore_errors=True)
    for above in sorted({it for name in remove for it in Path(name).parents[:-1]}, reverse=True):
        with suppress(OSError):  # it holds other files
            (folder / above).rmdir()


def _move_all(moves: list[tuple[Path, Path]]) -> None:
    with ExitStack() as undo:  # on an interrupt too, or on Windows a PDF that is open
        for source, target in moves:
            for folder in [it for it in reversed(target.parents) if not it.exists()]:
                folder.mkdir()
                undo.callback(folder.rmdir)
            source.replace(target)
            undo.callback(target.replace, source)
        undo.pop_all()


def fingerprint(content: bytes) -> str:
    """Tells whether a file is still as we wrote it. Git may have changed its line ends."""
    return hashlib.sha256(content.replace(b"\r\n", b"\n")).hexdigest()
