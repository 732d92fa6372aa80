"""Reading and fitting a large file beside NumPy, and refusals: python -m benchmarks.reading

A time is the best of several runs, with the rivals taking turns. NumPy is `loadtxt` and then
`polyfit` on the clean file. Memory is the peak that tracemalloc sees.
"""

import tracemalloc
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory
from time import perf_counter

import numpy as np

import lsqteach as lt
from benchmarks.solvers import Row, best_times, print_table, verdict
from lsqteach.topics.data.figure import figure_bytes
from lsqteach.topics.data.table_fit import TableFit, fit_table

ROWS = 10**6
TARGET = 3
REFUSALS: dict[str, Callable[[], object]] = {
    "9^9^9^9": lambda: lt.read_matrix("9^9^9^9"),
    "1e999999999, exact": lambda: lt.sweep("1e999999999", arithmetic="exact"),
    "100,000 opening brackets": lambda: lt.read_matrix("[" * 100_000),
    "degree 10⁹": lambda: lt.fit([1, 2], [1, 2], degree=10**9),
    "basis t^1000000000": lambda: lt.fit([1, 2], [1, 2], basis="t^1000000000"),
}


def write(path: Path, rows: int, form: str) -> Path:
    t = np.linspace(0, 100, rows)
    b = 2 + t / 2 + np.random.default_rng(0).standard_normal(rows)
    np.savetxt(path, np.column_stack([t, b]), fmt=form, delimiter=",", header="t,b", comments="")
    return path


def ours(path: Path, degree: int = 1) -> TableFit:
    return fit_table(lt.read_table(path), degree=degree)


def numpys(path: Path, degree: int = 1) -> object:
    t, b = np.loadtxt(path, delimiter=",", skiprows=1, unpack=True)
    return np.polyfit(t, b, degree)


def fits(folder: Path) -> Iterator[Row]:
    yield "file", "degree", "read and fit, s", "over NumPy", "target"
    short, long = write(folder / "a.csv", ROWS, "%.6f"), write(folder / "b.csv", ROWS, "%.18e")
    small = write(folder / "c.csv", ROWS // 10, "%.6f")
    lines = short.read_text(encoding="utf-8").split("\n")
    lines[1000::100_000] = ["1,NA"] * len(lines[1000::100_000])
    (gappy := folder / "d.csv").write_text("\n".join(lines), encoding="utf-8")
    cases = [
        ("10⁶ rows, 6 decimals", short, short, 1),
        ("10⁶ rows, 6 decimals", short, short, 3),
        ("10⁶ rows, 19 digits", long, long, 1),
        ("10⁶ rows, 10 with NA", gappy, short, 1),
        ("10⁵ rows, 6 decimals", small, small, 1),
    ]
    for name, path, clean, degree in cases:
        mine, theirs = best_times(partial(ours, path, degree), partial(numpys, clean, degree))
        goal = f"{TARGET}: {verdict(mine / theirs <= TARGET)}" if path != small else ""
        yield name, str(degree), f"{mine:.2f}", f"{mine / theirs:.2f}", goal


def others(folder: Path) -> Iterator[Row]:
    yield "task", "s", "peak, MB", "target"
    typed = "\n".join(
        " ".join(map(repr, row)) for row in np.random.default_rng(0).random((200, 50)).tolist()
    )
    (seconds,) = best_times(partial(lt.read_matrix, typed), seconds=0)
    yield "a typed 200×50 matrix, 17 digits", f"{seconds:.2f}", "", f"1 s: {verdict(seconds < 1)}"
    (seconds,) = best_times(partial(figure_bytes, ours(folder / "a.csv"), "png"), seconds=0)
    yield "the figure of 10⁶ rows", f"{seconds:.2f}", "", f"2 s: {verdict(seconds < 2)}"
    for name, call in REFUSALS.items():
        tracemalloc.start()
        start, refused = perf_counter(), False
        try:
            call()
        except lt.LsqError:
            refused = True
        seconds, peak = perf_counter() - start, tracemalloc.get_traced_memory()[1] / 1e6
        tracemalloc.stop()
        met = verdict(refused and seconds < 2 and peak < 50)
        yield f"refuse {name}", f"{seconds:.3f}", f"{peak:.1f}", f"2 s and 50 MB: {met}"


def main() -> None:
    with TemporaryDirectory() as folder:
        print_table(fits(Path(folder)))
        print_table(others(Path(folder)))


if __name__ == "__main__":
    main()
