"""A homework: a different sheet for each student, and the solutions in a folder apart."""

import csv
import io
import os
from collections.abc import Callable, Iterator, Sequence
from itertools import count
from pathlib import Path

from lsqteach.classroom.key import KEY_FILE, SOLUTIONS, KeyEntry, answer_file_name, key_text
from lsqteach.classroom.sheets import (
    HomeworkSheet,
    Page,
    answer_file,
    html_document,
    latex_document,
    problem_page,
    solution_page,
)
from lsqteach.errors import InputError
from lsqteach.storage import write_files
from lsqteach.topics.householder.exercises import householder_exercise
from lsqteach.tutor.exercises import seed_text
from lsqteach.wording import text_cell

SHEETS = "sheets"


def deal(
    students: Sequence[str], name: str, size: tuple[int, int], sign: str
) -> list[HomeworkSheet]:
    """A sheet for each student, no two with the same A. An empty name stands for its number.

    A student who draws an earlier one's A draws again. So adding students at the end of the list
    changes no sheet that was handed out.
    """
    sheets, taken = [], set()
    for number, student in enumerate(students, 1):
        seed = (f"{name}/" if name else "") + (student or str(number))
        for draw in count(1):
            text = seed_text(seed if draw == 1 else f"{seed}/{draw}")
            problem = householder_exercise(text, *size, sign)
            if problem.A.tobytes() not in taken:
                break
        taken.add(problem.A.tobytes())
        sheets.append(HomeworkSheet(name, number, student, problem))
    return sheets


def write_homework(sheets: Sequence[HomeworkSheet], folder: Path) -> None:
    """Write folder/sheets and folder/solutions. Nothing that is there already is touched."""
    for part in (SHEETS, SOLUTIONS):
        if os.path.lexists(folder / part):
            raise InputError(
                f"{folder / part} exists already, and may have been handed out. Choose a new "
                "folder, or move that one away."
            )
    if folder.is_file():
        raise InputError(f"{folder} is a file. Give the name of a folder.")
    folder.mkdir(parents=True, exist_ok=True)
    parts = {SHEETS: _handed_out(sheets), SOLUTIONS: _kept(sheets)}
    files = ((f"{part}/{name}", text.encode()) for part in parts for name, text in parts[part])
    write_files(folder, files)


def _handed_out(sheets: Sequence[HomeworkSheet]) -> Iterator[tuple[str, str]]:
    yield from _documents("sheet", sheets, problem_page)
    for sheet in sheets:
        yield answer_file_name(sheet.number), answer_file(sheet)


def _kept(sheets: Sequence[HomeworkSheet]) -> Iterator[tuple[str, str]]:
    yield from _documents("solution", sheets, solution_page)
    yield "students.csv", _class_list(sheets)
    entries = [
        KeyEntry(s.number, s.student, s.exercise.seed, s.exercise.A.tolist(), s.exercise.b.tolist())
        for s in sheets
    ]
    yield KEY_FILE, key_text(sheets[0].name, sheets[0].exercise.sign, entries)


def _documents(
    stem: str, sheets: Sequence[HomeworkSheet], page_of: Callable[[HomeworkSheet], Page]
) -> Iterator[tuple[str, str]]:
    """Each sheet's page alone, and then the whole class in one document, to print at once."""
    pages = [page_of(sheet) for sheet in sheets]
    documents = {f"{stem}-{page.sheet.number:03}": [page] for page in pages}
    for file_stem, chosen in {**documents, f"all-{stem}s": pages}.items():
        yield f"{file_stem}.html", html_document(chosen)
        yield f"{file_stem}.tex", latex_document(chosen)


def _class_list(sheets: Sequence[HomeworkSheet]) -> str:
    """Who has which sheet, and their x. The byte-order mark tells a spreadsheet it is UTF-8."""
    table = io.StringIO()
    writer = csv.writer(table)
    unknowns = [f"x{j}" for j in range(1, len(sheets[0].exercise.x) + 1)]
    writer.writerow(["sheet", "student", *unknowns])
    for sheet in sheets:
        writer.writerow([sheet.number, text_cell(sheet.student), *sheet.exercise.x])
    return "\ufeff" + table.getvalue()
