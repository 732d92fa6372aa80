"""A folded place in which to paste a whole calculation. It leaves the paper as it is."""

from collections.abc import Callable

import ipywidgets

from lsqteach.errors import InputError
from lsqteach.tutor.check import check_work
from lsqteach.tutor.desk.problems import TypedProblem
from lsqteach.tutor.given import no_problem
from lsqteach.tutor.verdict import Verdict
from lsqteach.view.widgets.controls import Message, button
from lsqteach.view.widgets.panel import control_row

_TITLE = "Paste a whole calculation"


class WholeWork(ipywidgets.VBox):
    """Work that states no problem is taken to be about the one on the desk."""

    def __init__(self, on_desk: Callable[[], TypedProblem]) -> None:
        self._on_desk = on_desk
        self.verdict: Verdict | None = None
        self.text = ipywidgets.Textarea(
            description="Your work",
            placeholder="A = [3 1; 4 2]\nalpha1 = 5\nv1 = [8 4]",
            rows=7,
            layout={"width": "auto"},
            style={"description_width": "initial"},
        )
        self.fold, self.check = button(f"▸ {_TITLE}", self._fold), button("Check", self._check)
        self.message, self.result = Message(), ipywidgets.HTML()
        inside = [self.text, control_row([self.check]), self.message, self.result]
        self._inside = ipywidgets.VBox(inside, layout={"display": "none"})
        super().__init__([control_row([self.fold]), self._inside])
        self.add_class("lsq-whole")

    def _fold(self) -> None:
        opens = self._inside.layout.display == "none"
        self._inside.layout.display = None if opens else "none"
        self.fold.description = f"{'▾' if opens else '▸'} {_TITLE}"

    def _check(self) -> None:
        self.verdict, self.result.value = None, ""
        with self.message.reporting():
            self.verdict = self._checked(self.text.value)
            self.result.value = self.verdict._repr_html_()

    def _checked(self, work: str) -> Verdict:
        try:
            return check_work(work)
        except InputError as error:
            if str(error) != str(no_problem()):
                raise
        typed = self._on_desk()
        given = "".join(f"{name} = {text}\n" for name, text in typed.texts.items() if text.strip())
        self.message.say("It states no problem, so it is checked as work on the one above.")
        return check_work(given + work, typed.kind.name)
