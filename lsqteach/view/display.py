"""How a record shows itself, in a terminal and in Jupyter."""

from collections.abc import Callable
from typing import TypeVar

from lsqteach.record import as_outputs, as_text
from lsqteach.solvers.fitting import Fit
from lsqteach.solvers.solving import Solution
from lsqteach.view.text.fitting import fit_html, fit_text
from lsqteach.view.text.formula import formula, listed
from lsqteach.view.text.passage import Passage, passages_markdown, passages_text

R = TypeVar("R")
WRITTEN_OUT = 8  # rows, columns or entries of a summary


def summarises(kind: type[R]) -> Callable[[Callable[[R], Passage]], Callable[[R], Passage]]:
    """Make this function's passage what the records of a kind show."""

    def register(summary: Callable[[R], Passage]) -> Callable[[R], Passage]:
        as_text.register(kind, lambda record: passages_text([summary(record)]))
        as_outputs.register(kind, lambda r: {"text/markdown": passages_markdown([summary(r)])})
        return summary

    return register


@summarises(Solution)
def _solution(solution: Solution) -> Passage:
    digits = min(solution.arithmetic.digits + 1, 10)
    lines = (
        formula("x = {}", listed(solution.x, digits, WRITTEN_OUT)),
        formula("‖b − Ax‖ = {}", solution.residual_norm),
    )
    return Passage(f"Least squares by {solution.method}, in {solution.arithmetic.name}", lines)


as_text.register(Fit, fit_text)
as_outputs.register(Fit, lambda fitted: {"text/html": fit_html(fitted)})
