"""Gram-Schmidt, as a kind of problem for the tutor."""

import re
from collections.abc import Iterator, Sequence
from functools import cache, partial

from lsqteach.errors import InputError
from lsqteach.topics.factorisation.solution import least_squares_task
from lsqteach.topics.factorisation.whole_numbers import SIZES, whole_factors
from lsqteach.topics.gram_schmidt.quantities import thin_factors
from lsqteach.tutor.description import Kind, Plan, Problem, Renaming
from lsqteach.tutor.given import Given


@cache
def _plan(m: int, n: int, has_b: bool) -> Plan:
    columns, factors = thin_factors(m, n, has_b, "asked")
    ending = [*factors.quantities(), *(factors.solution() if has_b else ())]
    return Plan([*columns, *ending], ["x"] if has_b else ["R"])


def _problems(given: Given) -> Iterator[Problem]:
    if found := given.A_and_b():
        A, b = found
        if len(A) < A.shape[1]:
            raise InputError("Gram-Schmidt needs at least as many rows as columns.")
        yield Problem.of(GRAM_SCHMIDT, _plan(*A.shape, b is not None), A, b)


def _renamings(problem: Problem, keys: Sequence[str]) -> Iterator[Renaming]:
    if any(re.fullmatch(r"u\d", key) for key in keys):
        yield Renaming("with u for the unit vectors", partial(re.sub, r"\bu(?=\d)", "q"))
    if "r12" in keys and not {"r11", "r22"}.intersection(keys):
        remark = "with r₁₂ for the multiple of q̃₁ that is subtracted"
        yield Renaming(remark, partial(re.sub, r"^r(?=\d\d$)", "c"))


GRAM_SCHMIDT = Kind(
    "gram-schmidt",
    "Gram-Schmidt",
    partial(least_squares_task, "Gram-Schmidt"),
    _problems,
    whole_factors,
    sorted(SIZES, key=lambda size: size != (4, 3)),
    renamings=_renamings,
)
