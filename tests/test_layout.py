"""Rules of the package as a whole, beside those that import-linter holds."""

import ast
import re
from collections import Counter
from pathlib import Path

from lsqteach import compat, course
from tests.released.interface import cells, examples, imports

ROOT = Path(__file__).resolve().parents[1]
SOURCES = sorted((ROOT / "lsqteach").rglob("*.py"))
PUBLIC = {"lsqteach", "lsqteach.course", "lsqteach.algorithms"}


def test_lessons_and_docs_import_from_the_public_modules_alone():
    code = [cell for path in (ROOT / "notebooks").glob("*.ipynb") for cell in cells(path)]
    code += [line for page in (ROOT / "docs").glob("*.md") for line in examples(page)]
    assert {module for piece in code for module, _ in imports(piece)} == PUBLIC


def test_our_own_code_uses_no_old_path():
    old = re.compile(rf"lsqteach\.({'|'.join([*compat.PACKAGES, *compat.MOVED])})\b")
    others = (
        path for name in ("tests", "benchmarks", "tools") for path in (ROOT / name).rglob("*.py")
    )
    assert [path for path in (*SOURCES, *others) if old.search(path.read_text("utf-8"))] == []


def test_every_name_of_the_course_module_loads():
    assert all(getattr(course, name) for name in course.__all__)


def test_no_two_classes_share_a_name():
    nodes = (node for path in SOURCES for node in ast.walk(ast.parse(path.read_bytes())))
    names = Counter(node.name for node in nodes if isinstance(node, ast.ClassDef))
    assert [name for name, count in names.items() if count > 1] == []
