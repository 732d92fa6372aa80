"""A still is drawn only where it will be kept, and a live widget needs nothing that draws one."""

import io
import json
import subprocess
import sys

import numpy as np
import pytest
from PIL import Image

import lsqteach as lt
from lsqteach.publish.shipped_lessons import lessons
from lsqteach.publish.stored_pages import stored_pages
from lsqteach.view.drawing.still import frame_png, without_footnote
from lsqteach.view.stills import IS_A_WIDGET, NO_STILLS, STILL_CAPTION
from tests.released.interface import cells

# Runs the cells on its input as a browser would have to, and shows all that they make.
AS_IN_A_BROWSER = """
import _thread, json, os, subprocess, sys, threading

def refuse(*arguments, **options):
    raise SystemExit("A thread or a process was started.")

sys.modules.update(matplotlib=None, PIL=None)
threading.Thread.start = _thread.start_new_thread = subprocess.Popen.__init__ = os.fork = refuse
names = {}
for cell in json.load(sys.stdin):
    exec(cell, names)
    shown = names.get(cell.rpartition("\\n")[2])
    getattr(shown, "_repr_mimebundle_", list)()
"""
WIDGETS = """
import lsqteach as lt
from lsqteach import course

for widget in lt.stepper(method="cholesky-qr2"), course.digits_map(), course.data_lab():
    lt.try_controls(widget)
    bundle, _ = widget._repr_mimebundle_()
    assert "image/png" not in bundle and "application/vnd.jupyter.widget-view+json" in bundle
assert (widget.save_results() / "figure.svg").read_text("utf-8").startswith("<svg")
assert "image/svg+xml" in lt.sweep("3 1; 4 2")._repr_mimebundle_()["text/markdown"]
"""


def as_in_a_browser(folder, *code):
    command = [sys.executable, "-c", AS_IN_A_BROWSER]
    run = subprocess.run(command, input=json.dumps(code).encode(), cwd=folder, capture_output=True)
    return run.returncode and run.stderr.decode("utf-8", "replace")


def test_widgets_work_without_matplotlib_pillow_threads_or_processes(tmp_path):
    assert not as_in_a_browser(tmp_path, WIDGETS)


@pytest.mark.slow
def test_every_lesson_does(tmp_path):
    assert not as_in_a_browser(tmp_path, *(cell for path in lessons() for cell in cells(path)))


@pytest.mark.parametrize(
    ("code", "cause"),
    [
        ("import matplotlib.cm", "matplotlib"),
        ("import threading; threading.Thread().start()", "thread"),
    ],
)
def test_the_need_of_one_would_be_noticed(tmp_path, code, cause):
    assert cause in as_in_a_browser(tmp_path, code)


@pytest.mark.parametrize("variable", [NO_STILLS, "VOILA_KERNEL_ID"])
def test_no_still_is_drawn_where_no_notebook_is_saved(monkeypatch, variable):
    stepper = lt.stepper("3; 4")
    assert "image/png" in stepper._repr_mimebundle_()[0]
    monkeypatch.setenv(variable, "1")
    assert "image/png" not in stepper._repr_mimebundle_()[0]


def test_a_page_of_stored_stills_does_not_tell_the_reader_to_run_cells():
    frame = lt.stepper("3 1; 4 2; 0 2").still()
    cut = [without_footnote(frame_png(frame, words)) for words in (STILL_CAPTION, "")]
    one, other = (np.array(Image.open(io.BytesIO(it)).convert("L"), float) for it in cut)
    assert abs(one - other).max() < 64  # the two palettes differ a little
    blank = np.array(Image.open(io.BytesIO(frame_png(frame, ""))).convert("L"))
    assert blank[len(one) :].min() > 250  # so nothing else was cut off

    page = dict(stored_pages(["06-sweep.ipynb"]))["06-sweep.html"].decode()
    stored = json.loads(lessons()[6].read_bytes())
    outputs = [it.get("data", {}) for cell in stored["cells"] for it in cell.get("outputs", ())]
    pictures = [it for it in outputs if "image/png" in it]
    stills = [it["image/png"] for it in pictures if IS_A_WIDGET in str(it["text/plain"])]
    assert stills and not any(it.strip() in page for it in stills)
    assert page.count("A still picture. To work it yourself") == len(stills)
