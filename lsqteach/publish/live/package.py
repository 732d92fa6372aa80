"""lsqteach's own files, as they go into a browser."""

from pathlib import Path

PACKAGE = Path(__file__).resolve().parents[2]


def lsqteach_files() -> dict[str, bytes]:
    """From the installed package, in order, under names such as `lsqteach/api/inputs.py`."""
    paths = {path.relative_to(PACKAGE).parts: path for path in PACKAGE.rglob("*") if path.is_file()}
    return {
        "/".join(["lsqteach", *parts]): path.read_bytes()
        for parts, path in sorted(paths.items())
        if parts[0] != "lessons" and not any(map(_is_litter, parts))
    }


def _is_litter(name: str) -> bool:
    return name == "__pycache__" or name.startswith(".") or name.endswith((".pyc", "~"))
