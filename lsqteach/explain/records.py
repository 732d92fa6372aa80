"""Each kind of record as passages: what it shows of itself, in a terminal or in a notebook."""

from functools import singledispatch

import numpy as np

from lsqteach.explain.formula import Formula, factor, formula, fraction, listed, matrix
from lsqteach.explain.numbers import subscript
from lsqteach.explain.passage import Passage
from lsqteach.explain.reflection import alpha_passage, check_passage, vector_passage
from lsqteach.explain.solving import doubt, order_lines, refusal, residual_name, row_passage
from lsqteach.explain.working import result_passage
from lsqteach.maths.factored import Factored
from lsqteach.maths.givens import Givens, Rotation
from lsqteach.maths.gram_schmidt import GramSchmidt, Orthogonalised
from lsqteach.maths.householder import Step
from lsqteach.maths.reflection import ReflectionCheck, Reflector
from lsqteach.maths.solving import Solution
from lsqteach.maths.triangular import BackSubstitution, RowSolved

MOST = 8  # rows, columns or entries that are written out


@singledispatch
def summary(record: object) -> Passage:
    raise NotImplementedError(f"{type(record).__name__} has no summary.")


def _reflection_lines(H: Reflector) -> tuple[Formula, ...]:
    a = formula("a = {},  {}", listed(H.a, most=MOST), alpha_passage(H).formulas[0])
    return (a, *vector_passage(H, MOST).formulas)


@summary.register
def _reflector(H: Reflector) -> Passage:
    return Passage("The reflection H = I − 2uuᵀ", _reflection_lines(H))


@summary.register
def _check(check: ReflectionCheck) -> Passage:
    passage = check_passage(check, MOST)
    return Passage(
        f"The check {'holds' if check.holds else 'fails'}", passage.formulas, passage.why
    )


@summary.register
def _step(step: Step) -> Passage:
    change = formula("{} → {}", matrix(step.before, most=MOST), matrix(step.after, most=MOST))
    lines = (*_reflection_lines(step.reflector)[:2], change)
    return Passage(f"Step {step.k}", lines, result_passage(step).why)


@summary.register
def _rotation(step: Rotation) -> Passage:
    change = formula("{} → {}", matrix(step.before, most=MOST), matrix(step.after, most=MOST))
    lines = (formula("c = {},  s = {}", step.c, step.s), change)
    return Passage(f"The rotation of rows {step.k} and {step.i}", lines)


@summary.register(Factored)
def _factored(record: Factored[Step] | Givens) -> Passage:
    (m, n), count = record.A.shape, len(record.steps)
    kind = "rotation" if isinstance(record, Givens) else "reflection"
    name = "R" if record.b is None else "[R | Qᵀb]"
    lines = [formula(f"{name} = {{}}", matrix(record.final, most=MOST, bar=n))]
    lines += order_lines(record, MOST)
    refused = refusal(record)
    if record.b is not None and not refused:
        x = listed(record.x, 8, MOST)
        lines.append(formula(f"x = {{}},  {residual_name(record)} = {{}}", x, record.residual_norm))
    title = f"QR of a {m}×{n} matrix, by {count} {kind}{'' if count == 1 else 's'}"
    return Passage(title, tuple(lines), refused.why if refused else doubt(record))


@summary.register
def _gram_schmidt(record: GramSchmidt) -> Passage:
    factors = formula(
        "Q₁ = {},  R₁ = {}", matrix(record.Q1, most=MOST), matrix(record.R1, most=MOST)
    )
    return Passage(f"{'Modified' if record.modified else 'Classical'} Gram-Schmidt", (factors,))


@summary.register
def _orthogonalised(step: Orthogonalised) -> Passage:
    q = listed(step.q if isinstance(step.q, np.ndarray) else step.q.coef, most=MOST)
    return Passage(f"Step {step.k}", (formula("r = {},  q = {}", listed(step.r, most=MOST), q),))


@summary.register
def _back_substitution(solved: BackSubstitution) -> Passage:
    labels = list(range(1, len(solved.x) + 1))
    rows = [row_passage(solved, row, labels, MOST).formulas[0] for row in solved.steps[:MOST]]
    return Passage("Back substitution", (*rows, formula("x = {}", listed(solved.x, most=MOST))))


@summary.register
def _row(row: RowSolved) -> Passage:
    value = fraction(formula("{} − {}", row.c, factor(row.known)), row.diagonal)
    return Passage(
        f"Row {row.i}", (formula(f"x{subscript(row.i)} = {{}} = {{}}", value, row.value),)
    )


@summary.register
def _solution(solution: Solution) -> Passage:
    digits = min(solution.arithmetic.digits + 1, 10)
    lines = (
        formula("x = {}", listed(solution.x, digits, MOST)),
        formula("‖b − Ax‖ = {}", solution.residual_norm),
    )
    return Passage(f"Least squares by {solution.method}, in {solution.arithmetic.name}", lines)
