"""Put each equation of a piece of work in its place on a sheet, or say why it has none."""

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from string import digits
from typing import Any

import numpy as np

from lsqteach.errors import InputError, LimitError, LsqError
from lsqteach.reading.notation import quoted
from lsqteach.reading.work.equation import Statement
from lsqteach.reading.work.formulas import Term, evaluate_formula, exact
from lsqteach.reading.work.names import accented_key, name_key, without_decoration
from lsqteach.reading.work.statements import MAX_EQUATION
from lsqteach.tutor.answers import Answer, placed, unplaced
from lsqteach.tutor.batch import ratio
from lsqteach.tutor.description import Part, Problem, Quantity, Renaming
from lsqteach.tutor.given import is_blank
from lsqteach.tutor.sheet import Meaning, Sheet, Unread, is_borrowed, meanings, meant_key
from lsqteach.tutor.written import Numbers, as_numbers, from_formula

_HEADING = re.compile(
    r"(?i).*(name|id|student|number|date|page|problem|question|step|group|seed)\d*|[ijk]|(sign|sgn).+"
)
_COMPARISON = re.compile(r"[-\d./ ]+(?:[<>≤≥≠]=?|\\[gl]eq?) *0")  # a₁ = 2 > 0, on choosing a sign
_NAME = re.compile(r"[A-Za-z]+\d*|Q1tb")
_THOUSANDS = re.compile(r"-?[1-9]\d{0,2}(?:( )\d{3}|(,)\d{3},\d{3})(?:[, ]\d{3})*")
_SYMBOLS = re.compile(r"alpha|beta|kappa|lambda|sigma|sqrt|sign|norm|sum|inv|log|det|max|min|frac")


