"""Start the course, or check it. Only Python 3.11 or later is needed.

python run.py [ARGUMENTS FOR JUPYTERLAB]
python run.py test                 every check
python run.py test --quick         all but the lessons, the browser and a few slow tests
python run.py test PATH, or -k X   only the tests or lessons that these name

Any other argument of `test` goes to pytest.
"""

from __future__ import annotations

import hashlib
import json
import os
import shutil
import signal
import subprocess
import sys
from pathlib import Path

IS_WINDOWS = os.name == "nt"
ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
PYTHON = VENV / ("Scripts/python.exe" if IS_WINDOWS else "bin/python")
UNFINISHED = VENV / "lsqteach-installing"
FINISHED = VENV / "lsqteach-installed"

CHECKS = {
    "ruff": ["-m", "ruff", "check", "."],
    "formatting": ["-m", "ruff", "format", "--check", "."],
    "mypy": ["-m", "mypy"],
    "imports": ["-c", "from importlinter.cli import lint_imports_command as lint; lint()"],
    "tests": ["-m", "pytest"],  # the lessons too, through nbval
}
QUICK = ["-m", "not slow", "--numprocesses=auto", "--dist=worksteal"]

# The tests install nbgrader, which would add its menu and its warnings to the course's JupyterLab.
NBGRADER_PARTS = ("formgrader", "validate_assignment", "assignment_list", "course_list")
WITHOUT_NBGRADER = {
    "labconfig/page_config.d": {"disabledExtensions": {"@jupyter/nbgrader": True}},
    "jupyter_server_config.d": {
        "ServerApp": {
            "jpserver_extensions": {
                f"nbgrader.server_extensions.{part}": False for part in NBGRADER_PARTS
            }
        }
    },
}


def say(message: str) -> None:
    print(f"[lsqteach] {message}", flush=True)


def works(*arguments: str) -> bool:
    try:
        return subprocess.run([str(PYTHON), *arguments], capture_output=True).returncode == 0
    except OSError:
        return False


def install(extras: str) -> None:
    """Make .venv, unless it already holds what pyproject.toml asks for."""
    wanted = hashlib.sha256((ROOT / "pyproject.toml").read_bytes() + bytes(ROOT)).hexdigest()
    done = FINISHED.read_text(encoding="utf-8") if FINISHED.exists() else ""
    is_sound = not UNFINISHED.exists() and works("-c", "")
    if is_sound and done in (wanted + extras, wanted + "[test]"):
        return
    if VENV.exists() and not is_sound:
        say("The environment in .venv was left unfinished or is broken. Starting it afresh.")
        shutil.rmtree(VENV)
    VENV.mkdir(exist_ok=True)
    UNFINISHED.touch()
    if not works("-m", "pip", "--version"):
        say("Making the environment in .venv …")
        maker = (
            [str(PYTHON), "-m", "ensurepip"]
            if is_sound
            else [sys.executable, "-m", "venv", str(VENV)]
        )
        if subprocess.run(maker).returncode:
            sys.exit(
                "Python could not make an environment. On Debian or Ubuntu, install python3-venv."
            )
    say("Installing the packages. This is done once, and takes a minute or two …")
    command = [
        str(PYTHON),
        "-m",
        "pip",
        "install",
        "--disable-pip-version-check",
        "-e",
        f".{extras}",
    ]
    if subprocess.run(command, cwd=ROOT).returncode:
        if is_sound:  # pip fetches before it changes anything, so what worked offline still does
            UNFINISHED.unlink()
        sys.exit(
            "The install failed, as pip explains above. Check the network, and run this again."
        )
    if extras:
        hide_nbgrader()
    FINISHED.write_text(wanted + extras, encoding="utf-8")
    UNFINISHED.unlink()


def selects(word: str) -> bool:
    """Does this argument for pytest name particular tests?"""
    is_path = not word.startswith("-") and (Path(word).name != word or (ROOT / word).exists())
    return is_path or word.startswith(("-k", "-m", "--lf", "--last-failed"))


def check(given: list[str]) -> int:
    """Run every check, even after one has failed; or only the tests that are named."""
    for_pytest = [part for word in given for part in (QUICK if word == "--quick" else [word])]
    if "--quick" in given:  # each core has a process already
        os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    os.environ.setdefault("PYTHONIOENCODING", "utf-8")  # a pipe on Windows cannot take α otherwise
    failed = []
    for name in ["tests"] if any(map(selects, given)) else CHECKS:
        say(f"Checking: {name}")
        command = [str(PYTHON), *CHECKS[name], *(for_pytest if name == "tests" else [])]
        if subprocess.run(command, cwd=ROOT).returncode:
            failed.append(name)
    say(f"Failed: {', '.join(failed)}." if failed else "Every check passed.")
    return 1 if failed else 0


def hide_nbgrader() -> None:
    """Jupyter reads each folder's files in the order of their names, and the last one counts."""
    for name, settings in WITHOUT_NBGRADER.items():
        folder = VENV / "etc" / "jupyter" / name
        folder.mkdir(parents=True, exist_ok=True)
        (folder / "without-nbgrader.json").write_text(json.dumps(settings), encoding="utf-8")


def open_course(for_jupyter: list[str]) -> int:
    say(f"Opening the first lesson. Press Ctrl+C {'' if IS_WINDOWS else 'twice '}to stop.")
    command = [str(PYTHON), "-m", "lsqteach", "lab", str(ROOT / "notebooks"), *for_jupyter]
    if not IS_WINDOWS:
        os.execv(command[0], command)  # so that Ctrl+C and other signals reach JupyterLab itself
    # Ctrl+C reaches both programs. If it interrupted this one, `run` would kill JupyterLab while
    # that is still stopping its kernels.
    signal.signal(signal.SIGINT, lambda number, frame: None)
    return subprocess.run(command).returncode


def main(arguments: list[str]) -> int:
    if sys.version_info < (3, 11):  # noqa: UP036 (this file is run before any install checks it)
        sys.exit(f"lsqteach needs Python 3.11 or later, and this is {sys.version.split()[0]}.")
    if arguments[:1] in (["-h"], ["--help"]):
        print(__doc__)
        return 0
    is_test = arguments[:1] == ["test"]
    install("[test]" if is_test else "")
    os.environ["PATH"] = os.pathsep.join([str(PYTHON.parent), os.environ.get("PATH", "")])
    return check(arguments[1:]) if is_test else open_course(arguments)


if __name__ == "__main__":
    try:
        sys.exit(main(sys.argv[1:]))
    except KeyboardInterrupt:
        sys.exit("\nStopped. Run the same command to go on.")
