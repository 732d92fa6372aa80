"""Gram-Schmidt in words and formulas, a stage at a time. `most` shortens long vectors."""

import numpy as np

from lsqteach.numbers import Matrix
from lsqteach.topics.factorisation.thin import factors_formula, thin_solution_passages
from lsqteach.topics.factorisation.words import length_formula, problem_passage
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
        ("v", "what is left so far") if record.modified else ("aₖ", "the column itself")
    )
    return Passage(
        f"The plan of {'modified' if record.modified else 'classical'} Gram-Schmidt",
        (formula(f"A = Q₁R₁,  rⱼₖ = qⱼᵀ{measured},  v ← v − rⱼₖqⱼ,  qₖ = v/‖v‖"),),
        "Each column loses its part along every earlier q, and is then scaled to length 1. This "
        f"form measures each part on {where}.",
    )


def column_passage(step: Orthogonalised, most: int | None = None) -> Passage:
    name = f"a{subscript(step.k)}"
    return Passage(
        f"Take the column {name}",
        (formula(f"v = {name} = {{}}", listed(step.a, most=most)),),
        f"v starts as {name}. It must lose whatever the earlier columns can explain."
        if step.k > 1
        else "There is no earlier column, so there is nothing to take away.",
    )


def part_passage(
    record: GramSchmidt, step: Orthogonalised, j: int, most: int | None = None
) -> Passage:
    """The part along q_j, counted from 1, is measured and taken away."""
    q, a, r = f"q{subscript(j)}", f"a{subscript(step.k)}", r_name(j, step.k)
    name, measured = ("v", step.stages[j - 1]) if record.modified else (a, step.a)
    pairs = zip(record.steps[j - 1].q, measured, strict=True)
    products = [formula("{}·{}", factor(x, 4), factor(y, 4)) for x, y in pairs]
    if j == 1:
        why = f"{r}{q} is the shadow of {a} on {q}. What is left is at right angles to {q}."
    elif record.modified:
        why = "The modified form measures on v as it is now, and so catches earlier rounding too."
    else:
        why = f"The classical form measures on {a}, trusting that the earlier q are normal to {q}."
    return Passage(
        f"Take away its part along {q}",
        (
            formula(
                f"{r} = {q}ᵀ{name} = {{}} = {{}}",
                joined(" + ", products, most and 4),
                step.r[j - 1],
            ),
            formula(f"v ← v − {r}{q} = {{}}", listed(step.stages[j], most=most)),
        ),
        why,
    )


def scale_passage(step: Orthogonalised, most: int | None = None) -> Passage:
    q, r = f"q{subscript(step.k)}", r_name(step.k, step.k)
    squares = length_formula(step.v, most and most - 3)
    unit = fraction(formula("v"), formula(r))
    return Passage(
        "Scale it to length 1",
        (
            formula(f"{r} = ‖v‖ = {{}} = {{}}", squares, step.r[-1]),
            formula(f"{q} = {{}} = {{}}", unit, listed(step.q, most=most)),
        ),
        f"Column {step.k} of R₁ now says how to build a{subscript(step.k)} from the q so far.",
    )


def check_passage(
    record: GramSchmidt, k: int, overlaps: Matrix, most: int | None = None
) -> Passage:
    """`overlaps` is Q₁ᵀQ₁ − I."""
    q, column = f"q{subscript(k)}", overlaps[: k - 1, k - 1]
    terms = [formula(f"q{subscript(i)}ᵀ{q} = {{}}", x, digits=2) for i, x in enumerate(column, 1)]
    worst = max(abs(column))
    if worst == 0:
        why = f"{q} is at right angles to every earlier q."
    elif float(worst) <= ROUNDING * record.arithmetic.eps:
        why = f"The largest is {number_text(worst, 2)} in size, which is only rounding."
    else:
        why = (
            f"They should be 0, yet one has size {number_text(worst, 2)}: dividing by a small ‖v‖ "
            "magnifies rounding errors."
        )
    return Passage("Check the right angles", (joined(",  ", terms, most and 4),), why)


def worked_solution(record: GramSchmidt) -> list[Passage]:
    passages = [problem_passage(record), plan_passage(record)]
    for step in record.steps:
        parts = (part_passage(record, step, j) for j in range(1, step.k))
        stages = [column_passage(step), *parts, scale_passage(step)]
        lines = tuple(line for stage in stages for line in stage.formulas)
        passages.append(Passage(f"Column {step.k}", lines))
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
