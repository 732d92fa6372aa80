"""A Householder sweep in words and formulas: a stage at a time, or as one worked solution."""

from typing import Any

from lsqteach.explain.formula import Formula, formula, fraction, listed, matrix, words
from lsqteach.explain.numbers import number_text, subscript
from lsqteach.explain.passage import Passage
from lsqteach.explain.reflection import alpha_passage, column_passage, vector_passage
from lsqteach.explain.solving import solution_passages
from lsqteach.maths.factored import Factored, augment
from lsqteach.maths.householder import Step, Sweep

_HOW = "HA = A − vwᵀ, where A is the block that is left: each column loses its own multiple of v."


def problem_passage(record: Factored[Any]) -> Passage:
    shown = matrix(augment(record.A, record.b), digits=12, bar=record.A.shape[1])
    return Passage(
        "The problem", (formula("A = {}" if record.b is None else "[A | b] = {}", shown),)
    )


def plan_passage(record: Sweep) -> Passage:
    count = len(record.steps)
    factors = [f"H{subscript(k)}" for k in range(count, 0, -1)]
    product = "".join(factors if count <= 4 else [factors[0], "⋯", *factors[-2:]])
    A = "AP" if record.swaps else "A"
    goal = f"{product} {A} = R" if record.b is None else f"{product} [{A} | b] = [R | Qᵀb]"
    return Passage(
        "The plan",
        (formula(goal),),
        "P reorders the columns: the one with the most left in it is always cleared next."
        if record.swaps
        else "Each reflection clears one column under the diagonal, and none changes a length.",
    )


def swap_passage(step: Step, j: int) -> Passage:
    why = f"The column in place {j} has the most left in it, so it moves to place {step.k}."
    if not step.reflector.a.any():
        why = f"Nothing is left in any column, so the rank is at most {step.k - 1}."
    elif j == step.k:
        why = f"The column in place {j} has the most left in it, so it stays there."
    return Passage(
        "Choose the pivot column",
        (
            formula(
                "{} ‖a‖ = {}", words(f"longest from row {step.k} down: "), abs(step.reflector.alpha)
            ),
        ),
        why,
    )


def update_passage(step: Step, most: int | None = None) -> Passage:
    title = "Subtract 2u(uᵀA)"
    if step.reflector.is_identity:
        return Passage(title, (formula("2u(uᵀA) = 0"),), "With H = I there is nothing to subtract.")
    w = fraction(formula("2vᵀA"), formula("vᵀv"))
    return Passage(
        title,
        (
            formula("HA = A − 2u(uᵀA) = A − vwᵀ,  vᵀA = {}", listed(step.products, most=most)),
            formula("wᵀ = {} = {}", w, listed(step.w, most=most)),
        ),
        "Every column loses its own multiple of v: a matrix of rank 1, and H is never formed.",
    )


def result_passage(step: Step) -> Passage:
    k, H = step.k, step.reflector
    index = subscript(k) * 2 if k < 10 else f"{subscript(k)},{subscript(k)}"
    lines = [formula(f"r{index} = −α = {{}}", step.after[k - 1, k - 1])]
    if step.leftover.any():
        largest = number_text(max(abs(step.leftover)), 2)
        why = f"We write zeros under the diagonal, where rounding really left up to {largest}."
    elif H.is_identity:
        why = f"H{subscript(k)} = I, so nothing has changed."
    elif len(H.a) == 1:
        why = "Nothing was under the diagonal, so this reflection only changed the row's sign."
    else:
        why = f"Column {k} is cleared, and no later reflection touches it or row {k}."
    return Passage("The result", tuple(lines), why)


def step_passage(step: Step, n: int | None = None) -> Passage:
    """One whole step, as it is written by hand. A has n columns, if b follows them."""
    H = step.reflector
    lines: list[Formula] = [*column_passage(H).formulas, alpha_passage(H).formulas[0]]
    lines += vector_passage(H).formulas
    if not H.is_identity:
        w = fraction(formula("2vᵀA"), formula("vᵀv"))
        lines.append(formula("vᵀA = {},  wᵀ = {} = {}", listed(step.products), w, listed(step.w)))
    name = f"H{subscript(step.k)}"
    lines.append(formula("{} {}", words(f"after step {step.k}: "), matrix(step.after, bar=n)))
    why = _HOW if step.k == 1 else ""
    if H.is_identity:
        why = f"v = 0, so {name} = I."
    elif not step.check.holds:
        why = (
            f"a₁ + α cancelled: Ha misses −αe by {number_text(step.check.error, 2)} of its length."
        )
    return Passage(f"Step {step.k}", tuple(lines), why)


def worked_solution(record: Sweep) -> list[Passage]:
    """The whole calculation, from the problem to the residual."""
    passages = [problem_passage(record)]
    for step in record.steps:
        if record.swaps:
            passages.append(swap_passage(step, record.swaps[step.k - 1]))
        passages.append(step_passage(step, record.A.shape[1]))
    return passages + solution_passages(record)
