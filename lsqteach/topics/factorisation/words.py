"""From [R | Qᵀb] to x and the residual, in words and formulas."""

import base64
from dataclasses import replace
from typing import Any

from lsqteach.errors import LsqError
from lsqteach.notations import OURS, BookNotation
from lsqteach.numbers import Matrix, Vector
from lsqteach.record import as_outputs
from lsqteach.solvers.obstacles import Obstacle
from lsqteach.solvers.rank import first_dependent, pivoted_triangle
from lsqteach.topics.factorisation.record import (
    BackSubstitution,
    Factored,
    RowSolved,
    ThinQR,
    augment,
)
from lsqteach.view.display import WRITTEN_OUT, digits_warning, summarises
from lsqteach.view.drawing.board import Look, board_for, under_diagonal
from lsqteach.view.drawing.svg import svg_file
from lsqteach.view.stills import still_painter
from lsqteach.view.text.formula import (
    Formula,
    factor,
    formula,
    fraction,
    joined,
    listed,
    matrix,
    root,
    square,
    words,
)
from lsqteach.view.text.passage import Passage, passages_markdown
from lsqteach.wording import counted, subscript

_HEATMAPS_WIDTH = 680  # px, as drawn and as shown, so that the labels keep their size


def problem_passage(record: Factored[Any] | ThinQR) -> Passage:
    shown = matrix(augment(record.A, record.b), digits=12, bar=record.A.shape[1])
    return Passage(
        "The problem", (formula("A = {}" if record.b is None else "[A | b] = {}", shown),)
    )


def product_name(letter: str, numbers: range, most: int = 3) -> str:
    """H₃H₂H₁, or with more than so many factors H₅⋯H₁."""
    factors = [letter + subscript(number) for number in numbers]
    return "".join(factors if len(factors) <= most else [factors[0], "⋯", *factors[2 - most :]])


def with_bold_columns(text: str) -> Formula:
    """A formula with 𝐚 in it. Its plain text has a, since the font of a still lacks 𝐚."""
    return Formula(text.replace("𝐚", "a"), formula(text).latex)


def column_symbol(k: int | str) -> Formula:
    """Column k of A. It is bold where it is typeset, since a plain a₁ is an entry of a."""
    return with_bold_columns(f"𝐚{subscript(k)}")


def length_formula(v: Vector, most: int | None = None) -> Formula:
    """√(3² + 4²)."""
    return root(joined(" + ", [square(entry) for entry in v], most))


def no_x_passage(error: LsqError, *formulas: Formula) -> Passage:
    return Passage("No x can be found", formulas, str(error))


def refusal(record: Factored[Any]) -> Passage | None:
    """Why there is no x, if there is none. Without b, what there is to say of the columns."""
    if record.b is None:
        return record.obstacle and _columns_passage(record, record.obstacle)
    try:
        _ = record.residual_norm
    except LsqError as error:
        return no_x_passage(error, *_rank_lines(record))
    return None


def _columns_passage(record: Factored[Any], obstacle: Obstacle) -> Passage:
    title = "The columns are dependent" if obstacle.is_dependence else "Rounding lost a column"
    why = f"Here {obstacle.cause}. The factorisation holds all the same."
    if not obstacle.is_dependence:
        why = str(obstacle.refusal)
    return Passage(title, _rank_lines(record), why)


def _rank_lines(record: Factored[Any]) -> tuple[Formula, ...]:
    """Only pivoting puts the dependent columns last, so that R shows the rank."""
    if not record.is_pivoted:
        return ()
    R = pivoted_triangle(record.unrounded.A) if record.arithmetic.is_narrow else record.R1
    k = first_dependent(R, len(record.A))
    return (formula("rank A = {}", min(record.A.shape) if k is None else k),)


def _caveats(record: Factored[Any]) -> str:
    return f"{record.doubt} {digits_warning(record.accuracy)}".strip()


def residual_name(record: Factored[Any]) -> str:
    return record.notation.renamed("‖Q₂ᵀb‖" if record.doubt else "‖b − Ax‖ = ‖Q₂ᵀb‖")


def order_lines(record: Factored[Any], most: int | None = None) -> tuple[Formula, ...]:
    """What Π stands for, if there is one."""
    order = formula(
        "AΠ{}{}", words(" has the columns in the order "), listed(record.perm + 1, most=most)
    )
    return (order,) if record.is_reordered else ()


def split_passage(record: Factored[Any], most: int | None = None) -> Passage:
    (m, n), renamed = record.A.shape, record.notation.renamed
    A, x = ("AΠ", "Πᵀx") if record.is_reordered else ("A", "x")
    if record.b is None:
        return Passage(
            "Read off R",
            (formula(renamed(f"{A} = QR = Q₁R₁")), *order_lines(record, most)),
            f"R is triangular, and undoing the steps turns it back into {A}. "
            "Without b there is no x.",
        )
    top, rest = record.Qtb[:n], record.Qtb[n:]
    parts = [formula(renamed("Q₁ᵀb = {}"), listed(top, most=most and most - 2))]
    if m <= n:
        why = renamed("No row is left below R₁, so there is no Q₂ᵀb.")
        return Passage(renamed("Split into R₁ and Q₁ᵀb"), tuple(parts), why)
    parts.append(formula(renamed("Q₂ᵀb = {}"), listed(rest, most=most and most - 2)))
    return Passage(
        renamed("Split into R₁, Q₁ᵀb and Q₂ᵀb"),
        (formula(renamed(f"‖Ax − b‖² = ‖R₁{x} − Q₁ᵀb‖² + ‖Q₂ᵀb‖²")), joined(",  ", parts)),
        "No x can change the second term. With independent columns, the best x makes the first 0.",
    )


