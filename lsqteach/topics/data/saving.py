"""A fit as a new folder of files: the figure, a report, the coefficients and the points."""

from contextlib import suppress
from pathlib import Path

from lsqteach.errors import InputError
from lsqteach.topics.data.pictures import fit_picture
from lsqteach.topics.data.report import coefficients_csv, points_csv, report_text
from lsqteach.topics.data.table_fit import TableFit
from lsqteach.view.drawing.svg import svg_file


def save_fit(fitted: TableFit, parent: Path) -> Path:
    """The folder is the first of fit-1, fit-2, … that does not exist yet."""
    files = {
        **_figure_file(fitted),
        "report.txt": (report_text(fitted) + "\n").encode("utf-8"),
        # Without the byte-order mark, Excel misreads t² and the like.
        "coefficients.csv": coefficients_csv(fitted.fit).encode("utf-8-sig"),
        "points.csv": points_csv(fitted).encode("utf-8-sig"),
    }
    try:
        folder = _new_folder(parent)
        for name, content in files.items():
            (folder / name).write_bytes(content)
    except OSError as error:
        raise InputError(
            f"Saving failed: {error.strerror}. Call .save_results(folder) with another folder."
        ) from None
    return folder


def _figure_file(fitted: TableFit) -> dict[str, bytes]:
    try:
        from lsqteach.topics.data.figure import figure_bytes
    except ImportError:  # no matplotlib, as in a browser: save the picture that is on the screen
        return {"figure.svg": svg_file([fit_picture(fitted)])}
    return {"figure.png": figure_bytes(fitted, "png")}


def _new_folder(parent: Path) -> Path:
    number = 1
    while True:
        with suppress(FileExistsError):
            (folder := parent / f"fit-{number}").mkdir()
            return folder
        number += 1
