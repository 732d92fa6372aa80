from concurrent.futures import ThreadPoolExecutor

import pytest

import lsqteach as lt
from lsqteach.cli import main
from lsqteach.cli.lab import split_arguments
from lsqteach.publish import shipped_lessons


@pytest.fixture
def shipped(tmp_path, monkeypatch):
    (tmp_path / "shipped").mkdir()
    paths = [tmp_path / "shipped" / name for name in ("00-a.ipynb", "01-b.ipynb")]
    for path in paths:
        path.write_bytes(b"first")
    monkeypatch.setattr(shipped_lessons, "lessons", lambda: paths)
    return paths


def test_a_changed_lesson_is_kept_and_an_unchanged_one_updated(shipped, tmp_path):
    mine = tmp_path / "my cöurse"
    assert shipped_lessons.copy_lessons(mine) == [f"Copied 2 lessons to {mine}."]
    (mine / "00-a.ipynb").write_bytes(b"my work")
    assert shipped_lessons.copy_lessons(mine) == []
    for path in shipped:
        path.write_bytes(b"second")
    kept, updated = shipped_lessons.copy_lessons(mine)
    assert "00-a.ipynb" in kept and "newer" in kept and "Updated 01-b.ipynb" in updated
    assert [(mine / path.name).read_bytes() for path in shipped] == [b"my work", b"second"]
    assert shipped_lessons.copy_lessons(mine) == [kept]
    (mine / "00-a.ipynb").rename(mine / "mine.ipynb")
    shipped_lessons.copy_lessons(mine)
    assert (mine / "00-a.ipynb").read_bytes() == b"second"


@pytest.mark.parametrize("ledger", [b"", b"[1]", b'{"format": 1, "lessons": 3}', b"\xff"])
def test_a_damaged_ledger_loses_no_work(shipped, tmp_path, ledger):
    (tmp_path / "00-a.ipynb").write_bytes(b"my work")
    (tmp_path / shipped_lessons.LEDGER).write_bytes(ledger)
    shipped_lessons.copy_lessons(tmp_path)
    assert [(tmp_path / path.name).read_bytes() for path in shipped] == [b"my work", b"first"]


def test_lessons_are_put_in_reading_order_unless_another_was_chosen():
    def numbers(*chosen):
        paths = [shipped_lessons.lessons()[number] for number in chosen]
        return [int(path.name[:2]) for path in shipped_lessons.in_reading_order(paths)]

    assert numbers(3, 4, 14, 15) == [14, 3, 15, 4] and numbers(4, 3, 15) == [4, 3, 15]


def test_a_file_is_no_folder(shipped):
    with pytest.raises(lt.InputError, match="is a file"):
        shipped_lessons.copy_lessons(shipped[0])


@pytest.mark.parametrize(
    ("words", "ours"),
    [("--port 8890", []), ("mine --port 8890", ["mine"]), ("--no-browser mine --ip=::1", ["mine"])],
)
def test_jupyters_values_are_not_taken_for_the_folder(words, ours):
    assert split_arguments(words.split()) == (ours, [w for w in words.split() if w not in ours])


def test_the_command_copies_the_real_course(tmp_path):
    assert main(["lab", "--copy-only", str(tmp_path)]) == 0
    assert len(list(tmp_path.glob("*.ipynb"))) == 22


def test_of_several_copies_at_once_one_does_the_work(tmp_path):
    with ThreadPoolExecutor(4) as pool:
        notes = sorted(pool.map(shipped_lessons.copy_lessons, [tmp_path / "mine"] * 4))
    assert notes == [[], [], [], [f"Copied 22 lessons to {tmp_path / 'mine'}."]]
    assert len(list((tmp_path / "mine").iterdir())) == 22 + 1
