"""A fit to a table's columns as a report, as JSON and as files for a spreadsheet."""

import csv
import io
from collections.abc import Iterable
from dataclasses import replace
from math import isfinite
from typing import Any

import numpy as np

from lsqteach.reading.tables.columns import Column, on_lines
from lsqteach.solvers.accuracy import MOST_DIGITS
from lsqteach.solvers.fitting import Fit, digits_lost
from lsqteach.topics.data.table_fit import TableFit
from lsqteach.view.text.fitting import fit_text
from lsqteach.wording import shortened, text_cell


def reading_notes(fitted: TableFit) -> list[str]:
    """What was skipped or assumed in the file, as far as it touches these columns."""
    columns = dict.fromkeys(column for _, column in _chosen(fitted))
    notes = [*fitted.table.layout_notes, *(note for column in columns for note in column.notes)]
    if count := fitted.fit.rows_skipped:
        rows = "1 row was" if count == 1 else f"{count:,} rows were"
        notes.append(f"{rows} left out of the fit: {on_lines(fitted.lines_skipped)}.")
    return notes


def on_normal_equations(fit: Fit) -> str:
    lost = digits_lost(fit)
    if lost is None:
        return "The normal equations break down on these data."
    if lost < 0.5:
        return "The normal equations would lose no digits on these data."
    return f"The normal equations would lose {lost:.0f} of {MOST_DIGITS:.0f} digits on these data."


def report_text(fitted: TableFit) -> str:
    source = [f"Data: {shortened(fitted.source)}"] if fitted.source else []
    chosen = [
        f"{letter}: column {fitted.table.columns.index(column) + 1}, {shortened(column.label)}"
        for letter, column in _chosen(fitted)
    ]
    return "\n".join([*source, *chosen, *reading_notes(fitted), "", fit_text(_by_lines(fitted))])


def report_json(fitted: TableFit) -> dict[str, Any]:
    """Format 2 is for several predictors, and has lists for t where format 1 has one text."""

    def number(x: float) -> float | None:
        return float(x) if isfinite(x) else None  # JSON has no NaN

    def of_columns(attribute: str) -> dict[str, Any]:
        t = [getattr(column, attribute) for column in fitted.predictors]
        others = {letter: getattr(it, attribute) for letter, it in _chosen(fitted)[len(t) :]}
        return {"t": t if fitted.has_several else t[0], **others}

    fit = fitted.fit
    return {
        "format": 2 if fitted.has_several else 1,
        "columns": of_columns("name"),
        "units": of_columns("unit"),
        **({"variables": list(fitted.variables)} if fitted.has_several else {}),
        "basis": list(fit.names),
        "method": fit.method,
        "x": list(map(number, fit.x)),
        "stderr": list(map(number, fit.stderr)),
        "residual_norm": number(fit.residual_norm),
        "condition": number(fit.condition),
        "rows_used": fit.rows_used,
        "rows_skipped": fit.rows_skipped,
        "notes": [*reading_notes(fitted), *_by_lines(fitted).notes],
    }


def coefficients_csv(fit: Fit) -> str:
    errors = [error if isfinite(error) else "" for error in fit.stderr.tolist()]
    rows = zip(map(text_cell, fit.names), fit.x.tolist(), errors, strict=True)
    return _csv(["basis function", "coefficient", "standard error"], rows)


def points_csv(fitted: TableFit) -> str:
    fit = fitted.fit
    given = [*np.atleast_2d(fit.t.T), fit.b, *([] if fit.sigma is None else [fit.sigma])]
    columns = (column.tolist() for column in [*given, fit.b - fit.residual, fit.residual])
    names = [text_cell(column.label) for _, column in _chosen(fitted)]
    return _csv([*names, "fit", "residual"], zip(*columns, strict=True))


def _chosen(fitted: TableFit) -> list[tuple[str, Column]]:
    """Each column with its letter. A predictor that is itself named b must not pass for b."""
    letters = [x if x not in ("b", "sigma") else f"predictor {x}" for x in fitted.variables]
    chosen = [*zip(letters, fitted.predictors, strict=True), ("b", fitted.b)]
    return chosen if fitted.sigma is None else [*chosen, ("sigma", fitted.sigma)]


def _by_lines(fitted: TableFit) -> Fit:
    """The fit without its note on rows, since `reading_notes` gives the lines of the file."""
    return replace(fitted.fit, skipped=())


def _csv(header: list[str], rows: Iterable[Iterable[object]]) -> str:
    out = io.StringIO()
    csv.writer(out, quoting=csv.QUOTE_ALL, lineterminator="\n").writerow(header)
    csv.writer(out, lineterminator="\n").writerows(rows)
    return out.getvalue()
