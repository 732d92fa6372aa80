"""One process at a time may change a file. Making a folder is atomic on every system."""

import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

STALE_SECONDS = 5.0  # a lock that one holder has kept for this long was left by a crash
_PAUSE = 0.005
_MOST_DENIALS = 10  # Windows denies access to a folder while it is being removed


@contextmanager
def locked(path: Path) -> Iterator[None]:
    lock = path.with_name(f".{path.name}.lock")
    _acquire(lock)
    try:
        yield
    finally:
        with suppress(OSError):
            lock.rmdir()


def _acquire(lock: Path) -> None:
    """The wait is timed by our own clock, since that of a file server may be hours off."""
    holder, since, denials = None, time.monotonic(), 0
    while True:
        try:
            return lock.mkdir()
        except FileExistsError:
            if (now := _holder(lock)) != holder:
                holder, since = now, time.monotonic()
            elif time.monotonic() - since > STALE_SECONDS:
                _break(lock, holder)
        except PermissionError:
            if (denials := denials + 1) > _MOST_DENIALS:
                raise
        time.sleep(_PAUSE)


def _holder(lock: Path) -> tuple[int, int] | None:
    try:
        status = lock.lstat()
    except (FileNotFoundError, PermissionError):
        return None
    return status.st_ino, status.st_mtime_ns


def _break(lock: Path, holder: tuple[int, int] | None) -> None:
    """Under a lock of its own, or a second waiter could remove the one that the first has made."""
    with locked(lock), suppress(FileNotFoundError):
        if _holder(lock) == holder:
            lock.rmdir()