class SheetReader:
    """Takes the equations in the order in which they were written."""

    def __init__(self, problem: Problem, renaming: Renaming, literals: dict[int, Any]) -> None:
        self.sheet, self.plan = Sheet(problem, renaming), problem.plan
        self.step = renaming.first_step
        self.symbols = {name: exact(X) for name, X in problem.given.items()}
        for j, column in enumerate(problem.given.get("A", np.empty((0, 0))).T, 1):
            self.symbols[f"a{j}"] = exact(column[:, None])
        self._of_problem = set(self.symbols)
        self._rows = len(problem.A)
        self._literals = literals  # shared by all the readings
        self._sources: dict[str, tuple[Statement, Numbers]] = {}
        self._promised: list[Unread] = []
        self._unknowns: list[tuple[Statement, Numbers]] = []

    def read(self, statements: list[Statement]) -> Sheet:
        for statement in map(self._untransposed, self._equations(statements)):
            options = meanings(statement, self.sheet.problem, self.sheet.renaming)
            options = [it for it in options if it[0].is_direction or not statement.is_multiple]
            name = self._likeliest(options)[0].name if options else ""
            if is_blank(statement.links[-1]):
                self.sheet.blank |= {name} if name and not statement.is_loose else set()
                continue
            try:
                self._take(statement, options, self._value(statement))
            except LsqError as error:
                self._pass_over(statement, name, str(error))
        for statement, numbers in self._unknowns:  # 5x₂ = 10 comes before x₂ is known
            is_name = bool(_NAME.fullmatch(name_key(statement.links[0])))
            if is_name or not self._holds(statement, numbers, restating=False):
                self._pass_over(statement, "", self._unknown(statement, is_name))
        self.sheet.unread += [it for it in self._promised if it.name not in self.sheet.answers]
        return self.sheet.finished()

    def _equations(self, statements: list[Statement]) -> Iterator[Statement]:
        """A multiple is as good as the value only for a direction, such as v."""
        for statement in statements:
            if not statement.is_multiple:
                yield statement
                continue
            options = meanings(statement, self.sheet.problem, self.sheet.renaming)
            if any(quantity.is_direction for quantity, _ in options):
                yield statement
                continue
            if statement.equation:
                yield statement.equation
            if options:
                quantity = self._likeliest(options)[0]
                reason = f"It gives only a multiple. Write {quantity.label} itself, after =."
                self._promised.append(Unread(statement.text, reason, quantity.name))

    def _untransposed(self, statement: Statement) -> Statement:
        """Qᵀ = … gives Q."""
        key = statement.keys[0] if statement.keys else ""
        if re.fullmatch(r"[QRv]\d?t", key) and key not in self.plan.meanings:
            with suppress(LsqError):
                value = as_numbers(statement.links[-1], key).changed(np.transpose)
                return replace(statement, names=(key[:-1],), links=(key[:-1], value))
        return statement

    def _value(self, statement: Statement) -> Numbers:
        """The last link, unless that is only the name or a formula for the numbers before it."""
        *earlier, last = statement.links[1:]
        if earlier and _is_symbolic(last):
            last = next((link for link in reversed(earlier) if not _is_symbolic(link)), last)
        if isinstance(last, Numbers):
            return last
        if not statement.names and len(statement.text) > MAX_EQUATION:
            raise LimitError(f"It has more than {MAX_EQUATION:,} characters.")
        if (key := id(statement)) not in self._literals:
            try:
                self._literals[key] = as_numbers(last, statement.links[0])
            except LsqError as error:
                self._literals[key] = error
        if isinstance(literal := self._literals[key], Numbers):
            return literal
        if not isinstance(last, str) or not re.search(r"[A-Za-zα-ω|‖]|[\])] *[-+*@\[(]", last):
            raise literal
        try:
            found = evaluate_formula(last, self.symbols, self._rows)
        except LsqError as error:
            has_names = self.symbols.keys() & re.findall(r"[A-Za-z]+\d*", without_decoration(last))
            is_formula = has_names or _is_symbolic(re.sub(r"\[.*\]", "", last))
            raise (error if is_formula else literal) from None
        left = name_key(statement.links[0])
        if left in self.sheet.problem.given:
            raise InputError("It is no part of the work.")
        is_copy = name_key(last) in self.symbols and left[-1:].isdigit()
        has_numbers = found.has_matrix or re.search(r"(?<![\w{^(-])\d", without_decoration(last))
        is_answer = has_numbers or is_copy or found.names <= {"m", "n"}  # a count is a formula
        if found.names <= self._of_problem and not is_answer:
            raise InputError("It says what to calculate. Add the result.")
        return from_formula(found.term)

    def _take(self, statement: Statement, options: list[Meaning], numbers: Numbers) -> None:
        if self._holds(statement, numbers, restating=bool(options)):
            return
        if not options:
            self._unknowns.append((statement, numbers))
            self._remember(statement, numbers)
            return
        numbers = self._without_last_column(statement, options, numbers)
        numbers = _regrouped(statement.links[-1], options, numbers)
        numbers = numbers.as_rounded() if statement.is_about else numbers
        fitting = [option for option in options if placed(numbers, *option)]
        if not fitting:
            quantity = self._likeliest(options)[0]
            unread = Unread(statement.text, _misfit(quantity, numbers), quantity.name)
            if not statement.is_loose or statement.has_matrix:
                self.sheet.misfits[quantity.name] = numbers, unread
        elif not self._extends_row(statement, options, numbers):
            quantity, part = self._likeliest(fitting, numbers)
            self._enter(statement, quantity, part, numbers)
            self._note_doubts(statement, quantity, numbers)

    def _note_doubts(self, statement: Statement, quantity: Quantity, numbers: Numbers) -> None:
        sheet, key = self.sheet, meant_key(statement, self.sheet.problem, self.sheet.renaming)
        is_numbered = key.rstrip(digits) == quantity.name.rstrip(digits) != key  # R₁ for R
        if is_borrowed(key, quantity) and (quantity.has_common_letter or not is_numbered):
            reason = (
                f"It was taken for {quantity.label}, and it is far from that. If you meant "
                "something else, say what, or leave it out."
            )
            sheet.borrowed[quantity.name] = Unread(statement.text, reason, quantity.name)
        for link in statement.links[1:-1] * (not statement.is_about):
            if _is_other_number(link, numbers):
                sheet.false_links.append((quantity.name, link, statement.text))

    def _likeliest(self, options: list[Meaning], numbers: Numbers | None = None) -> Meaning:
        """A name without a number means the first such quantity that is still to come."""
        ahead = [it for it in options if not 0 < it[0].step < self.step] or options[-1:]
        for quantity, part in ahead:
            known = self.sheet.answers.get(quantity.name)
            if not known or (part and not known[0].is_written[part.index].any()):
                return quantity, part
            if numbers and _same(known[0], placed(numbers, quantity, part)[0]):
                return quantity, part
        return ahead[0]

    def _enter(
        self, it: Statement, quantity: Quantity, part: Part | None, numbers: Numbers
    ) -> None:
        name, answers = quantity.name, placed(numbers, quantity, part)
        if known := self.sheet.answers.get(name):
            is_rescaled = quantity.is_direction and _is_multiple(known[0], answers[0])
            if not (is_rescaled or _same(known[0], answers[0])):
                reason = f"{quantity.label} is given again with other numbers. Keep one of them."
                self.sheet.unread.append(Unread(self._sources[name][0].text, reason))
            new = answers[0]
            both = new.numbers.combined(
                known[0].numbers, lambda X, Y: np.where(new.is_written, X, Y)
            )
            answers = [Answer(both, known[0].part if part else new.part)]
        self.sheet.answers[name], self._sources[name] = answers, (it, numbers)
        self.sheet.lines[name] += 1
        self.step = max(self.step, quantity.step)
        is_column = quantity.shape[1] == 1
        self._remember(it, numbers.changed(lambda X: X.reshape(-1, 1)) if is_column else numbers)
        if answers[0].is_complete:
            self.symbols.setdefault(name, _term(answers[0], answers[0].part))
        for key, piece in quantity.entries.items():
            if answers[0].is_written[piece.index].all():
                self.symbols[key] = _term(answers[0], piece)

    def _remember(self, statement: Statement, numbers: Numbers) -> None:
        values = Term(numbers.values, numbers.units)
        for name in statement.names[-1:]:
            key = accented_key(name) if name_key(name) in self._of_problem else name_key(name)
            if not _NAME.fullmatch(key):
                continue
            self.symbols[key] = values
            self._of_problem.discard(key)
            letter = key.rstrip(digits)  # v stands for the latest vₖ, but Σt not for Σt²
            if letter not in self._of_problem and not re.fullmatch("a|(?:sum|S).+", letter):
                self.symbols[letter] = values

    def _without_last_column(
        self, statement: Statement, options: list[Meaning], numbers: Numbers
    ) -> Numbers:
        """Enter the b of an [A | b] that was written as one matrix."""
        left = numbers.changed(lambda X: X[:, :-1])
        wider = [(q, part) for q, part in options if q.beside and placed(left, q, part)]
        if not wider or any(placed(numbers, *option) for option in options):
            return numbers
        partner = self.plan[self._likeliest(wider, left)[0].beside]
        if not placed(last := numbers.changed(lambda X: X[:, -1:]), partner):
            return numbers
        self._enter(replace(statement, names=(partner.name,)), partner, None, last)
        return left

    def _extends_row(self, statement: Statement, options: list[Meaning], numbers: Numbers) -> bool:
        """One name may serve for each column in turn, as vᵀc does."""
        for quantity, part in options:
            is_row = quantity.shape[0] == 1 and not part and numbers.values.size == 1
            if is_row and quantity.step == self.step and quantity.name in self._sources:
                row = self._sources[quantity.name][1].combined(numbers, lambda *X: np.hstack(X))
                if placed(row, quantity):
                    del self.sheet.answers[quantity.name]
                    self._enter(statement, quantity, None, row)
                    return True
        return False

    def _holds(self, statement: Statement, numbers: Numbers, restating: bool) -> bool:
        """Whether it repeats the problem, or is a true side calculation, such as ‖v₁‖ = √30."""
        left = statement.links[0]
        if restating and accented_key(left) not in self._of_problem:
            return False
        if statement.keys[:1] in (("m",), ("n",)) and not restating:
            return numbers.values.size == 1 and numbers.values.flat[0] in self.sheet.problem.A.shape
        if re.fullmatch(r"e\d?", name_key(left)) and not restating:
            return sorted(numbers.values.flat)[:-1] == [0] * (numbers.values.size - 1)
        with suppress(LsqError):
            value = evaluate_formula(left, self.symbols).term.values
            if answer := unplaced(numbers, value.shape):
                noise = abs(value).max() * (2e-3 if numbers.units.any() else 1e-9)
                return bool(answer.agrees(value, noise).all())
        return False

    def _unknown(self, statement: Statement, is_name: bool) -> str:
        with suppress(LsqError):
            if not is_name:
                evaluate_formula(statement.links[0], self.symbols)
                return "Its two sides do not agree."
        used = re.findall(r"[A-Za-z]\d", without_decoration(statement.links[0])) * (not is_name)
        if absent := [name for name in used if name in self.plan and name not in self.symbols]:
            return f"It cannot be checked, since {absent[0]} is not written out."
        if self.sheet.problem.b is None and {"x", "Qtb", "Atb", "r"} & {*statement.keys}:
            return "The problem has no b. Add b = … after A."
        if not statement.names:
            return "It has no name. Write the name and = before it."
        asked = [q.name for q in self.plan.values() if q.role != "optional"]
        names = ", ".join(asked if len(asked) < 10 else [*asked[:5], "…", *asked[-3:]])
        return f"There is no quantity called {quoted(statement.names[-1])}. The names are {names}."

    def _pass_over(self, statement: Statement, name: str, reason: str) -> None:
        """A sentence, a heading or a general formula is no answer. Anything else is unread."""
        texts = [link for link in statement.links if isinstance(link, str)]
        is_text = len(texts) == len(statement.links)
        unread = Unread(statement.text, reason, name)
        if (statement.is_loose and not statement.has_matrix) or _COMPARISON.fullmatch(texts[-1]):
            return
        is_check = not name and texts[-1] == "0" and _is_symbolic(texts[0])  # Aᵀr = 0
        if is_text and (is_check or all(map(_is_symbolic, texts[1:]))):
            if name and re.search(r"\d", statement.keys[0]):
                self._promised.append(unread)
        elif (
            name
            or not is_text
            or (re.search(r"\d", "".join(texts[1:])) and not _HEADING.fullmatch(name_key(texts[0])))
        ):
            self.sheet.unread.append(unread)


