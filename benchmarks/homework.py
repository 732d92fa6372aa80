"""The time that a class's homework and one exercise take: python -m benchmarks.homework

The peer is SymPy's exact QR of the same matrices, turned into LaTeX, with no steps and no files.
"""

import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory
from time import perf_counter

import sympy

import lsqteach as lt

STUDENTS = 300
MOST_SECONDS = 10
MOST_MILLISECONDS = 5


def whole_command() -> float:
    """Seconds for the real command, from its start to its last file."""
    with TemporaryDirectory() as folder:
        seeds = Path(folder, "class.txt")
        seeds.write_text("\n".join(f"s{1000 + i}" for i in range(STUDENTS)), encoding="utf-8")
        command = [sys.executable, "-m", "lsqteach", "homework", "--seeds", str(seeds), folder]
        start = perf_counter()
        subprocess.run(command, check=True, capture_output=True)
        return perf_counter() - start


def main() -> None:
    start = perf_counter()
    exercises = [lt.exercise(seed) for seed in range(STUDENTS)]
    making = perf_counter() - start

    start = perf_counter()
    for exercise in exercises:
        sympy.latex(sympy.Matrix(exercise.A).QRdecomposition())
    peer = perf_counter() - start

    rows = [
        ("`lsqteach homework`", min(whole_command() for _ in range(2)), MOST_SECONDS),
        ("`exercise` alone", making, STUDENTS * MOST_MILLISECONDS / 1000),
    ]
    print(f"| {STUDENTS} students, 4×3 | seconds | over SymPy's QR as LaTeX | target, seconds | |")
    print("| --- | --- | --- | --- | --- |")
    for name, seconds, most in rows:
        verdict = "met" if seconds <= most else "NOT MET"
        print(f"| {name} | {seconds:.1f} | {seconds / peer:.1f} | {most:g} | {verdict} |")


if __name__ == "__main__":
    main()
