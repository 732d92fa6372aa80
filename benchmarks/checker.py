"""Simulated students against `check_work`: false alarms, missed slips and invented diagnoses.

python -m benchmarks.checker [share of the full count] [kinds…] [--first SEED] [--failures]
"""

import argparse
import sys
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from statistics import median
from time import process_time
from typing import Any

import lsqteach as lt
from tests import students

MOST_MILLISECONDS = 50
TIMED_SHAPE = (4, 3)
TIMED_A, TIMED_B = [[2, -9, -6], [-8, 13, 7], [-8, -2, -12], [8, -6, 14]], [-26, 23, -22, 11]


def is_marked_wrong(verdict: Any, trial: Any) -> bool:
    return bool(verdict.first_wrong or verdict.unread)


def is_too_rough(verdict: Any, trial: Any) -> bool:
    return bool(verdict.result == "too rough")


def is_marked_right(verdict: Any, trial: Any) -> bool:
    return bool(verdict.ok)


def is_misdiagnosed(verdict: Any, trial: Any) -> bool:
    is_named = verdict.slip == trial.slip or trial.slip in verdict.message
    return not (verdict.first_wrong == trial.place and is_named)


def is_given_a_name(verdict: Any, trial: Any) -> bool:
    return verdict.slip not in (None, "arithmetic", "miscopied")


@dataclass(frozen=True)
class Column:
    title: str
    function: str  # of the students; it takes a kind, a seed and then `extra`
    extra: tuple[int, ...]
    fails: Callable[[Any, Any], bool]
    most: float | None  # the share of the trials that may fail
    count: int = 500


WRONG = Column("right, marked wrong", "right_trial", (), is_marked_wrong, 0, 10_000)
NAMED = Column("slip placed and named", "named_slip_trial", (), is_misdiagnosed, 0.05)
COLUMNS = (
    WRONG,
    Column("too rough, 3+ decimals", "right_trial", (3,), is_too_rough, 0.03),
    Column("too rough, 2", "right_trial", (2,), is_too_rough, None),
    Column("small slip passed, 4 decimals", "small_slip_trial", (4,), is_marked_right, 0.01),
    Column("passed, 3", "small_slip_trial", (3,), is_marked_right, 0.01),
    Column("passed, 2", "small_slip_trial", (2,), is_marked_right, 0.05),
    NAMED,
    Column("random change named", "random_change_trial", (), is_given_a_name, 0.01),
)


@dataclass(frozen=True)
class Outcome:
    failure: str = ""
    is_left_out: bool = False  # the slip does not show in the work
    seconds: tuple[float, float] | None = None  # of the check, and of a sweep just after it


def run(job: tuple[str, Column, int]) -> Outcome:
    kind, column, seed = job
    arguments = (kind, seed, *column.extra)
    trial = getattr(students, column.function)(*arguments)
    if trial.slip and trial.place is None:
        return Outcome(is_left_out=True)
    call = f"{column.function}{arguments}, {trial.slip or 'no named slip'} at {trial.place}"
    start = process_time()
    try:
        verdict: Any = lt.check_work(trial.work)
    except Exception as error:  # a refusal or a crash fails in every column
        return Outcome(f"{call}: raises {error!r}")
    checked, seconds = process_time(), None
    if trial.shape == TIMED_SHAPE:
        lt.sweep(TIMED_A, TIMED_B)
        seconds = checked - start, process_time() - checked
    if column.fails(verdict, trial):
        said = f"{verdict.result}, {verdict.slip} at {verdict.first_wrong}"
        return Outcome(f"{call}: {said}", seconds=seconds)
    return Outcome(seconds=seconds)


def marked(figure: str, is_met: bool) -> str:
    return figure if is_met else f"**{figure} NOT MET**"


def target(column: Column) -> str:
    if column.most is None:
        return ""
    if column is NAMED:
        return f"≥ {1 - column.most:.0%}"
    return f"≤ {column.most:.0%}" if column.most else "0"


def rate(column: Column, outcomes: list[Outcome]) -> str:
    count = sum(not outcome.is_left_out for outcome in outcomes)
    failed = sum(bool(outcome.failure) for outcome in outcomes)
    share = failed / max(count, 1)
    figure = f"{failed} of {count:,}" if column is WRONG else f"{share:.1%}"
    if column is NAMED:
        figure = f"{1 - share:.1%} ({1 - count / len(outcomes):.1%} left out)"
    return marked(figure, column.most is None or share <= column.most)


def timing(outcomes: list[Outcome]) -> str:
    times = [outcome.seconds for outcome in outcomes if outcome.seconds]
    if not times:
        return "–"
    check, sweep = (1000 * median(seconds) for seconds in zip(*times, strict=True))
    return marked(f"{check:.1f} ms, {check / sweep:.0f} sweeps", check <= MOST_MILLISECONDS)


def print_row(*cells: str) -> None:
    print(f"| {' | '.join(cells)} |", flush=True)


def main(share: float, kinds: list[str], first: int, lists_failures: bool) -> None:
    print_row("kind", *(column.title for column in COLUMNS), "median check of a 4×3")
    print_row(*["---"] * (len(COLUMNS) + 2))
    print_row("target", *map(target, COLUMNS), f"≤ {MOST_MILLISECONDS} ms")
    with ProcessPoolExecutor() as pool:
        for kind in kinds:
            cells, everything = [], []
            for column in COLUMNS:
                count = max(1, round(share * column.count))
                jobs = [(kind, column, first + i) for i in range(count)]
                outcomes = list(pool.map(run, jobs, chunksize=10))
                cells.append(rate(column, outcomes))
                everything += outcomes
            print_row(kind, *cells, timing(everything))
            if lists_failures:
                print(*filter(None, (it.failure for it in everything)), sep="\n", file=sys.stderr)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("words", nargs="*", metavar="share or kind")
    parser.add_argument("--first", type=int, default=0, help="the first seed")
    parser.add_argument("--failures", action="store_true", help="list them on the standard error")
    options = parser.parse_intermixed_args()
    words = options.words
    share = float(words.pop(0)) if words and words[0].replace(".", "", 1).isdigit() else 1
    if unknown := [word for word in words if word not in students.KINDS]:
        parser.error(f"{unknown[0]} is no kind. Choose from {', '.join(students.KINDS)}.")
    main(share, words or list(students.KINDS), options.first, options.failures)
