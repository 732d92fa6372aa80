"""Bring files into a scratch folder: by the user's pip and npm, or from Pyodide's release.

Nothing here trusts or checks what arrives. `downloads.py` does that.
"""

import http.client
import importlib.util
import os
import re
import shutil
import subprocess
import sys
import urllib.request
from collections.abc import Callable, Sequence
from pathlib import Path

from lsqteach.errors import InputError

Say = Callable[[str], None]
PYODIDE_RELEASE = (
    "https://github.com/pyodide/pyodide/releases/download/{version}/pyodide-core-{version}.tar.bz2"
)
NO_NETWORK = (
    "On a machine with no network, give --pyodide DIR, where DIR is a copy of lsqteach's cache "
    "folder from a machine that has exported a live site."
)
_SILENCE = 60
"""Seconds without a byte, after which a server counts as gone."""


def fetch_wheels(
    requirements: Sequence[str], python: str, platform: str, into: Path, progress: Say
) -> None:
    def announce(line: str) -> None:
        if found := re.match(r"Collecting ([\w.-]+)|Processing .*[/\\](\w+)-.*\.whl", line):
            progress(f"  {found[1] or found[2]}")

    options = ["--no-deps", "--only-binary=:all:", "--no-input", "--disable-pip-version-check"]
    target = ["--python-version", python, "--platform", platform, "--dest", str(into)]
    _run("pip", [*_pip(), "download", *options, *target, *requirements], announce)


def fetch_pyodide(version: str, into: Path, progress: Say) -> None:
    if shutil.which("npm"):
        progress(f"Downloading Pyodide {version} with npm")
        npm_pack(f"pyodide@{version}", into)
    else:
        progress(f"Downloading Pyodide {version} from its release, since there is no npm")
        _save(PYODIDE_RELEASE.format(version=version), into / "pyodide.tar.bz2", progress)


def npm_pack(requirement: str, into: Path) -> None:
    npm = shutil.which("npm") or "npm"  # on Windows it is npm.cmd
    _run("npm", [npm, "pack", requirement, "--ignore-scripts", "--pack-destination", str(into)])


def _pip() -> list[str]:
    if importlib.util.find_spec("pip"):
        return [sys.executable, "-m", "pip"]
    if program := shutil.which("pip") or shutil.which("pip3"):  # uv's environments have none
        return [program]
    raise InputError(
        f"The live site needs pip to download its wheels. Run: {sys.executable} -m ensurepip"
    )


def _run(name: str, command: Sequence[str], each_line: Say | None = None) -> None:
    said: list[str] = []
    with subprocess.Popen(
        command,
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
        errors="replace",
        env={**os.environ, "PYTHONUNBUFFERED": "1"},
    ) as process:
        try:
            for line in process.stdout or ():
                said.append(line.strip())
                if each_line:
                    each_line(line)
        except BaseException:
            process.kill()
            raise
    if process.returncode:
        cause = [line for line in said if "err" in line[:10].lower()][:4] or said[-4:]
        quoted = "".join(f"\n  {line[:300]}" for line in cause)
        raise InputError(
            f"{name} could not download what the live site needs:{quoted}\n"
            f"Check the network and {name}'s settings, and export again. {NO_NETWORK}"
        )


def _save(address: str, path: Path, progress: Say) -> None:
    content = bytearray()
    try:
        with urllib.request.urlopen(address, timeout=_SILENCE) as answer:
            while piece := answer.read(2_000_000):
                content += piece
                progress(f"  {path.name}: {len(content) / 1e6:.1f} MB")
    except (OSError, http.client.HTTPException) as error:
        raise InputError(
            f"Could not download {address}: {getattr(error, 'reason', error)}. Check the network, "
            f"or install Node.js, which has npm. {NO_NETWORK}"
        ) from None
    path.write_bytes(content)
