"""One reading of a piece of work: which quantity each equation gives, and its value."""

import re
from collections import Counter
from dataclasses import dataclass, field, replace
from string import digits

from lsqteach.reading.work.equation import Statement
from lsqteach.tutor.answers import Answer
from lsqteach.tutor.description import Part, Problem, Quantity, Renaming
from lsqteach.tutor.written import Numbers

Meaning = tuple[Quantity, Part | None]
_LETTER = re.compile(r"(?:[A-Za-z]|beta|sigma|tau|rho)\d?")


@dataclass(frozen=True)
class Unread:
    text: str
    reason: str
    name: str = ""  # of its quantity, if that much is clear


@dataclass
class Sheet:
    problem: Problem
    renaming: Renaming = field(default_factory=Renaming)
    answers: dict[str, list[Answer]] = field(default_factory=dict)  # several if the form is unclear
    misfits: dict[str, tuple[Numbers, Unread]] = field(default_factory=dict)  # of the wrong shape
    blank: set[str] = field(default_factory=set)
    unread: list[Unread] = field(default_factory=list)
    lines: Counter[str] = field(default_factory=Counter)  # how many give each quantity
    borrowed: dict[str, Unread] = field(default_factory=dict)  # their letters may mean other things
    false_links: list[tuple[str, str, str]] = field(default_factory=list)  # name, link and chain

    def without(self, name: str) -> "Sheet":
        """With a borrowed letter taken as unread."""
        answers = {other: it for other, it in self.answers.items() if other != name}
        return replace(self, answers=answers, unread=[*self.unread, self.borrowed[name]])

    def finished(self) -> "Sheet":
        """In the order of the calculation, and with what its decimals say of its whole numbers."""
        rounds = any(forms[0].numbers.decimals.any() for forms in self.answers.values())
        self.answers = {
            name: [replace(answer, among_decimals=rounds) for answer in self.answers[name]]
            for name in sorted(self.answers, key=self.problem.plan.place.__getitem__)
        }
        self.misfits = {name: it for name, it in self.misfits.items() if name not in self.answers}
        self.blank -= self.answers.keys()
        return self


def meanings(statement: Statement, problem: Problem, renaming: Renaming) -> list[Meaning]:
    return problem.plan.meanings.get(meant_key(statement, problem, renaming), [])


def meant_key(statement: Statement, problem: Problem, renaming: Renaming) -> str:
    """The first with a meaning. But y = Aᵀb = … says what y is, whatever else we call y."""
    known = problem.plan.meanings
    keys = [renaming.rename(key) for key in statement.keys]
    lower = (key.lower() for key in keys if (len(key) > 2 or key[0] in "UV") and key != "AtA")
    first, *others = [key for key in (*keys, *lower) if key in known] or [""]
    formulas = [key for key in others if len(key) > 2 and key in keys[len(statement.own_keys) :]]
    return formulas[0] if formulas and is_borrowed(first, known[first][0][0]) else first


def is_borrowed(key: str, quantity: Quantity) -> bool:
    """A mere letter, which is not the settled name of the quantity."""
    is_own = key in (quantity.name, quantity.name.rstrip(digits)) or key in quantity.entries
    return bool(_LETTER.fullmatch(key)) and (quantity.has_common_letter or not is_own)
