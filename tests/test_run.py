"""`run.py`, with pip replaced by a stand-in that can be interrupted."""

import importlib.util
import re
import shutil
import signal
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest
from jupyter_server.config_manager import BaseJSONConfigManager

ROOT = Path(__file__).resolve().parents[1]


@pytest.fixture
def run(tmp_path, monkeypatch):
    for name in ("run.py", "pyproject.toml"):
        shutil.copy(ROOT / name, tmp_path)
    spec = importlib.util.spec_from_file_location("run", tmp_path / "run.py")
    module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    module.installs, module.commands, module.outcome = [], [], 0

    def pretend(command, **options):
        module.commands.append(command[1:])
        if "venv" in command:
            module.PYTHON.parent.mkdir()
            module.PYTHON.touch()
        elif not module.PYTHON.exists():
            raise FileNotFoundError
        elif "install" in command:
            module.installs.append(command[-1])
            if module.outcome == "interrupt":
                (module.VENV / "half a package").touch()
                raise KeyboardInterrupt
            return subprocess.CompletedProcess(command, module.outcome)
        return subprocess.CompletedProcess(command, int("mypy" in command))

    monkeypatch.setattr(subprocess, "run", pretend)
    monkeypatch.setattr("os.environ", {})
    return module


def test_it_installs_once_and_again_only_for_more(run):
    for extras in ("", "", "[test]", "", "[test]"):
        run.install(extras)
    assert run.installs == [".", ".[test]"]
    (run.ROOT / "pyproject.toml").write_text("changed", "utf-8")
    run.install("")
    assert len(run.installs) == 3


def test_an_interrupted_install_is_begun_afresh(run):
    run.outcome = "interrupt"
    with pytest.raises(KeyboardInterrupt):
        run.install("")
    run.outcome = 0
    run.install("")
    assert run.installs == [".", "."] and not (run.VENV / "half a package").exists()


def test_a_failed_upgrade_leaves_the_course_working(run):
    run.install("")
    run.outcome = 1
    with pytest.raises(SystemExit, match="install failed"):
        run.install("[test]")
    run.install("")
    assert run.installs == [".", ".[test]"]


def test_one_failed_check_fails_the_run(run, capsys):
    run.install("[test]")
    assert run.check([]) == 1
    assert "Checking: tests" in (printed := capsys.readouterr().out) and "Failed: mypy." in printed


@pytest.mark.parametrize(
    ("given", "checks", "for_pytest"),
    [
        ([], 5, []),
        (["-x", "--durations", "3"], 5, ["-x", "--durations", "3"]),
        (["--quick"], 5, ["-m", "not slow", "--numprocesses=auto", "--dist=worksteal"]),
        (["-k", "givens"], 1, ["-k", "givens"]),
        (["notebooks/06-sweep.ipynb"], 1, ["notebooks/06-sweep.ipynb"]),
        (["tests/test_run.py::test_it"], 1, ["tests/test_run.py::test_it"]),
    ],
)
def test_what_is_named_runs_alone(run, given, checks, for_pytest):
    run.install("[test]")
    run.commands.clear()
    run.check(given)
    assert len(run.commands) == checks and run.commands[-1] == ["-m", "pytest", *for_pytest]


def test_on_windows_ctrl_c_is_left_to_jupyterlab(run, monkeypatch):
    def jupyterlab(command):
        signal.raise_signal(signal.SIGINT)
        return subprocess.CompletedProcess(command, 7)

    monkeypatch.setattr(run, "IS_WINDOWS", True)
    monkeypatch.setattr(subprocess, "run", jupyterlab)
    before = signal.signal(signal.SIGINT, lambda *_: pytest.fail("run.py was interrupted"))
    try:
        assert run.open_course([]) == 7
    finally:
        signal.signal(signal.SIGINT, before)


def test_the_nbgrader_of_the_tests_stays_out_of_jupyterlab(run):
    config = run.VENV / "etc" / "jupyter"
    run.install("")
    assert not config.exists()
    installed = Path(sys.prefix, "etc", "jupyter", "jupyter_server_config.d")
    shutil.copytree(installed, config / installed.name, ignore=shutil.ignore_patterns("without-*"))
    run.install("[test]")
    server = BaseJSONConfigManager(config_dir=str(config)).get("jupyter_server_config")
    extensions = server["ServerApp"]["jpserver_extensions"]
    assert {is_on for name, is_on in extensions.items() if "nbgrader" in name} == {False}
    page = BaseJSONConfigManager(config_dir=str(config / "labconfig")).get("page_config")
    assert page["disabledExtensions"]["@jupyter/nbgrader"]


def test_binder_finds_a_python_that_the_package_accepts():
    """repo2docker knows only "python=3.x"."""
    (minor,) = re.findall(r"- python=3\.(\d+)", (ROOT / "environment.yml").read_text("utf-8"))
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    assert int(minor) >= int(project["requires-python"].removeprefix(">=3."))
