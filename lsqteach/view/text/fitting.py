"""A fit in words: each coefficient beside its basis function, and how far to trust it."""

import re
from collections.abc import Iterator
from html import escape

import numpy as np

from lsqteach.solvers.fitting import Fit, notes_on
from lsqteach.view.text.numbers import number_text
from lsqteach.wording import counted

PRINTED = 10  # significant digits of a coefficient
HEADINGS = ("basis function", "coefficient", "standard error", "digits supported")
WORTH_SAYING = 2  # digits that cancel


def fit_text(fit: Fit) -> str:
    rows = [HEADINGS, *_rows(fit)]
    first, *widths = (max(map(len, cells)) for cells in zip(*rows, strict=True))
    table = ["  ".join([name.ljust(first), *map(str.rjust, rest, widths)]) for name, *rest in rows]
    return "\n".join([_title(fit), *table, _summary(fit), *fit.notes])


def fit_html(fit: Fit) -> str:
    def row(cells: tuple[str, ...], tag: str) -> str:
        return "<tr>" + "".join(f"<{tag}>{_inert(cell)}</{tag}>" for cell in cells) + "</tr>"

    body = "".join(row(cells, "td") for cells in _rows(fit))
    after = "".join(f"<p>{_inert(sentence)}</p>" for sentence in (_summary(fit), *fit.notes))
    return (
        f'<div class="lsq-fit"><p><b>{_title(fit)}</b></p><table style="margin-left:0">'
        f"<thead>{row(HEADINGS, 'th')}</thead><tbody>{body}</tbody></table>{after}</div>"
    )


def _inert(text: str) -> str:
    """Text that neither the browser nor MathJax acts on."""
    return re.sub(r"[$\\]", r"<span>\g<0></span><wbr>", escape(text))


def _title(fit: Fit) -> str:
    return f"Least squares fit to {counted(fit.rows_used, 'point')}, by the method {fit.method}"


def _rows(fit: Fit) -> Iterator[tuple[str, ...]]:
    for name, x, error, digits in zip(
        fit.names, fit.x, fit.stderr, fit.supported_digits, strict=True
    ):
        shown = "none" if np.isnan(error) else number_text(error, 3)
        yield name, number_text(x, PRINTED), shown, str(digits)


def _summary(fit: Fit) -> str:
    matrix = "A" if fit.sigma is None else "A/σ"
    norm, condition = number_text(fit.residual_norm, 6), number_text(fit.condition, 3)
    fitted = "p(t)" if fit.t.ndim == 1 else "Ax"  # one of several predictors may be named p
    return f"‖b − {fitted}‖ = {norm},  κ({matrix}) = {condition}"


@notes_on.register
def _notes(fit: Fit) -> tuple[str, ...]:
    notes = (_on_rows, _on_errors, _on_support, _on_method, _on_cancelling)
    with np.errstate(all="ignore"):
        return tuple(filter(None, (note(fit) for note in notes)))


def _on_rows(fit: Fit) -> str:
    if not fit.skipped:
        return ""
    count, rows = fit.rows_skipped, ", ".join(map(str, fit.skipped[:8]))
    more = ", …" * (count > 8)
    if count == 1:
        return f"1 row has a missing value and was left out: row {rows}."
    return f"{count:,} rows have a missing value and were left out: rows {rows}{more}."


def _on_errors(fit: Fit) -> str:
    if fit.rank < len(fit.x):
        return (
            f"To within rounding A has rank {fit.rank}, for {len(fit.x)} unknowns. Many x fit "
            "equally well. This is the one of least norm; the data support none of its digits."
        )
    if fit.sigma is not None:
        taken = "The standard errors take each σ as the true standard deviation of its b."
        if np.isnan(fit.scatter):
            return taken
        factor = number_text(fit.scatter, 3)
        return (
            f"{taken} The residuals are {factor} times as large as σ predicts: if σ gives only "
            f"relative weights, multiply the standard errors by {factor}."
        )
    if np.isnan(fit.scatter):
        return (
            "There are as many unknowns as points, so the curve passes through them all and no "
            "scatter is left to give standard errors. The digits supported take the data as exact."
        )
    return ""


def _on_support(fit: Fit) -> str:
    fewest, most = fit.supported_digits.min(), min(fit.supported_digits.max(), PRINTED)
    if fewest >= PRINTED or fit.rank < len(fit.x):
        return ""
    if most == 0:
        return "The data cannot support the digits printed: even the first of each is in doubt."
    count = f"{fewest} to {most}" if fewest < most else f"only {most}"
    return f"The data cannot support all the digits printed: they support {count} of the {PRINTED}."


def _on_method(fit: Fit) -> str:
    if fit.method_digits >= PRINTED:
        return ""
    return (
        f"Rounding in the method {fit.method} has spoilt digits: the worst coefficient has "
        f"{int(fit.method_digits)} right. The method refined avoids this."
    )


def _on_cancelling(fit: Fit) -> str:
    centred, reach = fit.curve.centred, np.abs(fit.t).max()
    pairs = zip(centred.basis, centred.scales, strict=True)
    sizes = [float(scale) if phi.power is None else reach**phi.power for phi, scale in pairs]
    terms = np.abs(fit.x) * sizes
    cancelled = np.log10(terms.max()) - np.log10(np.abs(fit.b).max())
    if not WORTH_SAYING <= cancelled < np.inf:
        return ""
    return (
        f"About {cancelled:.0f} digits cancel when the terms are added up, so rounded coefficients "
        "give another curve. Call the fit to get p(t), or measure t from the middle of the data."
    )
