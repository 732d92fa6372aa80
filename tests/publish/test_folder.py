"""An export replaces its own files, and nobody else's."""

import json
from pathlib import Path

import pytest

from lsqteach.errors import InputError
from lsqteach.publish.folder import LEDGER, replace_site
from lsqteach.storage import fingerprint

FIRST = {"index.html": b"one\n", "old.html": b"old", "slides/old.html": b"deck"}


def contents(folder):
    files = (path for path in folder.rglob("*") if path.is_file() and path.name != LEDGER)
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in files}


@pytest.fixture
def site(tmp_path):
    replace_site(tmp_path / "site", FIRST)
    return tmp_path / "site"


def test_our_old_files_go_and_other_files_stay(site):
    (site / "syllabus.html").write_bytes(b"mine")
    (site / "old.html").write_bytes(b"edited")
    replace_site(site, {"index.html": b"two"})
    assert contents(site) == {"index.html": b"two", "syllabus.html": b"mine", "old.html": b"edited"}
    assert not (site / "slides").exists()


def test_a_plain_site_replaces_a_live_one_and_its_folders(site):
    names = "service-worker.js", "live/pyodide/a.wasm", "jupyter/lab/b/c.js", "licences/d.txt"
    replace_site(site, dict.fromkeys(names, b"live"))
    (site / "jupyter" / "mine.txt").write_bytes(b"mine")
    replace_site(site, {"index.html": b"two"})
    left = {path.relative_to(site).as_posix() for path in site.rglob("*")}
    assert left == {LEDGER, "index.html", "jupyter", "jupyter/mine.txt"}


@pytest.mark.parametrize("name", ["../thesis.pdf", "live/../../thesis.pdf"])
def test_a_ledger_cannot_name_a_file_outside_the_site(site, name):
    (site / "live").mkdir()
    (site.parent / "thesis.pdf").write_bytes(b"mine")
    ledger = {"version": 1, "files": {name: fingerprint(b"mine")}}
    (site / LEDGER).write_text(json.dumps(ledger), encoding="utf-8")
    replace_site(site, {"new.html": b"new"})
    assert (site.parent / "thesis.pdf").read_bytes() == b"mine"


@pytest.mark.parametrize("name", ["index.html", "new.html"])
def test_a_file_that_somebody_wrote_or_changed_is_not_overwritten(site, name):
    (site / name).write_bytes(b"mine")
    with pytest.raises(InputError, match=f"{name} was not written by an export, or has been"):
        replace_site(site, {"index.html": b"two", "new.html": b"new"})
    assert contents(site) == FIRST | {name: b"mine"}


def test_other_line_ends_are_no_change(site):
    (site / "index.html").write_bytes(b"one\r\n")
    replace_site(site, {"index.html": b"two"})
    assert contents(site) == {"index.html": b"two"}


@pytest.mark.parametrize("failing", range(7))
def test_a_failure_at_any_move_leaves_the_earlier_site(site, monkeypatch, failing):
    moves, rename = iter(range(100)), Path.replace

    def sometimes(source, target):
        if next(moves) == failing:
            raise PermissionError
        return rename(source, target)

    ledger = (site / LEDGER).read_bytes()
    monkeypatch.setattr(Path, "replace", sometimes)
    with pytest.raises(PermissionError):
        replace_site(site, {"index.html": b"two", "new.html": b"new"})
    assert contents(site) == FIRST and (site / LEDGER).read_bytes() == ledger


@pytest.mark.parametrize("ledger", [b"{", b"[]", b'{"version": 2, "files": {}}'])
def test_a_ledger_that_cannot_be_read_stops_the_export(site, ledger):
    (site / LEDGER).write_bytes(ledger)
    with pytest.raises(InputError, match="damaged, or comes from a newer"):
        replace_site(site, {"index.html": b"two"})
    assert contents(site) == FIRST