def _term(answer: Answer, part: Part) -> Term:
    return Term(answer.filled[part.index], answer.numbers.units[part.index])


def _regrouped(text: Any, options: list[Meaning], numbers: Numbers) -> Numbers:
    """Too many entries may come from decimal commas, as in (3,5; 1,4), or from 55 333 333."""
    if not isinstance(text, str) or any(placed(numbers, *option) for option in options):
        return numbers
    if _THOUSANDS.fullmatch(text):
        other = re.sub("[, ]", "", text)
    elif re.fullmatch(r"-?[1-9]\d{0,2},\d{3}", text) or re.search(r"\d\.\d|\d,\d+,", text):
        return numbers  # 1,414 could be either
    else:
        other = re.sub(r"(?<=\d),(?=\d)", ".", text)
    is_plain = not re.search(r"[\[(]", text) or ";" in text or re.search(r"[\[(\s-]0,\d", text)
    with suppress(LsqError):
        found = as_numbers(other, "It")
        if is_plain and any(placed(found, *option) for option in options):
            return found
    return numbers


def _is_other_number(link: Any, numbers: Numbers) -> bool:
    """Whether a link of a chain has only numbers, and is clearly not the value at its end."""
    with suppress(LsqError):
        if isinstance(link, str) and not re.search(r"[^\W\d]|\|", link.replace("sqrt", "")):
            other = as_numbers(link, "It")
            # A matrix may be listed by its columns.
            if other.values.size == numbers.values.size and 1 in numbers.values.shape:
                gap = abs(other.values.ravel() - numbers.values.ravel())
                slack = other.units.ravel() + numbers.units.ravel()
                return bool((gap > 0.05 * abs(numbers.values).max() + slack + 1e-9).any())
    return False


