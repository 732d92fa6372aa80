"""A fit to chosen columns of a table, which remembers where its numbers came from."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from lsqteach.api.fitting import fit
from lsqteach.errors import InputError
from lsqteach.numbers import Vector
from lsqteach.reading.notation import quoted
from lsqteach.reading.tables.columns import Column
from lsqteach.reading.tables.table import Table
from lsqteach.solvers.fitting import Fit

Key = str | int | None


@dataclass(frozen=True, eq=False)
class TableFit:
    table: Table
    t: Column
    b: Column
    sigma: Column | None
    fit: Fit

    @property
    def lines_skipped(self) -> Vector:
        """The lines of the file on which one of these columns has no value."""
        return self.table.lines[np.array(self.fit.skipped, dtype=int) - 1]


def default_columns(table: Table, t: Key = None, b: Key = None, sigma: Key = None) -> list[Column]:
    """The columns for t and b: those asked for, and else the first numeric ones that are free."""
    taken = {table.column(key).name for key in (t, b, sigma) if key is not None}
    free = (name for name in table.numeric if name not in taken)
    keys = [next(free, None) if key is None else key for key in (t, b)]
    if None in keys:
        has = f"only {', '.join(map(quoted, table.numeric))}" if table.numeric else "none"
        raise InputError(
            f"A fit needs a column of numbers for t and another for b, and this table has {has}. "
            "Split the columns by commas, semicolons, tabs or spaces."
        )
    return [table.column(key) for key in keys if key is not None]


def fit_table(
    table: Table, t: Key = None, b: Key = None, sigma: Key = None, **options: Any
) -> TableFit:
    """Columns go by name or by number from 1. `options` are those of `fit`."""
    across, up = default_columns(table, t, b, sigma)
    ts, bs, sigmas = table[across.name], table[up.name], None if sigma is None else table[sigma]
    column = None if sigma is None else table.column(sigma)
    if sigmas is not None and len(wrong := np.flatnonzero((sigmas <= 0) & ~np.isnan(ts + 0 * bs))):
        raise InputError(
            f"The uncertainty on line {table.lines[wrong[0]]} is {sigmas[wrong[0]]:g}, and it must "
            "be positive. Correct it, or empty that cell to leave the row out."
        )
    return TableFit(table, across, up, column, fit(ts, bs, sigma=sigmas, **options))
