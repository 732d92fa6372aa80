"""The lessons as they are committed, and proof that running them can fail."""

import json
import re
import shutil
import subprocess
import sys
from pathlib import Path

import nbformat
import pytest

ROOT = Path(__file__).resolve().parents[1]
LESSONS = sorted((ROOT / "notebooks").glob("*.ipynb"))


@pytest.mark.parametrize("path", LESSONS, ids=lambda path: path.stem)
def test_a_lesson_has_its_parts_and_no_dead_widget(path):
    stored, notebook, place = path.read_text("utf-8"), nbformat.read(path, 4), LESSONS.index(path)
    prose = "\n".join(cell.source for cell in notebook.cells if cell.cell_type == "markdown")
    code = [cell for cell in notebook.cells if cell.cell_type == "code"]
    outputs = json.dumps([cell.outputs for cell in code])
    assert prose.startswith("*To run this lesson")
    assert re.search(r"About \d+ minutes", prose)
    assert "**Predict" in prose and "## Exercises" in prose and "<summary>Solution" in prose
    links = set(re.findall(r"\]\(([^)]*\.ipynb)", prose))
    assert links <= {lesson.name for lesson in LESSONS}
    assert {lesson.name for lesson in LESSONS[max(place - 1, 0) : place + 2]} - {path.name} <= links
    assert "try_controls" in code[-1].source and any("assert" in cell.source for cell in code)
    assert "image/png" in stored and "jupyter.widget" not in stored
    assert [cell.execution_count for cell in code] == list(range(1, len(code) + 1))
    assert not re.search(r'"stderr"|np\.float64\(|site-packages|"/(tmp|home|work)/', outputs)


@pytest.mark.slow
def test_a_wrong_sign_in_find_alpha_fails_nbval(tmp_path):
    shutil.copy(ROOT / "notebooks" / "06-sweep.ipynb", tmp_path)
    shutil.copytree(ROOT / "lsqteach", tmp_path / "lsqteach")  # the kernel imports this copy
    source = tmp_path / "lsqteach" / "algorithms" / "householder.py"
    right = source.read_text("utf-8")
    wrong = right.replace("1 if a[0] >= 0 else -1", "-1 if a[0] >= 0 else 1")
    assert wrong != right
    source.write_text(wrong, "utf-8")
    command = [sys.executable, "-m", "pytest", "-x", "--nbval-lax", "--nbval-current-env"]
    run = subprocess.run(command, cwd=tmp_path, capture_output=True)
    assert run.returncode == 1 and b"AssertionError" in run.stdout
