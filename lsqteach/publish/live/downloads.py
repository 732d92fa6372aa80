"""Keep Pyodide and the wheels in the user's cache, as they are pinned.

A file enters the cache whole, and only with its pinned hash. So there is no lock and no state to
repair: an interrupted export leaves some good files, and two at once write the same bytes.
"""

import os
import sys
import tarfile
import zlib
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path, PurePosixPath
from tempfile import TemporaryDirectory

from lsqteach.errors import InputError
from lsqteach.publish.live.fetching import NO_NETWORK, Say, fetch_pyodide, fetch_wheels
from lsqteach.publish.live.licences import licence_texts
from lsqteach.publish.live.pins import Pins, Wheel, project, read_pins, sha256
from lsqteach.storage import write_files
from lsqteach.wording import counted

CACHE_VARIABLE = "LSQTEACH_CACHE"
Hashes = Mapping[Path, str]
"""Places in the cache, each with the SHA-256 of the file that belongs there."""


@dataclass(frozen=True)
class Downloads:
    cache: Path
    pins: Pins

    @property
    def pyodide(self) -> Path:
        return self.cache / f"pyodide-{self.pins.pyodide.version}"

    def wheel(self, name: str) -> Path:
        return self.cache / "wheels" / self.pins.wheels[project(name)].file

    def licences(self) -> dict[str, bytes]:
        wheels = {name: self.wheel(name) for name in self.pins.wheels}
        return licence_texts(self.pins.pyodide.version, wheels)


def gather(pyodide: Path | None, progress: Say) -> Downloads:
    """Take what the cache lacks from the folder `pyodide`, if it is there, or else download it."""
    downloads = Downloads(cache_folder(), read_pins())
    if pyodide is not None:
        _take_from(pyodide, downloads)
    pins = downloads.pins
    if missing := _missing(_pyodide_hashes(downloads)):
        with TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
            fetch_pyodide(pins.pyodide.version, Path(scratch), progress)
            _keep_all(missing, Path(scratch), "Pyodide")
    if wheels := [w for w in pins.wheels.values() if _missing(_wheel_hashes(downloads, w))]:
        progress(f"Downloading {counted(len(wheels), 'wheel')} with pip, for {downloads.cache}")
        with TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
            requirements = [f"{wheel.name}=={wheel.version}" for wheel in wheels]
            fetch_wheels(requirements, pins.python, pins.platform, Path(scratch), progress)
            _keep_all(_wheel_hashes(downloads, *wheels), Path(scratch), "pip's download")
    return downloads


def cache_folder() -> Path:
    if chosen := os.environ.get(CACHE_VARIABLE):
        return Path(chosen).expanduser().absolute()
    if sys.platform == "win32":
        caches = Path(os.environ.get("LOCALAPPDATA") or Path.home() / "AppData" / "Local")
    elif sys.platform == "darwin":
        caches = Path.home() / "Library" / "Caches"
    else:
        caches = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache")
    return caches / "lsqteach"


def _pyodide_hashes(downloads: Downloads) -> Hashes:
    files = downloads.pins.pyodide.files
    return {downloads.pyodide / name: digest for name, digest in files.items()}


def _wheel_hashes(downloads: Downloads, *wheels: Wheel) -> Hashes:
    return {downloads.wheel(wheel.name): wheel.sha256 for wheel in wheels}


def _take_from(folder: Path, downloads: Downloads) -> None:
    pins = downloads.pins
    version, pyodide = pins.pyodide.version, _pyodide_hashes(downloads)
    advice = f"Give a folder with Pyodide {version}, or a copy of lsqteach's cache folder."
    if not folder.is_dir():
        raise InputError(f"{folder} is not a folder. {advice}")
    absent = _keep({**pyodide, **_wheel_hashes(downloads, *pins.wheels.values())}, folder)
    if lacks := [path.name for path in pyodide if path in absent]:
        raise InputError(f"{folder} lacks {', '.join(lacks)}, or has another version. {advice}")


def _keep_all(wanted: Hashes, scratch: Path, source: str) -> None:
    if absent := _keep(wanted, scratch):
        raise InputError(
            f"In {source}, {next(iter(absent)).name} is missing or does not have its pinned "
            "SHA-256, so it was not used. The download may have broken off, or a mirror serves "
            f"another file. Export again. {NO_NETWORK}"
        )


def _keep(wanted: Hashes, folder: Path) -> Hashes:
    """Copy the wanted files from anywhere in the folder to the cache. Return those not found."""
    absent = dict(wanted)
    for content in _contents(folder, {path.name for path in wanted}):
        digest = sha256(content)
        for path in [path for path, pinned in absent.items() if pinned == digest]:
            _store(path, content, digest)
            del absent[path]
    return absent


def _contents(folder: Path, names: set[str]) -> Iterator[bytes]:
    """Of the files with these names, also in archives, which are read and never extracted."""
    for path in filter(Path.is_file, sorted(folder.rglob("*"))):
        if path.name in names:
            yield path.read_bytes()
        elif path.name.endswith((".tgz", ".tar.bz2")):
            try:
                with tarfile.open(path) as archive:
                    for member in archive:
                        wanted = member.isfile() and PurePosixPath(member.name).name in names
                        if wanted and (file := archive.extractfile(member)):
                            yield file.read()
            except (tarfile.TarError, EOFError, OSError, zlib.error):
                continue  # what a damaged archive should have held is reported as missing


def _store(path: Path, content: bytes, digest: str) -> None:
    if _has(path, digest):
        return
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        write_files(path.parent, [(path.name, content)])
    except OSError as error:
        if not _has(path, digest):  # Windows cannot replace a file that another export is reading
            raise InputError(
                f"Cannot write to {path.parent}: {error.strerror}. Set the environment variable "
                f"{CACHE_VARIABLE} to a folder that you can write to, with 100 MB free."
            ) from None


def _missing(wanted: Hashes) -> Hashes:
    return {path: digest for path, digest in wanted.items() if not _has(path, digest)}


def _has(path: Path, digest: str) -> bool:
    try:
        return sha256(path.read_bytes()) == digest
    except OSError:
        return False
