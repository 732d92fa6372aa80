"""Write the live site's pins anew, from what pip and npm deliver.

    python tools/renew_pins.py                      the same versions, hashed again
    python tools/renew_pins.py numpy pyodide==314.0.9    the newest NumPy, and that Pyodide

A name that is not pinned yet is added as a wheel. JupyterLite's kernel is made for one version of
Pyodide, so renew the two together, and then run the browser tests.
"""

import json
import re
import sys
import tarfile
from dataclasses import asdict
from pathlib import Path
from tempfile import TemporaryDirectory

from lsqteach.publish.live.fetching import fetch_wheels, npm_pack
from lsqteach.publish.live.pins import PINS, Pyodide, Wheel, project, read_pins, sha256

NEEDED = r"pyodide(\.mjs|\.asm\.mjs|\.asm\.wasm|-lock\.json)|python_stdlib\.zip"


def pyodide_files(version: str) -> dict[str, bytes]:
    with TemporaryDirectory() as scratch:
        npm_pack(f"pyodide@{version or 'latest'}", Path(scratch))
        with tarfile.open(next(Path(scratch).glob("*.tgz"))) as archive:
            return {
                member.name.removeprefix("package/"): file.read()
                for member in archive
                if (file := archive.extractfile(member))
            }


def pin_pyodide(files: dict[str, bytes]) -> Pyodide:
    needed = sorted(file for file in files if re.fullmatch(NEEDED, file))
    version = json.loads(files["package.json"])["version"]
    return Pyodide(version, {file: sha256(files[file]) for file in needed})


def pin_wheel(path: Path) -> Wheel:
    name, version = path.name.split("-")[:2]
    return Wheel(project(name), version, path.name, sha256(path.read_bytes()))


def main(changes: list[str]) -> None:
    old = read_pins()
    versions = {name: pin.version for name, pin in old.wheels.items()}
    versions["pyodide"] = old.pyodide.version
    for change in changes:
        name, _, version = change.partition("==")
        versions[project(name)] = version
    pyodide = pyodide_files(versions.pop("pyodide"))
    built_for = json.loads(pyodide["pyodide-lock.json"])["info"]
    python = built_for["python"].rpartition(".")[0]
    platform = f"pyemscripten_{built_for['abi_version']}_wasm32"
    with TemporaryDirectory() as scratch:
        wanted = [f"{name}=={version}" if version else name for name, version in versions.items()]
        fetch_wheels(wanted, python, platform, Path(scratch), print)
        wheels = sorted(map(pin_wheel, Path(scratch).glob("*.whl")), key=lambda pin: pin.name)
    pins = {
        "python": python,
        "platform": platform,
        "pyodide": asdict(pin_pyodide(pyodide)),
        "wheels": [asdict(wheel) for wheel in wheels],
    }
    PINS.write_bytes(f"{json.dumps(pins, indent=1)}\n".encode())


if __name__ == "__main__":
    main(sys.argv[1:])
