"""Print a page to PDF with the Chromium, Chrome or Edge that the computer has."""

import os
import shutil
import subprocess
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

from lsqteach.errors import InputError, LsqError

OVERRIDE = "LSQTEACH_CHROMIUM"
PATIENCE = 600  # seconds
_COMMANDS = (
    "chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome",
    "microsoft-edge", "msedge",
)  # fmt: skip
_FLAGS = (
    "--headless", "--disable-gpu", "--no-first-run", "--disable-extensions", "--disable-sync",
    "--disable-background-networking", "--disable-component-update", "--use-mock-keychain",
    "--no-pdf-header-footer", "--generate-pdf-document-outline",
)  # fmt: skip


def find_chromium() -> str | None:
    """The browser's program: the one that LSQTEACH_CHROMIUM names, or else the first found."""
    chosen = os.environ.get(OVERRIDE)
    candidates = [chosen] if chosen else [*_COMMANDS, *_usual_places()]
    return next(filter(None, map(shutil.which, candidates)), None)


def _usual_places() -> Iterator[str]:
    """On macOS and Windows a browser is not on the PATH."""
    for name in ("Google Chrome", "Chromium", "Microsoft Edge"):
        yield f"/Applications/{name}.app/Contents/MacOS/{name}"
    for variable in ("PROGRAMFILES", "PROGRAMFILES(X86)", "LOCALAPPDATA"):
        if folder := os.environ.get(variable):
            yield str(Path(folder, "Google", "Chrome", "Application", "chrome.exe"))
            yield str(Path(folder, "Microsoft", "Edge", "Application", "msedge.exe"))


def require_chromium() -> str:
    if program := find_chromium():
        return program
    if chosen := os.environ.get(OVERRIDE):
        raise InputError(f"{OVERRIDE} is {chosen}, which is no program. Correct it, or unset it.")
    raise InputError(
        f"--pdf needs Chromium, Chrome or Edge, and none was found. Install one, or set {OVERRIDE} "
        "to its path, or leave out --pdf."
    )


def print_pdf(program: str, page: str, beside: Path) -> bytes:
    """The browser works under `beside`, since one installed as a Snap cannot see /tmp."""
    with TemporaryDirectory(prefix="printing-", dir=beside, ignore_cleanup_errors=True) as name:
        source, pdf, profile = (Path(name, n).resolve() for n in ("a.html", "a.pdf", "profile"))
        source.write_text(page, encoding="utf-8")
        command = [program, *_FLAGS, f"--user-data-dir={profile}", f"--print-to-pdf={pdf}"]
        if hasattr(os, "geteuid") and os.geteuid() == 0:  # as root, it will not start otherwise
            command.append("--no-sandbox")
        try:
            done = subprocess.run(
                [*command, source.as_uri()], capture_output=True, timeout=PATIENCE
            )
            said = done.stderr.decode("utf-8", "replace").strip().rpartition("\n")[2]
        except subprocess.TimeoutExpired:
            said = f"no answer in {PATIENCE} seconds"
        printed = pdf.read_bytes() if pdf.is_file() else b""
    if not printed.rstrip().endswith(b"%%EOF"):
        raise LsqError(
            f"{program} did not print the PDF ({said[:200] or 'it gave no reason'}). Set "
            f"{OVERRIDE} to another browser, or leave out --pdf."
        )
    return printed