def row_passage(
    solved: BackSubstitution,
    row: RowSolved,
    labels: list[int] | None,
    most: int | None = None,
    book: BookNotation = OURS,
) -> Passage:
    """`labels` numbers the unknowns in R's order, which pivoting may have changed."""
    i, name = row.i - 1, f"x{subscript(labels[row.i - 1] if labels else row.i)}"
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
        else book.renamed(
            f"The last row of R₁x = Q₁ᵀb has one unknown, so one division gives {name}."
        ),
    )


def residual_passage(record: Factored[Any], most: int | None = None) -> Passage:
    rest, x = record.Qtb[len(record.x) :], formula("x = {}", listed(record.x, most=most))
    if len(rest) == 0:
        why = "With as many equations as unknowns, x satisfies them all"
        if record.arithmetic.is_exact:
            return Passage("The solution", (x, formula("‖b − Ax‖ = 0")), f"{why}.")
        return Passage("The solution", (x,), _caveats(record) or f"{why}, but for rounding.")
    squares = length_formula(rest, most and most - 3)
    why = "Q₂ᵀb is the part of b that no x can reach, so no residual is shorter."
    return Passage(
        "The solution and its residual",
        (x, formula(f"{residual_name(record)} = {{}} = {{}}", squares, record.residual_norm)),
        _caveats(record) or record.notation.renamed(why),
    )


def solution_passages(record: Factored[Any]) -> list[Passage]:
    """Everything after the last step, for a worked solution."""
    refused = refusal(record)
    if record.b is None:
        return [split_passage(record), *filter(None, [refused])]
    if refused:
        return [refused]
    substitution = substitution_passage(record.back_substitution, (record.perm + 1).tolist())
    substitution = replace(substitution, title=record.notation.renamed(substitution.title))
    return [split_passage(record), substitution, residual_passage(record)]


def substitution_passage(solved: BackSubstitution, labels: list[int] | None = None) -> Passage:
    rows = tuple(row_passage(solved, row, labels).formulas[0] for row in solved.steps)
    return Passage("Solve R₁x = Q₁ᵀb from the last row up", rows)


def change_formula(before: Matrix, after: Matrix) -> Formula:
    return formula("{} → {}", matrix(before, most=WRITTEN_OUT), matrix(after, most=WRITTEN_OUT))


@summarises(BackSubstitution)
def _back_substitution(solved: BackSubstitution) -> Passage:
    rows = [
        row_passage(solved, row, None, WRITTEN_OUT).formulas[0]
        for row in solved.steps[:WRITTEN_OUT]
    ]
    return Passage(
        "Back substitution", (*rows, formula("x = {}", listed(solved.x, most=WRITTEN_OUT)))
    )


@summarises(RowSolved)
def _row(row: RowSolved) -> Passage:
    value = fraction(formula("{} − {}", row.c, factor(row.known)), row.diagonal)
    return Passage(
        f"Row {row.i}", (formula(f"x{subscript(row.i)} = {{}} = {{}}", value, row.value),)
    )


@summarises(Factored)
def _factored(record: Factored[Any]) -> Passage:
    (m, n), count = record.A.shape, len(record.steps)
    name = "R" if record.b is None else "[R | Qᵀb]"
    lines = [formula(f"{name} = {{}}", matrix(record.final, most=WRITTEN_OUT, bar=n))]
    lines += order_lines(record, WRITTEN_OUT)
    why = record.doubt
    if refused := refusal(record):
        why = refused.why
    elif record.b is not None:
        why = _caveats(record)
        x = listed(record.x, 8, WRITTEN_OUT)
        lines.append(formula(f"x = {{}},  {residual_name(record)} = {{}}", x, record.residual_norm))
    title = f"QR of a {m}×{n} matrix, by {counted(count, record.step_name)}"
    return Passage(title, tuple(lines), why)


@as_outputs.register(Factored)
def _with_heatmaps(record: Factored[Any]) -> dict[str, Any]:
    start, n, has_b = augment(record.A, record.b), record.A.shape[1], record.b is not None
    board, cleared = board_for([start, record.final], n, Look()), under_diagonal(start, n)
    board = replace(board, size=(_HEATMAPS_WIDTH / 2, board.size[1]))
    pictures = [
        board.show(start, "[A | b]" if has_b else "A"),
        board.show(record.final, "[R | Qᵀb]" if has_b else "R", (), cleared, record.perm.tolist()),
    ]
    painter = still_painter()
    kind = "image/png" if painter else "image/svg+xml"
    data = base64.b64encode(painter.png(pictures) if painter else svg_file(pictures)).decode()
    alt = "Heatmaps of the matrix before and after the factorisation"
    image = f'<img src="data:{kind};base64,{data}" width="{_HEATMAPS_WIDTH}" alt="{alt}">'
    text = passages_markdown([_factored(record)])
    return {"text/markdown": f"{text}\n\n{image}"} | ({kind: data} if painter else {})
