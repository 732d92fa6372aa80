"""Tell the records of `lsqteach.maths` how to show themselves, in a terminal and in Jupyter."""

import base64
from typing import Any

import lsqteach.explain.split  # noqa: F401 (adds its records to `summary`)
from lsqteach.explain.fitting import fit_html, fit_text
from lsqteach.explain.passage import passages_markdown, passages_text
from lsqteach.explain.records import summary
from lsqteach.maths.factored import Factored
from lsqteach.maths.fitting import Fit
from lsqteach.maths.record import as_outputs, as_text


def _text(record: object) -> str:
    return passages_text([summary(record)])


def _outputs(record: object) -> dict[str, Any]:
    return {"text/markdown": passages_markdown([summary(record)])}


for _kind in summary.registry.keys() - {object}:
    as_text.register(_kind, _text)
    as_outputs.register(_kind, _outputs)


@as_outputs.register(Factored)
def _with_heatmaps(record: Factored[Any]) -> dict[str, Any]:
    # Imported here, so that matplotlib is loaded only when a picture is wanted.
    from lsqteach.figures.board import before_and_after
    from lsqteach.figures.still import png

    picture = base64.b64encode(png(before_and_after(record))).decode("ascii")
    image = (
        f'<img src="data:image/png;base64,{picture}" width="680" '
        'alt="Heatmaps of the matrix before and after the factorisation">'
    )
    return {
        "text/markdown": f"{passages_markdown([summary(record)])}\n\n{image}",
        "image/png": picture,
    }


as_text.register(Fit, fit_text)
as_outputs.register(Fit, lambda fitted: {"text/html": fit_html(fitted)})
