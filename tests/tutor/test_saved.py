"""Saved entries come back, and nothing that is in the file is ever lost."""

import json
import os
import subprocess
import sys

import pytest

from lsqteach.keeping import lock
from lsqteach.tutor.saved import SavedWork

FIRST_RELEASE = (
    '{"format": "lsqteach practice", "version": 1, "current": "p", "sheets": {"p": {"v1": "8 4"}}}'
)


def loaded(path):
    saved = SavedWork(path)
    saved.load()
    return saved


def test_two_notebooks_add_to_one_file(tmp_path):
    path = tmp_path / "entries.json"
    path.write_text(FIRST_RELEASE, encoding="utf-8")
    one, other = loaded(path), loaded(path)
    one.keep("p", {"alpha1": "√25"})
    other.keep("q", {"x": "1"})
    assert loaded(path).sheets == {"p": {"v1": "8 4", "alpha1": "√25"}, "q": {"x": "1"}}
    assert list(tmp_path.iterdir()) == [path]


def test_what_another_notebook_has_cleared_does_not_come_back(tmp_path):
    one = loaded(path := tmp_path / "entries.json")
    one.keep("p", {"#kind": "givens", "c1": "3/5"})
    one.update("place:1", {"seed": "7"})
    other = loaded(path)
    other.keep("p", {"c1": ""})
    other.update("place:1", {"seed": ""})
    other.keep("q", {"x": "1"})
    one.keep("q", {"x": "2"})
    assert loaded(path).sheets == {"q": {"x": "2"}}
    assert one.sheets["p"] == {"#kind": "givens"}  # its desk still lists the problem


SAVER = """
import sys
from pathlib import Path
from lsqteach.keeping import lock
from lsqteach.tutor.saved import SavedWork

lock.STALE_SECONDS = 2
saved = SavedWork(Path(sys.argv[1]))
print(flush=True)
input()
for i in range(40):
    saved.keep("p", {f"{sys.argv[2]}{i}": "1"})
sys.exit(saved.trouble or None)
"""


@pytest.mark.parametrize("after_a_crash", [False, True])
def test_processes_that_save_at_once_lose_nothing(tmp_path, after_a_crash):
    path, pipes = tmp_path / "entries.json", {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    if after_a_crash:
        (tmp_path / ".entries.json.lock").mkdir()
    savers = [subprocess.Popen([sys.executable, "-c", SAVER, path, n], **pipes) for n in "uvw"]
    for saver in savers:
        saver.stdout.readline()
    for saver in savers:
        saver.stdin.write(b"\n")
        saver.stdin.flush()
    for saver in savers:
        saver.communicate(timeout=60)
        assert saver.returncode == 0
    assert len(loaded(path).sheets["p"]) == 120 and list(tmp_path.iterdir()) == [path]


def test_entries_stay_in_memory_where_no_lock_can_be_made(tmp_path):
    saved = loaded(tmp_path / "gone" / "entries.json")
    saved.keep("p", {"x": "1"})
    assert saved.sheets == {"p": {"x": "1"}} and "not being saved" in saved.trouble


def test_a_crash_while_a_stale_lock_was_broken_blocks_nobody(tmp_path, monkeypatch):
    monkeypatch.setattr(lock, "STALE_SECONDS", 0.05)
    for name in (".entries.json.lock", "..entries.json.lock.lock"):
        (tmp_path / name).mkdir()
    loaded(path := tmp_path / "entries.json").keep("p", {"x": "1"})
    assert list(tmp_path.iterdir()) == [path]


@pytest.mark.parametrize(
    "damaged",
    [
        b"",
        FIRST_RELEASE[:60].encode(),
        b"\xff\x00",
        b"[1]",
        FIRST_RELEASE.replace('"8 4"', "8").encode(),
    ],
)
def test_a_damaged_file_is_set_aside_each_time(tmp_path, damaged):
    path = tmp_path / "entries.json"
    for number in (1, 2):
        path.write_bytes(damaged)
        saved = loaded(path)
        saved.keep("p", {"x": "1"})
        assert f"entries-damaged-{number}.json" in saved.trouble
        assert (tmp_path / f"entries-damaged-{number}.json").read_bytes() == damaged
    assert loaded(path).sheets == {"p": {"x": "1"}}


def test_a_newer_file_is_left_alone(tmp_path):
    path, newer = tmp_path / "entries.json", '{"format": "lsqteach practice", "version": 3}'
    saved = loaded(path)
    path.write_text(newer, encoding="utf-8")
    saved.keep("p", {"x": "1"})
    assert path.read_text(encoding="utf-8") == newer and "newer" in saved.trouble


def test_a_failed_write_leaves_the_old_file_and_says_so(tmp_path, monkeypatch):
    def full(_):
        raise OSError(28, "No space left on device")

    path = tmp_path / "entries.json"
    path.write_text(FIRST_RELEASE, encoding="utf-8")
    saved = loaded(path)
    with monkeypatch.context() as patch:
        patch.setattr(os, "fsync", full)
        saved.keep("p", {"x": "1"})
    assert json.loads(path.read_bytes()) == json.loads(FIRST_RELEASE)
    assert "No space" in saved.trouble and list(tmp_path.iterdir()) == [path]
    saved.keep("p", {"alpha1": "5"})
    assert loaded(path).sheets["p"] == {"v1": "8 4", "x": "1", "alpha1": "5"} and not saved.trouble


@pytest.mark.skipif(os.name == "nt", reason="Windows has no such modes")
def test_entries_are_their_owners_alone(tmp_path):
    loaded(tmp_path / "entries.json").keep("p", {"x": "1"})
    assert (tmp_path / "entries.json").stat().st_mode & 0o077 == 0
