"""A fit to chosen columns of a table, which remembers where its numbers came from."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from lsqteach.api.fitting import MAX_DEGREE, fit
from lsqteach.api.inputs import as_whole
from lsqteach.errors import InputError, RankError
from lsqteach.numbers import Vector
from lsqteach.reading.formulas.basis import polynomial, read_basis, variables_for
from lsqteach.reading.notation import quoted
from lsqteach.reading.tables.columns import Column
from lsqteach.reading.tables.table import Table
from lsqteach.solvers.fitting import Fit

Key = str | int


@dataclass(frozen=True, eq=False)
class TableFit:
    table: Table
    predictors: tuple[Column, ...]
    b: Column
    sigma: Column | None
    fit: Fit
    source: str = ""  # the name of the file

    @property
    def t(self) -> Column:
        return self.predictors[0]

    @property
    def has_several(self) -> bool:
        return len(self.predictors) > 1

    @property
    def variables(self) -> dict[str, Column]:
        """The predictors, by what the basis calls them."""
        return dict(zip(variables_of(self.predictors), self.predictors, strict=True))

    @property
    def lines_skipped(self) -> Vector:
        """The lines of the file on which one of these columns has no value."""
        return self.table.lines[np.array(self.fit.skipped, dtype=int) - 1]


def variables_of(predictors: Sequence[Column]) -> tuple[str, ...]:
    return variables_for([column.stem for column in predictors])


def default_columns(
    table: Table, t: Sequence[Key] = (), b: Key | None = None, sigma: Key | None = None
) -> tuple[tuple[Column, ...], Column]:
    """The columns for t and b: those asked for, and else the first numeric ones that are free."""
    taken = {table.column(key).name for key in (*t, b, sigma) if key is not None}
    free = (name for name in table.numeric if name not in taken)
    try:
        t, b = t or [next(free)], next(free) if b is None else b
    except StopIteration:
        has = f"only {', '.join(map(quoted, table.numeric))}" if table.numeric else "none"
        cure = "Split the columns by commas, semicolons, tabs or spaces."
        raise InputError(
            f"A fit needs a column of numbers for t and another for b, and this table has {has}. "
            + (cure if len(table.columns) == 1 else "Add the column that it lacks.")
        ) from None
    return tuple(map(table.column, t)), table.column(b)


def fit_table(
    table: Table,
    t: Sequence[Key] = (),
    b: Key | None = None,
    sigma: Key | None = None,
    *,
    degree: int = 1,
    basis: str | None = None,
    method: str = "refined",
    source: str = "",
) -> TableFit:
    """Columns go by name or by number from 1, and `t` lists one for each predictor."""
    predictors, measured = default_columns(table, t, b, sigma)
    ts, bs = np.column_stack([table[it.name] for it in predictors]), table[measured.name]
    is_used = ~np.isnan(ts).any(axis=1) & ~np.isnan(bs)
    column, sigmas = (None, None) if sigma is None else (table.column(sigma), table[sigma])
    if sigmas is not None and len(wrong := np.flatnonzero((sigmas <= 0) & is_used)):
        raise InputError(
            f"The uncertainty on line {table.lines[wrong[0]]} is {sigmas[wrong[0]]:g}, and it must "
            "be positive. Correct it, or empty that cell to leave the row out."
        )
    variables = variables_of(predictors)
    if len(variables) > len(table) == 1:  # `fit` would take this one row for a column
        raise InputError("The table has only one row. Add more.")
    if basis is None and len(variables) > 1:
        basis, degree = polynomial(variables, as_whole(degree, "degree", 0, MAX_DEGREE)), 1
    functions = None if basis is None else read_basis(basis, variables)
    try:
        found = fit(ts, bs, degree, functions, method, sigmas)
    except RankError:
        _require_variation(predictors, ts[is_used])
        raise
    return TableFit(table, predictors, measured, column, found, source)


def _require_variation(predictors: Sequence[Column], rows: Vector) -> None:
    for column, values in zip(predictors, rows.T, strict=True):
        if len(values) > 1 and values.min() == values.max():
            raise RankError(
                f"The column {quoted(column.name)} was taken for t, and all its values are equal. "
                "Choose another column with the option t."
            ) from None
