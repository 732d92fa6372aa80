"""How a record shows itself, in a terminal and in Jupyter."""

from collections.abc import Callable
from typing import TypeVar

from lsqteach.record import as_outputs, as_text
from lsqteach.solvers.fitting import Fit
from lsqteach.solvers.given import Accuracy
from lsqteach.solvers.solving import Solution
from lsqteach.view.text.fitting import fit_html, fit_text
from lsqteach.view.text.formula import formula, listed
from lsqteach.view.text.numbers import number_text
from lsqteach.view.text.passage import Passage, passages_markdown, passages_text
from lsqteach.wording import counted, subscript

R = TypeVar("R")
WRITTEN_OUT = 8  # rows, columns or entries of a summary


def summarises(kind: type[R]) -> Callable[[Callable[[R], Passage]], Callable[[R], Passage]]:
    """Make this function's passage what the records of a kind show."""

    def register(summary: Callable[[R], Passage]) -> Callable[[R], Passage]:
        as_text.register(kind, lambda record: passages_text([summary(record)]))
        as_outputs.register(kind, lambda r: {"text/markdown": passages_markdown([summary(r)])})
        return summary

    return register


def digits_warning(accuracy: Accuracy | None) -> str:
    """What goes with every x of a narrow arithmetic."""
    if accuracy is None:
        return ""
    name, digits = accuracy.arithmetic.name, accuracy.digits
    if digits == accuracy.arithmetic.digits:
        return f"x is right to the last digit that {name} keeps."
    entry, value = f"x{subscript(accuracy.worst)}", number_text(accuracy.right_value, digits + 3)
    if digits == 0:
        return f"Warning: in {name}, {entry} has no correct digit. It should be near {value}."
    return (
        f"Warning: in {name}, x is good to about {counted(digits, 'digit')}. "
        f"Its worst entry, {entry}, should be near {value}."
    )


@summarises(Accuracy)
def _accuracy(accuracy: Accuracy) -> Passage:
    return Passage("The digits of x", (), digits_warning(accuracy))


@summarises(Solution)
def _solution(solution: Solution) -> Passage:
    digits = min(solution.arithmetic.digits + 1, 10)
    lines = (
        formula("x = {}", listed(solution.x, digits, WRITTEN_OUT)),
        formula("‖b − Ax‖ = {}", solution.residual_norm),
    )
    title = f"Least squares by {solution.method}, in {solution.arithmetic.name}"
    return Passage(title, lines, digits_warning(solution.accuracy))


as_text.register(Fit, fit_text)
as_outputs.register(Fit, lambda fitted: {"text/html": fit_html(fitted)})
