"""Small pinned files, with a pip, an npm and a web server of our own that deliver them."""

import io
import json
import os
import sys
import tarfile
import threading
from types import SimpleNamespace

import pytest

from lsqteach.publish.live import fetching, pins
from lsqteach.publish.live.downloads import CACHE_VARIABLE
from lsqteach.publish.serving import SiteServer

PYODIDE = {"pyodide.mjs": b"loader", "pyodide.asm.wasm": b"interpreter"}
WHEELS = {"numpy": "numpy-1.0-py3-none-any.whl", "et-xmlfile": "et_xmlfile-1.0-py3-none-any.whl"}
# Both copy from the store what they are asked for, and note how they were called.
TOOL = """
import shutil, sys
from pathlib import Path
store, (tool, *words) = Path(__file__).parent, sys.argv[1:]
with (store / "calls").open("a") as calls:
    print(tool, *words, file=calls)
if (store / "offline").exists():
    sys.exit("some chatter\\nERROR: no route to the index")
into = words[words.index("--dest" if tool == "pip" else "--pack-destination") + 1]
if tool == "npm":
    shutil.copy(store / f"{words[1]}.tgz", into)
for word in (word for word in words if "==" in word):
    print("Collecting", word)
    shutil.copy(next(store.glob(word.replace("-", "_").replace("==", "-") + "*")), into)
"""


def pack(path, files, top):
    path.parent.mkdir(parents=True, exist_ok=True)
    with tarfile.open(path, "w:bz2" if path.suffix == ".bz2" else "w:gz") as archive:
        for name, content in (files | {"README.md": b"not pinned"}).items():
            member = tarfile.TarInfo(f"{top}/{name}")
            member.size = len(content)
            archive.addfile(member, io.BytesIO(content))


def write_program(folder, name, script):
    folder.mkdir(exist_ok=True)
    if os.name == "nt":
        (folder / f"{name}.cmd").write_text(f'@"{sys.executable}" "{script}" {name} %*', "utf-8")
    else:
        call = f'#!/bin/sh\nexec "{sys.executable}" "{script}" {name} "$@"'
        (folder / name).write_text(call, "utf-8")
        (folder / name).chmod(0o755)


def stored_pins():
    return {
        "python": "3.14",
        "platform": "wasm",
        "pyodide": {"version": "1.0", "files": {n: pins.sha256(c) for n, c in PYODIDE.items()}},
        "wheels": [
            {"name": name, "version": "1.0", "file": file, "sha256": pins.sha256(file.encode())}
            for name, file in WHEELS.items()
        ],
    }


@pytest.fixture
def sources(tmp_path, monkeypatch):
    """Everything that `gather` can reach."""
    store, programs = tmp_path / "store", tmp_path / "programs"
    pack(store / "pyodide@1.0.tgz", PYODIDE, "package")
    pack(store / "1.0" / "core.tar.bz2", PYODIDE, "pyodide")
    for file in WHEELS.values():
        (store / file).write_bytes(file.encode())
    (store / "tool.py").write_text(TOOL, "utf-8")
    (store / "calls").touch()
    (store / "pins.json").write_text(json.dumps(stored_pins()), "utf-8")
    write_program(programs, "npm", store / "tool.py")
    monkeypatch.setenv("PATH", str(programs))
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    monkeypatch.setenv(CACHE_VARIABLE, str(tmp_path / "cache"))
    monkeypatch.setattr(pins, "PINS", store / "pins.json")
    monkeypatch.setattr(fetching, "_pip", lambda: [sys.executable, str(store / "tool.py"), "pip"])
    with SiteServer(store, 0) as server:
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        release = f"{server.address}{{version}}/core.tar.bz2"
        monkeypatch.setattr(fetching, "PYODIDE_RELEASE", release)
        yield SimpleNamespace(
            store=store,
            cache=tmp_path / "cache",
            calls=lambda: (store / "calls").read_text("utf-8").splitlines(),
            remove_npm=lambda: next(programs.glob("npm*")).unlink(),
        )
        server.shutdown()
