"""Givens QR, as a kind of problem for the tutor."""

import re
from collections.abc import Iterator, Sequence
from functools import cache, partial

from lsqteach.errors import LimitError
from lsqteach.topics.factorisation.solution import least_squares_task
from lsqteach.topics.factorisation.stages import Stages, counting_from_1
from lsqteach.topics.givens.quantities import SHOWN_BY, rotation_quantities
from lsqteach.topics.givens.whole_problems import SIZES, whole_rotations
from lsqteach.tutor.description import Kind, Plan, Problem, Renaming
from lsqteach.tutor.given import Given

MOST_ROTATIONS = 15


def _count(m: int, n: int) -> int:
    return sum(m - j for j in range(1, min(m, n) + 1))


@cache
def _plan(m: int, n: int, has_b: bool) -> Plan:
    stages = Stages(m, n, has_b, _count(m, n), "G", "rotation", SHOWN_BY, "applied")
    steps = [q for k in range(1, stages.count + 1) for q in rotation_quantities(stages, k)]
    return stages.plan(steps, "G₁ᵀG₂ᵀ⋯")


def _problems(given: Given) -> Iterator[Problem]:
    if found := given.A_and_b():
        A, b = found
        if not 0 < _count(*A.shape) <= MOST_ROTATIONS:
            raise LimitError(
                f"Rotations are checked for 1 to {MOST_ROTATIONS} entries under the diagonal, and "
                f"A has {_count(*A.shape)}."
            )
        yield Problem.of(GIVENS, _plan(*A.shape, b is not None), A, b)


def _renamings(problem: Problem, keys: Sequence[str]) -> Iterator[Renaming]:
    """Books name a rotation by its rows, as in G₂₁. We number them in their order."""
    yield from counting_from_1(keys)
    places = list(dict.fromkeys(key[1:] for key in keys if re.fullmatch(r"[csG][1-9]{2}", key)))
    if places:

        def numbered(place: re.Match[str]) -> str:
            return str(places.index(place[0]) + 1) if place[0] in places else place[0]

        remark = "with the rotations numbered in the order in which they are written"
        yield Renaming(remark, partial(re.sub, r"(?<=[csG])\d\d", numbered))


GIVENS = Kind(
    "givens",
    "Givens QR",
    partial(least_squares_task, "Givens rotations"),
    _problems,
    whole_rotations,
    SIZES,
    renamings=_renamings,
    has_lookalikes=True,
)
