"""The browser's side of a live page, as far as it runs in any Python."""

import base64
import io
import json
import zipfile

import pytest

from lsqteach.publish.live.kernel import MOST_PRINTED, Kernel


@pytest.fixture
def ask(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    kernel = Kernel("06-sweep.ipynb")

    def ask(action, *arguments, files=None, buffers=()):
        request = {"action": action, "arguments": arguments, "files": files or {}}
        return json.loads(kernel.answer(json.dumps(request), buffers))

    return ask


def shown(ask, source):
    result = ask("run", source, True)["result"]
    assert result["failure"] == ""
    return [output["html"] for output in result["outputs"]]


def test_prints_displays_and_the_last_value_come_in_order_and_as_text(ask):
    first, second, third = shown(ask, "print('<b>'); display(6 * 7); '<i>'")
    assert "&lt;b&gt;" in first and "42" in second and "&lt;i&gt;" in third


@pytest.mark.parametrize("source", ["", "# only words", "x = 1", "None", "6 * 7;"])
def test_what_a_notebook_does_not_show_is_not_shown(ask, source):
    assert shown(ask, source) == []


def test_a_class_is_shown_by_its_name_and_an_instance_by_its_own_html(ask):
    source = "class Bold:\n    def _repr_html_(self): return '<b>hi</b>'\ndisplay(Bold, Bold())"
    of_class, of_instance = shown(ask, source)
    assert "Bold" in of_class and "<b>hi</b>" in of_instance


def test_endless_printing_is_cut_off(ask):
    (text,) = shown(ask, "for _ in range(10**5): print('#' * 9)")
    assert text.count("#") == 0.9 * MOST_PRINTED and text.count("not shown") == 1


@pytest.mark.parametrize(
    ("source", "start", "end"),
    [
        ("def f():\n    return 1 / 0\nf()", "line 3: f()\nline 2: return 1 / 0\n", "by zero"),
        ("x = 1\nx +", "line 2:\n", "SyntaxError: invalid syntax"),
        ("raise SystemExit(3)", "line 1", "SystemExit: 3"),
    ],
)
def test_a_failure_names_the_students_lines_and_python_goes_on(ask, source, start, end):
    shown(ask, "before = 42")
    failure = ask("run", source, True)["result"]["failure"]
    assert failure.startswith(start) and failure.endswith(end)
    assert "42" in shown(ask, "before")[0]


def test_only_changed_files_go_back_to_the_storage(ask):
    stored = {"a.json": "1", "b.json": "2", "c.json": "3"}
    assert ask("nothing", files=stored)["files"] == {}
    source = "from pathlib import Path; Path('a.json').write_text('4'); Path('b.json').unlink()"
    assert ask("run", source, False)["files"] == {"a.json": "4", "b.json": None}
    ask("nothing", files={"c.json": None})  # as when another tab has removed it
    assert "False" in shown(ask, "Path('c.json').exists()")[0]


def test_a_new_folder_is_downloaded_once_as_a_zip(ask):
    source = "from pathlib import Path; Path('fit').mkdir(); Path('fit/x.csv').write_text('1,2')"
    ((name, coded),) = ask("run", source, False)["downloads"].items()
    archive = zipfile.ZipFile(io.BytesIO(base64.b64decode(coded)))
    assert (name, archive.read("fit/x.csv")) == ("fit.zip", b"1,2")
    assert ask("nothing")["downloads"] == {}


def test_a_file_that_is_not_saved_work_is_refused_and_changes_nothing(ask):
    assert ask("keep", "cell", "print(1)")["files"].keys() == {"edited-cells.json"}
    reply = ask("unpack", buffers=[b"[1, 2"])
    assert "refusal" in reply and reply["files"] == reply["downloads"] == {}
    assert ask("kept")["result"] == {"cell": "print(1)"}
