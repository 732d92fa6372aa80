"""The files of JupyterLite, made from the real downloads."""

import json
import re
from io import BytesIO
from zipfile import ZipFile

import pytest

from lsqteach.publish.live import package
from lsqteach.publish.live.downloads import gather
from lsqteach.publish.live.lite_python import python_wheels
from lsqteach.publish.live.notebooks import jupyterlite_files, notebook_address
from lsqteach.publish.live.pins import project, sha256
from lsqteach.publish.shipped_lessons import lessons


@pytest.fixture(scope="module")
def downloads():
    return gather(None, print)


@pytest.fixture(scope="module")
def files(downloads):
    return jupyterlite_files(lessons(), downloads, "live/pyodide/")


def test_an_address_holds_any_name():
    address = notebook_address("week 3 & α#.ipynb")
    assert address == "jupyter/lab/index.html?path=week%203%20%26%20%CE%B1%23.ipynb"


def test_the_package_goes_without_lessons_and_caches(tmp_path, monkeypatch):
    for name in ("b.py", "a/c.js", "a/__pycache__/c.pyc", "lessons/00-start.ipynb", ".DS_Store"):
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).touch()
    assert "lsqteach/view/widgets/player.js" in package.lsqteach_files()
    monkeypatch.setattr(package, "PACKAGE", tmp_path)
    assert list(package.lsqteach_files()) == ["lsqteach/a/c.js", "lsqteach/b.py"]


@pytest.mark.slow
def test_it_holds_jupyterlab_alone_and_nothing_that_needs_a_rare_type(files):
    outside = [name for name in files if not name.startswith("jupyter/")]
    assert outside == ["live/pyodide/python_stdlib.zip"]
    assert not [name for name in files if re.search(r"\.(map|mjs)$|^jupyter/(repl|tree)/", name)]


@pytest.mark.slow
def test_a_second_export_gives_the_same_bytes(files, downloads):
    assert jupyterlite_files(lessons(), downloads, "live/pyodide/") == files


@pytest.mark.slow
def test_the_lock_names_the_wheels_that_are_there(files):
    locked = json.loads(files["jupyter/python/pyodide-lock.json"])["packages"]
    assert {"lsqteach", "numpy", "piplite", "pyodide-kernel"} <= locked.keys()
    for entry in locked.values():
        assert sha256(files[f"jupyter/python/{entry['file_name']}"]) == entry["sha256"]


@pytest.mark.slow
def test_each_wheel_has_what_it_requires(downloads):
    """So that renewing a pin cannot lose a dependency. Pyodide is given no list of them."""
    wheels = python_wheels(downloads)
    required = set()
    for content in wheels.values():
        with ZipFile(BytesIO(content)) as wheel:
            (about,) = (name for name in wheel.namelist() if name.endswith("-info/METADATA"))
            required |= {
                *re.findall(r"(?m)^Requires-Dist: ([\w.-]+)[^;\n]*$", wheel.read(about).decode())
            }
    lacking = {*map(project, required)} - {project(name.split("-")[0]) for name in wheels}
    assert lacking == {"jupyterlab-widgets", "widgetsnbextension"}  # these hold only JavaScript


@pytest.mark.slow
def test_the_lessons_are_listed_and_their_cells_unchanged(files):
    listed = json.loads(files["jupyter/api/contents/all.json"])["content"]
    assert [entry["path"] for entry in listed] == [lesson.name for lesson in lessons()]
    for lesson in lessons():
        served, stored = map(
            json.loads, (files[f"jupyter/files/{lesson.name}"], lesson.read_bytes())
        )
        assert [c["source"] for c in served["cells"]] == [
            "".join(c["source"]) for c in stored["cells"]
        ]
        assert served["metadata"]["kernelspec"]["name"] == "python"


@pytest.mark.slow
def test_each_download_has_its_licence(downloads):
    texts = downloads.licences()
    names = [*downloads.pins.wheels, "pyodide", "python"]
    assert sorted(texts) == sorted(f"{name}.txt" for name in names)
    assert [name for name, text in texts.items() if len(text) < 1000] == []
    assert b"Mozilla Public License Version 2.0" in texts["pyodide.txt"]
    assert b"PYTHON SOFTWARE FOUNDATION LICENSE" in texts["python.txt"]
    assert b"mathjax" in texts["jupyterlite-core.txt"]
