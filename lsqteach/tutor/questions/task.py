"""One problem with the student's answer so far. Each way of answering is a subclass."""

from collections.abc import Mapping, Sequence

from lsqteach.tutor.progress.tries import Evidence
from lsqteach.tutor.saved import QUESTION, key_of
from lsqteach.view.widgets.card import Press


class Task:
    """`entries` is all its state, and is stored. Having come from a file, it may hold any text."""

    identity: str  # the same for the same problem, wherever it is asked
    prompt: str  # Markdown, as are the hints and the solution
    hints: Sequence[str] = ()
    has_check_button = True
    is_exam = False

    def __init__(self) -> None:
        self.entries: dict[str, str] = {}
        self._stored: dict[str, str] = {}

    @property
    def key(self) -> str:
        """Of its sheet in the store."""
        return key_of(QUESTION, self.identity)

    def restore(self, entries: Mapping[str, str]) -> None:
        self.entries, self._stored = dict(entries), dict(entries)

    def new_entries(self) -> dict[str, str]:
        """Those changed since the last call. Only they are saved, so another tab's stay."""
        old, self._stored = self._stored, dict(self.entries)
        return {name: text for name, text in self.entries.items() if text != old.get(name, "")}

    def act(self, press: Press) -> Evidence:
        raise NotImplementedError

    def html(self) -> str:
        """The means of answering, and what is said of the answer."""
        raise NotImplementedError

    @property
    def statement(self) -> str:
        """The problem in words, even if something other than the prompt states it."""
        return self.prompt

    @property
    def printed(self) -> str:
        """The question on paper."""
        return self.prompt

    @property
    def solution(self) -> str:
        raise NotImplementedError

    @property
    def printed_solution(self) -> str:
        return self.solution

    @property
    def is_solved(self) -> bool:
        raise NotImplementedError

    def work_through(self) -> None:
        """Give wrong answers and then the right one, so that a faulty question raises."""
        raise NotImplementedError


class CalculationTask(Task):
    """A problem with several results, which can be half done, and marked in an exam."""

    def fill_first_half(self) -> None:
        raise NotImplementedError

    @property
    def is_filled_in(self) -> bool:
        raise NotImplementedError

    def marks(self) -> tuple[int, int]:
        """How many of its results earn their mark, with follow-through, and out of how many."""
        raise NotImplementedError

    def evidence(self) -> Evidence:
        """On all that is written."""
        raise NotImplementedError

    def exposes(self) -> set[str]:
        """The slips that would be caught and named in it."""
        raise NotImplementedError


def marked(mark: str, words: str) -> str:
    sign = {"right": "✓ ", "wrong": "✗ ", "follows": "↳ "}.get(mark, "")
    return f'<span class="lsq-mark" data-mark="{mark}">{sign}{words}</span>'


def said(html: str) -> str:
    """A place that is always there, so that a screen reader hears of what comes into it."""
    return f'<div class="lsq-said" aria-live="polite">{html}</div>'


def indices(text: str, count: int) -> list[int]:
    """The different whole numbers below `count` in a stored text, in their order."""
    known = {str(i): i for i in range(count)}
    return [known[word] for word in dict.fromkeys(text.split()) if word in known]
