"""JupyterLite's application and its extensions, taken out of their wheels.

`jupyter lite build` would do this too, but it needs packages that a user may lack, takes in every
extension that happens to be installed, and stamps its output with the time.
"""

import json
import re
import tarfile
from collections.abc import Iterator, Mapping
from pathlib import Path, PurePosixPath
from typing import Any
from zipfile import ZipFile

from lsqteach.publish.live.downloads import Downloads

EXTENSIONS = ("anywidget", "jupyterlab-widgets", "jupyterlite-pyodide-kernel")
_NEEDED = re.compile(
    r"(lab|build/lab|build/themes)/.*|build/[^/]+|build/schemas/all\.json|index\.html|icon-.*"
    r"|config-utils\.js|service-worker\.js|jupyter-lite\.(json|ipynb)|manifest\.webmanifest"
)
# Every browser that runs Pyodide takes Font Awesome's woff2, and none of its other formats.
_UNUSED = re.compile(r".*\.(map|orig)|build/fa-.*\.(eot|svg|ttf|woff)|lab/package\.json")


def application_files(downloads: Downloads) -> dict[str, bytes]:
    """JupyterLab alone, without JupyterLite's other applications."""
    files = dict(_application(downloads.wheel("jupyterlite-core")))
    for name in EXTENSIONS:
        files.update(_extension(downloads.wheel(name)))
    return {name: content for name, content in files.items() if not _UNUSED.fullmatch(name)}


def extension_entries(files: Mapping[str, bytes]) -> list[dict[str, Any]]:
    """What the application must be told, in order to load each extension."""
    return [{"name": about["name"], **about["jupyterlab"]["_build"]} for about in _packages(files)]


def extension_settings(files: Mapping[str, bytes]) -> list[dict[str, Any]]:
    """The schemas of the extensions' settings, which a server would collect."""
    return [
        {
            "id": f"{about['name']}:{PurePosixPath(name).stem}",
            "version": about["version"],
            "schema": json.loads(content),
            "raw": "{}",
            "settings": {},
        }
        for about in _packages(files)
        for name, content in sorted(files.items())
        if name.startswith(f"extensions/{about['name']}/schemas/")
    ]


def _packages(files: Mapping[str, bytes]) -> list[dict[str, Any]]:
    described = re.compile(r"extensions/(@[^/]+/)?[^/]+/package\.json")
    return [json.loads(files[name]) for name in sorted(files) if described.fullmatch(name)]


def _application(path: Path) -> Iterator[tuple[str, bytes]]:
    with ZipFile(path) as wheel:
        (archive,) = (name for name in wheel.namelist() if name.endswith(".tgz"))
        with wheel.open(archive) as packed, tarfile.open(fileobj=packed, mode="r|gz") as members:
            for member in members:
                name = member.name.removeprefix("package/")
                if _NEEDED.fullmatch(name) and (file := members.extractfile(member)):
                    yield name, file.read()


def _extension(path: Path) -> Iterator[tuple[str, bytes]]:
    with ZipFile(path) as wheel:
        for member in wheel.infolist():
            name = member.filename.partition("/share/jupyter/labextensions/")[2]
            if name and not member.is_dir():
                yield f"extensions/{name}", wheel.read(member)