def _is_symbolic(link: Any) -> bool:
    """Letters that stand for quantities, with no matrix written out and no word."""
    if not isinstance(link, str):
        return False
    text = without_decoration(link)
    letters = re.sub(r"\\[a-z]+|sqrt|pi|(?<=\d)[eE](?=[-+]?\d)", "", text)
    has_word = re.search(
        r"[a-z]{3}|[A-Za-z]{6}", re.sub("(?<=[A-Za-z])t", "", _SYMBOLS.sub(" ", letters))
    )
    has_numbers = re.search(r"\d\.\d|\b[1-9]\d*[ ,;&]+-?\d|\b0[ ,;&]+-?[1-9]|[\"_]{2}", text)
    return bool(re.search("[A-Za-z]", letters) and not has_word and not has_numbers)


def _same(old: Answer, new: Answer) -> bool:
    """Where both are written."""
    errors = new.errors(old.filled) * old.is_written
    return bool((errors <= old.units + new.units + 1e-9 * abs(old.filled).max()).all())


def _is_multiple(old: Answer, new: Answer) -> bool:
    """To the digits that each has."""
    factor = ratio((old.filled * new.filled).sum(), (old.filled**2).sum())
    slack = abs(factor) * old.units.max() + new.units.max() + 1e-9 * abs(new.filled).max()
    return bool(factor and (new.errors(factor * old.filled) <= slack).all())


def _misfit(quantity: Quantity, numbers: Numbers) -> str:
    (m, n), label = numbers.values.shape, quantity.label
    found = f"is {m}×{n}" if min(m, n) > 1 else f"has length {max(m, n)}"
    if quantity.shape == (1, 1):
        return f"{label} {found}. Write one number there."
    if 1 in quantity.shape:
        sizes = " or ".join(dict.fromkeys(str(max(form.shape)) for form in quantity.forms[:2]))
        return f"{label} {found}. Write a vector of length {sizes} there."
    sizes = " or ".join(dict.fromkeys("×".join(map(str, f.shape)) for f in quantity.forms[:2]))
    advice = " Put a semicolon or a new line between its rows." * (min(m, n) == 1)
    return f"{label} is {m}×{n}, and should be {sizes}.{advice}"
