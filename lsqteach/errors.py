"""What the package raises. Each message gives the cause, the place and the way out.

A message may be shown in a widget, in a terminal or in Python, so it names only a way out that
every reader has, such as other numbers. Whatever only some of them have is given beside it.
"""

from collections.abc import Callable
from typing import NamedTuple


class Option(NamedTuple):
    """A way out for a reader who has this keyword, flag or menu, and this value in it."""

    name: str
    value: str
    effect: str  # what follows "which" in a sentence


class LsqError(ValueError):
    """Any refusal of ours. Widgets and the command line show its message without a traceback.

    `str(error)` has neither `option` nor the sentence `in_python`. A traceback has both, as a note.
    """

    def __init__(
        self, message: str = "", option: Option | None = None, in_python: str = ""
    ) -> None:
        super().__init__(message)
        self.option = option
        if note := in_python or self._advice(lambda name, value: f'use {name}="{value}"'):
            self.add_note(note)

    def advising(self, how: Callable[[str, str], str]) -> str:
        """The message and its option. `how(name, value)` is "" if the reader cannot choose that."""
        return f"{self} {self._advice(how)}".rstrip()

    def _advice(self, how: Callable[[str, str], str]) -> str:
        if self.option and (action := how(self.option.name, self.option.value)):
            return f"You can {action}, which {self.option.effect}."
        return ""


class InputError(LsqError):
    """The input cannot be read, or its parts do not fit together."""


class LimitError(LsqError):
    """The input is past a stated limit, or a number does not fit the arithmetic."""


class RankError(LsqError):
    """The problem has no single solution: a column is dependent, or there are too few rows."""


class BreakdownError(LsqError):
    """The problem has a solution, but rounding has stopped this method from reaching it."""
