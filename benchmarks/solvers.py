"""Our solvers beside NumPy's and SciPy's, in digits, time and memory: python -m benchmarks.solvers

A time is the best of several runs, with the rivals taking turns, on Gaussian random matrices.
Memory is the peak that tracemalloc sees. The NIST files are read from ../shared/nist.
"""

import tracemalloc
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from time import perf_counter, sleep

import numpy as np
import scipy.linalg
from threadpoolctl import threadpool_info, threadpool_limits

import lsqteach as lt
from benchmarks.nist import NAMES, read_reference
from lsqteach.numbers import Matrix, Vector
from lsqteach.solvers.accuracy import correct_digits

NIST = Path(__file__).resolve().parents[2] / "shared" / "nist"
TIME_TARGETS = {(1000, 100): 0.85, (2000, 500): 0.7, (10**6, 10): 0.5}
# NumPy and SciPy each have an OpenBLAS, whose threads go on spinning after a call, and would take a
# core from the next rival.
SPINNING = 0.3  # seconds
Row = tuple[str, ...]

blocked = partial(lt.solve, method="blocked")
gelsy = partial(scipy.linalg.lstsq, lapack_driver="gelsy")


def best_times(*calls: Callable[[], object], seconds: float = 3.0, pause: float = 0) -> list[float]:
    rounds: list[list[float]] = []
    end = perf_counter() + seconds
    while len(rounds) < 9 or perf_counter() < end:
        rounds.append([])
        for call in calls:
            sleep(pause)
            start = perf_counter()
            call()
            rounds[-1].append(perf_counter() - start)
    return np.min(rounds, axis=0).tolist()


def gaussian(m: int, n: int) -> tuple[Matrix, Vector]:
    random = np.random.default_rng(0)
    return random.standard_normal((m, n)), random.standard_normal(m)


def verdict(met: bool) -> str:
    return "met" if met else "NOT MET"


def digits() -> Iterator[Row]:
    yield "NIST set", "refined", "numpy lstsq", "gelsy", "standard errors", "target: 13, and 7"
    for name in NAMES:
        known = read_reference(NIST / f"{name}.dat")
        x, stderr = known.ours()
        rivals = [solver(known.A, known.b)[0] for solver in (np.linalg.lstsq, gelsy)]
        found = [correct_digits(solution, known.x) for solution in (x, *rivals)]
        errors = None if stderr is None else correct_digits(stderr, known.stderr)
        met = found[0] >= 13 and (errors is None or errors >= 7)
        shown = "" if errors is None else f"{errors:.1f}"
        yield name, *(f"{count:.1f}" for count in found), shown, verdict(met)


def times() -> Iterator[Row]:
    yield "size", "threads", "blocked, ms", "over numpy lstsq", "over gelsy", "target"
    for threads in (1, None):
        for (m, n), target in TIME_TARGETS.items():
            calls = [partial(f, *gaussian(m, n)) for f in (blocked, np.linalg.lstsq, gelsy)]
            with threadpool_limits(threads):
                ours, numpys, scipys = best_times(*calls, pause=0 if threads else SPINNING)
            is_met = ours / numpys <= (target if threads else 1) and ours < scipys
            goal = f"{target if threads else 1}, and 1: {verdict(is_met)}"
            ratios = f"{ours / numpys:.2f}", f"{ours / scipys:.2f}"
            yield f"{m}×{n}", str(threads or "all"), f"{1000 * ours:.1f}", *ratios, goal


def peak_memory(call: Callable[[], object]) -> int:
    tracemalloc.start()
    call()
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    return peak


def growth() -> Iterator[Row]:
    yield "what", "ratio", "target"
    A, b = gaussian(10**6, 10)
    share = peak_memory(partial(blocked, A, b)) / A.nbytes
    yield (
        "extra memory of blocked at 10⁶×10, over A",
        f"{share:.2f}",
        f"0.25: {verdict(share <= 0.25)}",
    )
    with threadpool_limits(1):
        many, few = best_times(partial(blocked, A, b), partial(blocked, *gaussian(10**5, 10)))
        yield "blocked, 10⁶ rows over 10⁵", f"{many / few:.1f}", f"12: {verdict(many / few <= 12)}"
        for degree in (1, 3):
            calls = [partial(f, A[:, 0].copy(), b, degree) for f in (lt.fit, np.polyfit)]
            ours, numpys = best_times(*calls, seconds=1)
            what = f"fit over numpy.polyfit, 10⁶ rows, degree {degree}"
            yield what, f"{ours / numpys:.2f}", f"3: {verdict(ours / numpys <= 3)}"


def print_table(rows: Iterator[Row]) -> None:
    headings = next(rows)
    for row in (headings, ("---",) * len(headings), *rows):
        print("|", " | ".join(row), "|")
    print()


def main() -> None:
    kernels = {str(pool.get("architecture", pool["internal_api"])) for pool in threadpool_info()}
    print(f"NumPy {np.__version__}, SciPy {scipy.__version__}, BLAS {', '.join(kernels)}\n")
    if NIST.is_dir():
        print_table(digits())
    else:
        print("The digits are not measured: the NIST files are not in ../shared/nist.\n")
    print_table(times())
    print_table(growth())


if __name__ == "__main__":
    main()
