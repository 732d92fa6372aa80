"""Simulated students against `check_work`: false alarms, and how slips are placed and named.

Run it as `python -m benchmarks.checker`. A number after that multiplies the count of trials.
"""

import sys
from time import process_time

import numpy as np

import lsqteach as lt
from lsqteach.topics.householder.hand_work.verdict import Verdict
from tests.topics.householder.students import right_trial, slip_trial

RIGHT_TRIALS, SLIP_TRIALS = 2000, 680
MOST_MILLISECONDS = 100


def main(times: int = 1) -> None:
    seconds = []

    def timed(work: object) -> Verdict:
        start = process_time()
        verdict = lt.check_work(work)
        seconds.append(process_time() - start)
        return verdict

    count = times * RIGHT_TRIALS
    alarms = sum(not timed(right_trial(seed)[0]).ok for seed in range(count))
    rows: list[tuple[str, str, str, bool | None]] = [
        ("right work marked wrong", f"{alarms} of {count}", "0", alarms == 0)
    ]
    for which, title in [("all", "every quantity written"), ("matrices", "only the matrices")]:
        trials = [slip_trial(seed, which) for seed in range(times * SLIP_TRIALS)]
        judged = [(timed(work), student.slip, place) for work, student, place in trials if place]
        placed = sum(verdict.first_wrong == place for verdict, _, place in judged)
        named = sum(verdict.slip == slip or slip in verdict.message for verdict, slip, _ in judged)
        total = len(judged)
        rows += [
            (f"{title}: placed", f"{placed} of {total}", "all", placed == total),
            (f"{title}: named", f"{named / total:.1%}", "95%", named >= 0.95 * total),
            (f"{title}: left out", f"{1 - total / len(trials):.1%}", "", None),
        ]
    problem = lt.exercise(1, 5, 3)
    start = process_time()
    for _ in range(200):
        lt.sweep(problem.A, problem.b)
    sweep = (process_time() - start) / 200
    for title, share in [("median", 50), ("99th percentile", 99)]:
        taken = np.percentile(seconds, share)
        figure = f"{1000 * taken:.0f} ms, or {taken / sweep:.0f} sweeps of a 5×3 matrix"
        is_met = bool(1000 * taken < MOST_MILLISECONDS)
        rows.append((f"one check, {title}", figure, f"{MOST_MILLISECONDS} ms", is_met))
    print("| `check_work` | measured | target | |\n| --- | --- | --- | --- |")
    for title, figure, target, met in rows:
        verdict = "" if met is None else "met" if met else "NOT MET"
        print(f"| {title} | {figure} | {target} | {verdict} |")


if __name__ == "__main__":
    main(*map(int, sys.argv[1:2]))
