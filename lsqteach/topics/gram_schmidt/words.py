"""Gram-Schmidt in words and formulas, a stage at a time. `most` shortens long vectors."""

import numpy as np

from lsqteach.numbers import Matrix
from lsqteach.solvers.obstacles import Obstacle
from lsqteach.topics.factorisation.thin import factors_formula, thin_solution_passages
from lsqteach.topics.factorisation.words import (
    column_symbol,
    length_formula,
    no_x_passage,
    problem_passage,
)
from lsqteach.topics.gram_schmidt.record import GramSchmidt, Orthogonalised
from lsqteach.view.display import WRITTEN_OUT, summarises
from lsqteach.view.text.formula import factor, formula, fraction, joined, listed
from lsqteach.view.text.numbers import number_text
from lsqteach.view.text.passage import Passage
from lsqteach.wording import subscript

ROUNDING = 10  # so many ε in qᵢᵀqₖ pass as plain rounding


def r_name(j: int, k: int) -> str:
    return f"r{subscript(j)}{',' if k >= 10 else ''}{subscript(k)}"


def plan_passage(record: GramSchmidt) -> Passage:
    measured, where = (
        (formula("q̃ₖ"), "the remainder so far")
        if record.modified
        else (column_symbol("k"), "the original column")
    )
    return Passage(
        f"The plan of {'modified' if record.modified else 'classical'} Gram-Schmidt",
        (formula("A = Q₁R₁,  rⱼₖ = qⱼᵀ{},  q̃ₖ ← q̃ₖ − rⱼₖqⱼ,  qₖ = q̃ₖ/‖q̃ₖ‖", measured),),
        "From each column we subtract its projections onto the earlier q's, and scale the "
        f"remainder q̃ₖ to length 1. This form takes rⱼₖ from {where}.",
    )


def column_passage(step: Orthogonalised, most: int | None = None) -> Passage:
    name = f"q̃{subscript(step.k)}"
    return Passage(
        f"Take column {step.k} of A",
        (formula(f"{name} = {{}} = {{}}", column_symbol(step.k), listed(step.a, most=most)),),
        f"The remainder {name} starts as this column. Next we make it orthogonal to each earlier q."
        if step.k > 1
        else "There is no earlier column, so there is nothing to subtract.",
    )


def part_passage(
    record: GramSchmidt, step: Orthogonalised, j: int, most: int | None = None
) -> Passage:
    """The projection onto q_j, counted from 1, is found and subtracted."""
    q, remainder, r = f"q{subscript(j)}", f"q̃{subscript(step.k)}", r_name(j, step.k)
    name, measured = (
        (formula(remainder), step.stages[j - 1])
        if record.modified
        else (column_symbol(step.k), step.a)
    )
    pairs = zip(record.steps[j - 1].q, measured, strict=True)
    products = [formula("{}·{}", factor(x, 4), factor(y, 4)) for x, y in pairs]
    if j == 1:
        why = (
            f"{r}{q} is the projection of column {step.k} onto {q}. The rest is orthogonal to {q}."
        )
    elif record.modified:
        why = f"The modified form projects the current {remainder}, with its rounding errors."
    else:
        why = "The classical form projects the original column, assuming orthogonal q's."
    return Passage(
        f"Subtract its projection onto {q}",
        (
            formula(
                f"{r} = {q}ᵀ{{}} = {{}} = {{}}",
                name,
                joined(" + ", products, most and 4),
                step.r[j - 1],
            ),
            formula(
                f"{remainder} ← {remainder} − {r}{q} = {{}}", listed(step.stages[j], most=most)
            ),
        ),
        why,
    )


def scale_passage(step: Orthogonalised, most: int | None = None) -> Passage:
    q, r = f"q{subscript(step.k)}", r_name(step.k, step.k)
    squares = length_formula(step.v, most and most - 3)
    remainder = f"q̃{subscript(step.k)}"
    unit = fraction(formula(remainder), formula(r))
    return Passage(
        "Scale it to length 1",
        (
            formula(f"{r} = ‖{remainder}‖ = {{}} = {{}}", squares, step.r[-1]),
            formula(f"{q} = {{}} = {{}}", unit, listed(step.q, most=most)),
        ),
        f"Column {step.k} of R₁ now gives column {step.k} of A as a linear combination of the q's.",
    )


def stop_passage(step: Orthogonalised, obstacle: Obstacle) -> Passage:
    """In place of the scaling, when the remainder is 0, or would be without rounding."""
    k, remainder, length = step.k, f"q̃{subscript(step.k)}", step.r[-1]
    if not obstacle.is_dependence:
        why = f"The remainder is 0 only because {obstacle.cause}. More digits would keep it."
    elif k == 1:
        why = "Column 1 is zero, so it gives no direction."
    else:
        left = "only rounding error" if length else "nothing"
        why = f"Column {k} lies in the span of the earlier columns, so {left} is left of it."
    return Passage(
        "Nothing is left to scale",
        (formula(f"{r_name(k, k)} = ‖{remainder}‖ = {{}}", length),),
        f"{why} There is no q{subscript(k)}, and Gram-Schmidt stops.",
    )


def check_passage(
    record: GramSchmidt, k: int, overlaps: Matrix, most: int | None = None
) -> Passage:
    """`overlaps` is Q₁ᵀQ₁ − I."""
    q, column = f"q{subscript(k)}", overlaps[: k - 1, k - 1]
    terms = [formula(f"q{subscript(i)}ᵀ{q} = {{}}", x, digits=2) for i, x in enumerate(column, 1)]
    worst = max(abs(column))
    if worst == 0:
        why = f"{q} is orthogonal to every earlier q."
    elif float(worst) <= ROUNDING * record.arithmetic.eps:
        why = f"The largest is {number_text(worst, 2)} in size, which is only rounding."
    else:
        why = (
            f"They should be 0, yet one has size {number_text(worst, 2)}: dividing by a small ‖q̃‖ "
            "magnifies rounding errors."
        )
    return Passage("Check the orthogonality", (joined(",  ", terms, most and 4),), why)


def worked_solution(record: GramSchmidt) -> list[Passage]:
    passages = [problem_passage(record), plan_passage(record)]
    for step in record.steps:
        parts = (part_passage(record, step, j) for j in range(1, step.k))
        lines = tuple(line for stage in (column_passage(step), *parts) for line in stage.formulas)
        if obstacle := record.obstacle_at(step):
            passages += [Passage(f"Column {step.k}", lines), stop_passage(step, obstacle)]
            return passages + ([] if record.b is None else [no_x_passage(obstacle.refusal)])
        passages.append(Passage(f"Column {step.k}", lines + scale_passage(step).formulas))
    return passages + thin_solution_passages(record)


@summarises(GramSchmidt)
def _gram_schmidt(record: GramSchmidt) -> Passage:
    title = f"{'Modified' if record.modified else 'Classical'} Gram-Schmidt"
    return Passage(title, (factors_formula(record, WRITTEN_OUT),))


@summarises(Orthogonalised)
def _orthogonalised(step: Orthogonalised) -> Passage:
    q = listed(step.q if isinstance(step.q, np.ndarray) else step.q.coef, most=WRITTEN_OUT)
    return Passage(
        f"Step {step.k}", (formula("r = {},  q = {}", listed(step.r, most=WRITTEN_OUT), q),)
    )
