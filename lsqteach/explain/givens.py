"""Givens QR in words and formulas, a stage at a time. `most` shortens long rows."""

from lsqteach.explain.formula import (
    bracketed,
    factor,
    formula,
    fraction,
    joined,
    listed,
    root,
    square,
    words,
)
from lsqteach.explain.numbers import number_text, subscript
from lsqteach.explain.passage import Passage
from lsqteach.maths.givens import Givens, Rotation


def rotations_name(count: int) -> str:
    """The product of the first so many rotations: G₃G₂G₁."""
    factors = [f"G{subscript(number)}" for number in range(count, 0, -1)]
    return "".join(factors if count <= 3 else [factors[0], "⋯", factors[-1]])


def plan_passage(record: Givens) -> Passage:
    product = rotations_name(len(record.steps))
    goal = f"{product} A = R" if record.b is None else f"{product} [A | b] = [R | Qᵀb]"
    return Passage(
        "The plan",
        (formula(goal.strip()), formula("G(a₁, a₂) = (ca₁ + sa₂, ca₂ − sa₁),  c² + s² = 1")),
        "Each rotation turns two rows and clears one entry. It keeps lengths, so the best x stays "
        "the same."
        if record.steps
        else "There is nothing to clear under the diagonal, so no rotation is needed and Q = I.",
    )


def angle_passage(step: Rotation) -> Passage:
    squares = root(joined(" + ", [square(x) for x in step.a]))
    c, s = (fraction(formula(name), formula("r")) for name in ("a₁", "a₂"))
    return Passage(
        f"Find the turn that clears entry ({step.i}, {step.k})",
        (
            formula("a = {},  r = ‖a‖ = {} = {}", listed(step.a), squares, step.r),
            formula("c = {} = {},  s = {} = {}", c, step.c, s, step.s),
        ),
        "c and s are the cosine and sine of a's angle. Turning back by it puts a on the axis.",
    )


def turn_passage(step: Rotation, most: int | None = None) -> Passage:
    upper, lower = words(f"row {step.k}"), words(f"row {step.i}")
    c, s = factor(step.c), factor(step.s)
    new_upper, new_lower = (
        listed(step.after[row - 1, step.k - 1 :], most=most and most - 2)
        for row in (step.k, step.i)
    )
    return Passage(
        f"Turn rows {step.k} and {step.i}",
        (
            formula("{}·({}) + {}·({}) = {}", c, upper, s, lower, new_upper),
            formula("{}·({}) − {}·({}) = {}", c, lower, s, upper, new_lower),
        ),
        "Every column's pair of entries turns by that same angle, and no other row changes."
        if step.k == 1
        else "Both rows are 0 in the earlier columns, so the zeros that were made there stay.",
    )


def result_passage(step: Rotation) -> Passage:
    if step.leftover != 0:
        why = f"We write 0 there, where rounding really left {number_text(step.leftover, 2)}."
    elif step.after[step.k :, step.k - 1].any():
        why = f"One entry is cleared. Column {step.k} has more, and each takes its own rotation."
    else:
        why = f"Column {step.k} is cleared, and no later rotation touches it or row {step.k}."
    return Passage(
        "The result",
        (formula("a = {} → {}", listed(step.a), bracketed(formula("{}, 0", step.r))),),
        why,
    )
