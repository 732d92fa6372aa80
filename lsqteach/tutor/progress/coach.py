"""Choose what a student does next, and the problem for it."""

import secrets
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import Literal

from lsqteach.tutor.progress.mastery import NEEDED, standing
from lsqteach.tutor.progress.skills import Skill, syllabus
from lsqteach.tutor.progress.tries import FirstTry
from lsqteach.tutor.saved import SavedWork

_MOST_DRAWS = 40


@dataclass(frozen=True)
class NextStep:
    what: Literal["entry check", "slip", "review", "read", "practise", "exam"]
    skill: Skill | None = None


def next_step(tries: Sequence[FirstTry], now: datetime) -> NextStep:
    """A repeated slip comes first, then a review, and then the first skill that is not mastered."""
    if not any(it.skill or it.lesson == syllabus().entry_check for it in tries):
        return NextStep("entry check")
    standings = [(skill, standing(tries, skill.name)) for skill in syllabus().skills]
    for skill, it in standings:
        if it.repeated_slip in skill.explanations:
            return NextStep("slip", skill)
    if due := [(it.review, i) for i, (_, it) in enumerate(standings) if it.is_due(now)]:
        return NextStep("review", standings[min(due)[1]][0])
    for skill, it in standings:
        if not it.is_mastered:
            is_begun = any(skill.name == t.skill or skill.lesson == t.lesson for t in tries)
            return NextStep("practise" if is_begun else "read", skill)
    return NextStep("exam")


def new_seed() -> str:
    """Not counted up, so that two devices do not set the same problems."""
    return secrets.token_hex(4)


def seed_for(
    skill: Skill,
    saved: SavedWork,
    tries: Sequence[FirstTry],
    draw: Callable[[], str] = new_seed,
) -> str:
    """Of a problem that the student has not met.

    It exposes their repeated slip. The first few also expose what has had no chance to show yet.
    """
    known, scores = standing(tries, skill.name), dict[str, tuple[bool, bool, int]]()
    slip = known.repeated_slip if known.repeated_slip in skill.explanations else ""
    untried = skill.explanations.keys() - known.exposed if known.problems < NEEDED else set()
    for count in range(1, _MOST_DRAWS + 1):
        task = skill.problem(seed := draw())
        exposes = task.exposes()
        is_new = task.key not in saved.sheets
        scores[seed] = is_new, not slip or slip in exposes, len(exposes & untried)
        if max(scores.values())[:2] == (True, True) and (count >= skill.candidates or not untried):
            break
    return max(scores, key=scores.__getitem__)
