"""What is fetched, checked and kept, with no network: see `sources.py`."""

import re
import shutil
from concurrent.futures import ThreadPoolExecutor

import pytest

from lsqteach.errors import InputError
from lsqteach.publish.live import downloads as module
from lsqteach.publish.live import fetching, pins
from lsqteach.publish.live.downloads import CACHE_VARIABLE, cache_folder, gather
from tests.publish.live.sources import PYODIDE, WHEELS, pack


def quiet(line):
    pass


def assert_complete(downloads):
    expected = {downloads.wheel(name): file.encode() for name, file in WHEELS.items()}
    expected |= {downloads.pyodide / name: data for name, data in PYODIDE.items()}
    assert {p: p.read_bytes() for p in downloads.cache.rglob("*") if p.is_file()} == expected


def test_everything_is_fetched_once_and_progress_is_shown(sources):
    said = []
    downloads = gather(None, said.append)
    assert_complete(downloads)
    assert downloads.wheel("ET_xmlfile") == downloads.wheel("et-xmlfile")
    assert "Downloading Pyodide 1.0 with npm" in said and "  numpy" in said
    *_, pip = calls = sources.calls()
    assert "--no-deps --only-binary=:all:" in pip and "--python-version 3.14 --platform wasm" in pip
    said.clear()
    assert_complete(gather(None, said.append))
    assert sources.calls() == calls and said == []


def test_a_damaged_file_in_the_cache_is_fetched_again_alone(sources):
    gather(None, quiet).wheel("numpy").write_bytes(b"half")
    assert_complete(gather(None, quiet))
    assert len(sources.calls()) == 3 and re.findall(r"\S+==", sources.calls()[-1]) == ["numpy=="]


@pytest.mark.parametrize(
    ("name", "kept"), [(WHEELS["numpy"], WHEELS["numpy"]), ("pyodide@1.0.tgz", "pyodide.mjs")]
)
def test_a_download_with_another_hash_is_refused_and_not_kept(sources, name, kept):
    pack(sources.store / name, {"pyodide.mjs": b"other"}, "package")
    with pytest.raises(InputError, match="pinned SHA-256"):
        gather(None, quiet)
    assert not list(sources.cache.rglob(kept))


def test_an_archive_that_broke_off_is_refused(sources):
    archive = sources.store / "pyodide@1.0.tgz"
    archive.write_bytes(archive.read_bytes()[:60])
    with pytest.raises(InputError, match="broken off"):
        gather(None, quiet)


@pytest.mark.parametrize("tool", ["npm", "pip"])
def test_a_failure_quotes_the_tool_and_gives_the_way_out(sources, tool):
    if tool == "pip":
        gather(None, quiet).wheel("numpy").unlink()
    (sources.store / "offline").touch()
    with pytest.raises(InputError, match=rf"(?s)^{tool} .*:\n  ERROR: no route.*--pyodide DIR"):
        gather(None, quiet)


def test_without_npm_pyodides_release_serves(sources):
    sources.remove_npm()
    assert_complete(gather(None, quiet))
    assert [call.split()[0] for call in sources.calls()] == ["pip"]


def test_without_npm_the_hashes_are_checked_all_the_same(sources):
    sources.remove_npm()
    pack(sources.store / "1.0/core.tar.bz2", PYODIDE | {"pyodide.mjs": b"other"}, "pyodide")
    with pytest.raises(InputError, match=r"pyodide\.mjs .* SHA-256"):
        gather(None, quiet)


def test_without_npm_or_the_release_it_says_so(sources):
    sources.remove_npm()
    shutil.rmtree(sources.store / "1.0")
    with pytest.raises(InputError, match=r"Could not download .*core\.tar\.bz2.*Node\.js"):
        gather(None, quiet)


def test_without_any_pip_it_says_how_to_get_one(monkeypatch, tmp_path):
    monkeypatch.setenv("PATH", str(tmp_path))
    monkeypatch.setattr(fetching.importlib.util, "find_spec", lambda name: None)
    with pytest.raises(InputError, match="ensurepip"):
        fetching.fetch_wheels(["numpy==1.0"], "3.14", "wasm", tmp_path, quiet)


@pytest.mark.parametrize("given", ["a copy of the cache", "the downloads as they came"])
def test_a_folder_serves_a_machine_with_no_network(sources, tmp_path, given):
    folder = sources.store
    if given == "a copy of the cache":
        folder = gather(None, quiet).cache.rename(tmp_path / "stick")
    calls = sources.calls()
    assert_complete(gather(folder, quiet))
    assert sources.calls() == calls


def test_a_folder_with_pyodide_alone_leaves_the_rest_to_download(sources):
    assert_complete(gather(sources.store / "1.0", quiet))
    assert len(sources.calls()) == 1 and "pyodide@" not in sources.calls()[0]


def test_a_folder_without_this_pyodide_is_refused(sources, tmp_path):
    with pytest.raises(InputError, match="is not a folder"):
        gather(tmp_path / "given", quiet)
    pack(tmp_path / "given/old.tgz", PYODIDE | {"pyodide.mjs": b"older"}, "package")
    with pytest.raises(InputError, match=r"lacks pyodide\.mjs, .* Pyodide 1\.0"):
        gather(tmp_path / "given", quiet)
    assert sources.calls() == []


def test_an_interrupted_export_leaves_a_cache_that_the_next_completes(sources):
    def interrupt(line):
        if line == "  numpy":
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        gather(None, interrupt)
    assert_complete(gather(None, quiet))
    assert [call.split()[0] for call in sources.calls()] == ["npm", "pip", "pip"]


def test_several_exports_at_once_agree(sources):
    with ThreadPoolExecutor(3) as pool:
        results = list(pool.map(lambda _: gather(None, quiet), range(3)))
    for downloads in results:
        assert_complete(downloads)


def test_a_cache_that_cannot_be_written_names_the_variable(sources):
    sources.cache.touch()
    with pytest.raises(InputError, match=CACHE_VARIABLE):
        gather(None, quiet)


@pytest.mark.parametrize(
    ("system", "variable"), [("linux", "XDG_CACHE_HOME"), ("win32", "LOCALAPPDATA")]
)
def test_the_cache_is_where_the_system_keeps_caches(monkeypatch, tmp_path, system, variable):
    monkeypatch.delenv(CACHE_VARIABLE, raising=False)
    monkeypatch.setenv(variable, str(tmp_path))
    monkeypatch.setattr(module, "sys", type("System", (), {"platform": system}))
    assert cache_folder() == tmp_path / "lsqteach"


def test_the_pins_are_whole_and_name_no_address():
    real = pins.read_pins()
    digests = [wheel.sha256 for wheel in real.wheels.values()]
    digests += real.pyodide.files.values()
    assert all(re.fullmatch("[0-9a-f]{64}", digest) for digest in digests)
    assert all(f"-{wheel.version}-" in wheel.file for wheel in real.wheels.values())
    assert b"://" not in pins.PINS.read_bytes()
