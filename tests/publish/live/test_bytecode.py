"""Compiling in advance is a gain where Node.js can do it, and never a condition."""

import io
import shutil
import sys
import zipfile

import pytest

from lsqteach.publish.live import bytecode
from lsqteach.publish.live.downloads import gather
from lsqteach.publish.live.runtime import runtime_of
from tests.browser.live import lacks


@pytest.mark.parametrize(("node", "reason"), [(None, "no Node.js"), (sys.executable, "could not")])
def test_without_a_working_node_nothing_is_compiled_and_it_says_so(
    monkeypatch, tmp_path, node, reason
):
    monkeypatch.setattr(shutil, "which", lambda _: node)
    said = []
    assert bytecode.bytecode(tmp_path, [b""], said.append) == ({}, {})
    assert reason in said[-1]


@pytest.mark.slow
def test_the_bytecode_lies_where_python_looks_for_it():
    if not shutil.which("node"):
        lacks("This test needs Node.js.")
    runtime = runtime_of(gather(None, print), print)
    library, packages = (
        zipfile.ZipFile(io.BytesIO(runtime.files[name])).namelist()
        for name in (runtime.places["library"], runtime.places["unpacked"][-1])
    )
    assert {"fractions.py", "fractions.pyc"} <= set(library)
    folders = {name.partition("/__pycache__/")[0] for name in packages if name.endswith(".pyc")}
    assert {"numpy", "ipywidgets", "lsqteach/algorithms"} <= folders
