"""From [R | Qᵀb] to x and the residual, in words and formulas."""

from typing import Any

from lsqteach.explain.formula import (
    Formula,
    factor,
    formula,
    fraction,
    joined,
    listed,
    root,
    square,
    words,
)
from lsqteach.explain.numbers import subscript
from lsqteach.explain.passage import Passage
from lsqteach.maths.errors import LsqError
from lsqteach.maths.factored import Factored
from lsqteach.maths.householder import Sweep
from lsqteach.maths.rank import first_dependent
from lsqteach.maths.triangular import BackSubstitution, RowSolved


def refusal(record: Factored[Any]) -> Passage | None:
    """Why there is no x, if there is none. It needs no b."""
    try:
        record.require_single_solution()
        if record.b is not None:
            _ = record.residual_norm
    except LsqError as error:
        return Passage("No x can be found", _rank_lines(record), str(error))
    return None


def _rank_lines(record: Factored[Any]) -> tuple[Formula, ...]:
    """Only pivoting puts the dependent columns last, so that R shows the rank."""
    if not (isinstance(record, Sweep) and record.swaps):
        return ()
    k = first_dependent(record.R1, len(record.A), record.arithmetic)
    return (formula("rank A = {}", min(record.A.shape) if k is None else k),)


def doubt(record: Factored[Any]) -> str:
    """A warning, if a reflection missed the axis by more than rounding."""
    if isinstance(record, Sweep) and not all(step.check.holds for step in record.steps):
        return (
            "a₁ + α cancelled, so this R does not quite belong to A. Then x need not be the best, "
            "and ‖Q₂ᵀb‖ need not be ‖b − Ax‖."
        )
    return ""


def residual_name(record: Factored[Any]) -> str:
    return "‖Q₂ᵀb‖" if doubt(record) else "‖b − Ax‖ = ‖Q₂ᵀb‖"


def order_lines(record: Factored[Any], most: int | None = None) -> tuple[Formula, ...]:
    """What P stands for, if there is one."""
    order = formula(
        "{}{}", words("AP has the columns in the order "), listed(record.perm + 1, most=most)
    )
    return (order,) if record.is_reordered else ()


def split_passage(record: Factored[Any], most: int | None = None) -> Passage:
    m, n = record.A.shape
    A, x = ("AP", "Pᵀx") if record.is_reordered else ("A", "x")
    if record.b is None:
        return Passage(
            "Read off R",
            (formula(f"{A} = QR = Q₁R₁"), *order_lines(record, most)),
            f"R is triangular, and undoing the steps turns it back into {A}. Give b to go on to x.",
        )
    top, rest = record.Qtb[:n], record.Qtb[n:]
    parts = [formula("Q₁ᵀb = {}", listed(top, most=most and most - 2))]
    if m <= n:
        why = "No row is left below R₁, so there is no Q₂ᵀb."
        return Passage("Split into R₁ and Q₁ᵀb", tuple(parts), why)
    parts.append(formula("Q₂ᵀb = {}", listed(rest, most=most and most - 2)))
    return Passage(
        "Split into R₁, Q₁ᵀb and Q₂ᵀb",
        (formula(f"‖Ax − b‖² = ‖R₁{x} − Q₁ᵀb‖² + ‖Q₂ᵀb‖²"), joined(",  ", parts)),
        "No x can change the second term. With independent columns, the best x makes the first 0.",
    )


def row_passage(
    solved: BackSubstitution, row: RowSolved, labels: list[int], most: int | None = None
) -> Passage:
    """`labels` numbers the unknowns in R's order, which pivoting may have changed."""
    i, name = row.i - 1, f"x{subscript(labels[row.i - 1])}"
    known = [
        formula("{}·{}", factor(solved.R1[i, j]), factor(solved.x[j]))
        for j in range(i + 1, len(solved.x))
    ]
    top = joined(" − ", [formula("{}", row.c), *known], most and most - 3)
    steps = [fraction(top, row.diagonal)]
    if len(known) > 1:
        steps.append(fraction(formula("{} − {}", row.c, factor(row.known)), row.diagonal))
    return Passage(
        f"Back substitution, row {row.i}",
        (formula(f"{name} = {{}} = {{}}", joined(" = ", steps), row.value),),
        f"The unknowns to its right are known by now, so this row gives {name}."
        if known
        else f"The last row of R₁x = Q₁ᵀb has one unknown, so one division gives {name}.",
    )


def residual_passage(record: Factored[Any], most: int | None = None) -> Passage:
    rest, x = record.Qtb[len(record.x) :], formula("x = {}", listed(record.x, most=most))
    if len(rest) == 0:
        why = "With as many equations as unknowns, x satisfies them all"
        if record.arithmetic.is_exact:
            return Passage("The solution", (x, formula("‖b − Ax‖ = 0")), f"{why}.")
        return Passage("The solution", (x,), doubt(record) or f"{why}, but for rounding.")
    squares = root(joined(" + ", [square(entry) for entry in rest], most and most - 3))
    return Passage(
        "The solution and its residual",
        (x, formula(f"{residual_name(record)} = {{}} = {{}}", squares, record.residual_norm)),
        doubt(record) or "Q₂ᵀb is the part of b that no x can reach, so no residual is shorter.",
    )


def solution_passages(record: Factored[Any]) -> list[Passage]:
    """Everything after the last step, for a worked solution."""
    if refused := refusal(record):
        return [refused]
    if record.b is None:
        return [split_passage(record)]
    solved, labels = record.back_substitution, (record.perm + 1).tolist()
    rows = tuple(row_passage(solved, row, labels).formulas[0] for row in solved.steps)
    substitution = Passage("Solve R₁x = Q₁ᵀb from the last row up", rows)
    return [split_passage(record), substitution, residual_passage(record)]
