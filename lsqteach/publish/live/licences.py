"""The licence texts of what the live site ships, taken from the downloads themselves."""

import json
import re
import tarfile
from collections.abc import Iterator, Mapping
from pathlib import Path
from zipfile import ZipFile

_LICENCE = re.compile(r"(?i)(^|[/.-])(licen[sc]es?|copying|notice)(?!.*\.(pyi?|pyc|js|map)$)[^/]*$")
_PYODIDE = """Pyodide {version} is under the Mozilla Public License 2.0, which follows.
Its source is at https://github.com/pyodide/pyodide/tree/{version}
It holds CPython, whose licence is in python.txt, and is built with Emscripten (MIT licence).
"""
_LATEX2MATHML = """latex2mathml is by Ronie Martinez, under the MIT licence, which follows.
Its file unimathsymbols.txt is © 2011 Günter Milde, under the LaTeX Project Public License 1.3.
"""


def licence_texts(pyodide_version: str, wheels: Mapping[str, Path]) -> dict[str, bytes]:
    """One text file for each project."""
    texts = {
        name: b"\n\n".join(f"===== {place} =====\n\n".encode() + text for place, text in _in(wheel))
        for name, wheel in wheels.items()
    }

    def own(name: str) -> bytes:
        return next(text for place, text in _in(wheels[name]) if ".dist-info/" in place)

    # These come without their licences, but other wheels carry the same texts.
    pyodide = _PYODIDE.format(version=pyodide_version)
    texts["pyodide"] = b"\n".join([pyodide.encode(), own("micropip")])
    texts["python"] = own("typing-extensions")
    mit = b"".join(own("anywidget").partition(b"Permission is hereby granted")[1:])
    texts["latex2mathml"] = b"\n".join([_LATEX2MATHML.encode(), mit, texts["latex2mathml"]])
    return {f"{name}.txt": text for name, text in sorted(texts.items())}


def _in(wheel: Path) -> Iterator[tuple[str, bytes]]:
    with ZipFile(wheel) as archive:
        for name in sorted(archive.namelist()):
            if _LICENCE.search(name) or (".dist-info/licenses/" in name and name[-1] != "/"):
                yield name, _readable(name, archive.read(name))
            elif name.endswith(".tgz"):  # JupyterLite's application
                with archive.open(name) as packed, tarfile.open(fileobj=packed) as inner:
                    for member in inner:
                        if _LICENCE.search(member.name) and (file := inner.extractfile(member)):
                            yield member.name, _readable(member.name, file.read())


def _readable(name: str, content: bytes) -> bytes:
    """A bundle of JavaScript lists the licences of its parts as JSON."""
    if not name.endswith("third-party-licenses.json"):
        return content
    return "\n\n".join(
        f"--- {part['name']} {part['versionInfo']} ({part['licenseId']}) ---\n\n"
        f"{part['extractedText']}"
        for part in json.loads(content)["packages"]
    ).encode()
