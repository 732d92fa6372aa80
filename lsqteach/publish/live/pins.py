"""Which files of other projects the live site is built from. `tools/renew_pins.py` renews them."""

import hashlib
import json
import re
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

PINS = Path(__file__).with_name("pins.json")


@dataclass(frozen=True)
class Wheel:
    name: str
    version: str
    file: str
    sha256: str


@dataclass(frozen=True)
class Pyodide:
    """Pinned file by file, so that the check is the same whichever way the files came."""

    version: str
    files: Mapping[str, str]


@dataclass(frozen=True)
class Pins:
    """`python` and `platform` are those of Pyodide, as pip names them."""

    python: str
    platform: str
    wheels: Mapping[str, Wheel]
    pyodide: Pyodide


def read_pins() -> Pins:
    stored = json.loads(PINS.read_bytes())
    return Pins(
        stored["python"],
        stored["platform"],
        {project(wheel["name"]): Wheel(**wheel) for wheel in stored["wheels"]},
        Pyodide(**stored["pyodide"]),
    )


def project(name: str) -> str:
    """One spelling for typing_extensions, Typing-Extensions and the like."""
    return re.sub(r"[-_.]+", "-", name).lower()


def sha256(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()
