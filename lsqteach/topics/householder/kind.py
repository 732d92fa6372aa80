"""Householder QR, as a kind of problem for the tutor."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache, partial

import numpy as np

from lsqteach.notations import OURS, BookNotation
from lsqteach.topics.factorisation.solution import least_squares_task
from lsqteach.topics.factorisation.stages import Stages, counting_from_1
from lsqteach.topics.householder.book_words import in_letters_of
from lsqteach.topics.householder.exercises import SIZES, householder_exercise, own_exercise
from lsqteach.topics.householder.quantities import SHOWN_BY, step_quantities
from lsqteach.tutor.description import Kind, Plan, Problem, Renaming
from lsqteach.tutor.given import Given


@cache
def _plan(m: int, n: int, has_b: bool, book: BookNotation) -> Plan:
    stages = Stages(m, n, has_b, min(m, n), "H", "reflection", SHOWN_BY, "H", ["Q", "Qtb"], book)
    steps = []
    for k in range(1, stages.count + 1):
        quantities = list(step_quantities(stages, k))
        steps += quantities if book.is_ours else in_letters_of(book, k, quantities)
    return stages.plan(steps, f"{book.Hk}₁{book.Hk}₂⋯")


def _in_notation(problem: Problem, book: BookNotation) -> Problem:
    return replace(
        problem, plan=_plan(*problem.A.shape, problem.b is not None, book), notation=book
    )


def _problems(given: Given) -> Iterator[Problem]:
    if found := given.A_and_b():
        A, b = found
        yield Problem.of(HOUSEHOLDER, _plan(*A.shape, b is not None, OURS), A, b)


def _letters(keys: Sequence[str], book: BookNotation) -> Iterator[Renaming]:
    yield Renaming()
    if book.scaling == "first entry 1" and any(key.startswith("sigma") for key in keys):
        yield Renaming("with σ for ±‖x‖", lambda key: key.replace("sigma", "alpha"))
    if any(re.fullmatch(r"u\d?", key) for key in keys):
        swapped = str.maketrans("uv", "vu")
        yield Renaming(
            "with u for a + αe and v for the unit vector",
            lambda key: key.translate(swapped) if re.fullmatch(r"[uvtcabA\d|/]+", key) else key,
        )
    for letter, meant in (("w", "u"), ("w", "v"), ("Q", "H")):
        if {f"{letter}1", f"{letter}2", "w" if letter == "w" else ""}.intersection(keys):
            yield Renaming(
                "with Q₁ for the first reflection"
                if letter == book.Hk
                else f"with {letter}₁ for our {book.H if meant == 'H' else meant}₁",
                partial(re.sub, rf"{letter}(?=\d|$)" if letter == "w" else r"Q(?=\d(?!t))", meant),
            )


def _renamings(problem: Problem, keys: Sequence[str]) -> Iterator[Renaming]:
    """Other books' letters; and other numbers, for those who pass over finished columns."""
    yield from counting_from_1(keys)
    is_finished = [not column.any() for column in np.tril(problem.A, -1).T]
    skipped = [*is_finished, False].index(False)
    for letters in _letters(keys, problem.notation):
        if letters.remark:
            yield letters
        if 0 < skipped < min(problem.A.shape):

            def rename(key: str, letters: Renaming = letters) -> str:
                key = letters.rename(key)
                if re.match(r"[xRQ]|A\|", key):
                    return key
                return re.sub(r"(?<=[A-Za-z])\d", lambda k: str(int(k[0]) + skipped), key)

            remark = f"where the first reflection is that of column {skipped + 1}"
            yield Renaming(", ".join(filter(None, [letters.remark, remark])), rename, skipped + 1)


HOUSEHOLDER = Kind(
    "householder",
    "Householder QR",
    partial(least_squares_task, "Householder reflections"),
    _problems,
    None,
    sorted(SIZES, key=lambda size: size != (4, 3)),
    renamings=_renamings,
    exercise=householder_exercise,
    own_exercise=own_exercise,
    in_notation=_in_notation,
)
