"""Export: run the lessons, and write them as a site that needs nothing installed."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory

from lsqteach.errors import InputError
from lsqteach.notations import OURS, SETTINGS_FILE, BookNotation, notation_of_folder, setting_text
from lsqteach.publish import shipped_lessons
from lsqteach.publish.chromium import require_chromium
from lsqteach.publish.conversion import lesson_of
from lsqteach.publish.folder import check_room, replace_site
from lsqteach.publish.lesson import Lesson
from lsqteach.publish.live.downloads import gather
from lsqteach.publish.live.fetching import Say
from lsqteach.publish.live.notebooks import jupyterlite_files
from lsqteach.publish.live.runtime import SERVICE_WORKER, Runtime, runtime_of
from lsqteach.publish.live_address import course_address
from lsqteach.publish.pages import INDEX, PDF, SLIDES, render, service_worker
from lsqteach.publish.paper import lessons_pdf
from lsqteach.publish.running import read_notebook, run_notebook


def export(
    folder: Path,
    notebooks: Sequence[Path],
    *,
    slides: bool,
    pdf: bool,
    progress: Say,
    warn: Say,
    live: bool = False,
    pyodide: Path | None = None,
    live_url: str | None = None,
) -> None:
    """With no notebooks, the whole course. Nothing is written until every lesson has run."""
    paths = shipped_lessons.in_reading_order(notebooks or shipped_lessons.lessons())
    # Whatever can be refused is refused first, since the lessons take minutes.
    live_url = "" if live_url is None else course_address(live_url)
    read = [read_notebook(path) for path in paths]
    pages = page_names(paths)
    notation = _notation([path.parent for path in notebooks] or [Path()], live)
    decks = [f"{SLIDES}/{page}" for page in pages.values() if slides]
    check_room(folder, [INDEX, *pages.values(), *decks, *[PDF] * pdf])
    browser = require_chromium() if pdf else None
    downloads = gather(pyodide, progress) if live else None
    lessons = []
    for number, (path, notebook) in enumerate(zip(paths, read, strict=True), 1):
        progress(f"[{number}/{len(paths)}] {path.name}")
        with TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
            Path(scratch, SETTINGS_FILE).write_text(setting_text(notation), encoding="utf-8")
            # A lecturer's notebook may read files beside it. Ours must not write into the package.
            run_notebook(notebook, path.name, path.parent if notebooks else Path(scratch))
        lessons.append(replace(lesson_of(notebook, path, pages, warn), live_url=live_url))
    runtime = runtime_of(downloads, progress, notation) if downloads else None
    files = dict(lesson_pages(lessons, slides, runtime))
    files |= runtime.files if runtime else {}
    size = sum(map(len, files.values()))  # what a browser keeps of a live site
    index = render("index.html", lessons, slides=slides, pdf=pdf, live=runtime, size=size)
    files[INDEX] = page_bytes(index)
    if downloads and runtime:
        files[SERVICE_WORKER] = service_worker(files)
        progress("Adding JupyterLite")
        files |= jupyterlite_files(paths, downloads, runtime.places["pyodide"], notation)
        files |= {f"licences/{name}": text for name, text in downloads.licences().items()}
    if browser:
        progress(f"Printing {PDF}")
        folder.mkdir(parents=True, exist_ok=True)
        files[PDF] = lessons_pdf(browser, lessons, folder)
    replace_site(folder, files)


def _notation(folders: Sequence[Path], live: bool) -> BookNotation:
    """Each notebook runs with its folder's setting, but a live site has one for all its pages."""
    found = {notation_of_folder(folder) or OURS: folder for folder in folders}
    if live and len(found) > 1:
        both = " and ".join(f"{folder} has {book.name}" for book, folder in found.items())
        raise InputError(
            f"A live site has one notation, but {both}. Give the folders the same {SETTINGS_FILE}."
        )
    return next(iter(found))


def page_names(paths: Sequence[Path]) -> Mapping[str, str]:
    pages: dict[str, str] = {}
    for path in paths:
        page = f"{path.stem}.html"
        page = f"lesson-{page}" if page.casefold() == INDEX else page
        if page.casefold() in map(str.casefold, pages.values()):
            raise InputError(
                f"Two notebooks would both become {page}. Rename one, or give it once."
            )
        pages[path.name] = page
    return pages


def lesson_pages(
    lessons: Sequence[Lesson], slides: bool, live: Runtime | None
) -> Iterator[tuple[str, bytes]]:
    for index, lesson in enumerate(lessons):
        notes = render("notes.html", lessons, index=index, slides=slides, live=live)
        yield lesson.page, page_bytes(notes)
        if slides:
            deck = render("slides.html", lessons, index=index, live=live)
            yield f"{SLIDES}/{lesson.page}", page_bytes(deck)


def page_bytes(page: str) -> bytes:
    return page.encode("utf-8", "replace")
