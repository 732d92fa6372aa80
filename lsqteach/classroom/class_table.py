"""Which rows of a table are students, as Canvas, Moodle, Blackboard or a lecturer lays it out."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field

from lsqteach.classroom.students import Student

CANVAS, MOODLE, BLACKBOARD = "Canvas", "Moodle", "Blackboard"

Rows = Sequence[Sequence[str]]

_HEADING = re.compile(
    r"((student|first|last|given|family|full|user|sur|vor|nach|sis|login)[ _-]?){0,3}"
    r"(name|id|e-?mail( address)?|seed|student( number| no\.?)?|id number|matrikelnummer)s?:?",
    re.IGNORECASE,
)
_IDS = (r"(?<!login )(id|number|no\.?|nummer|seed)s?:?$", "user|login", "mail")  # the best first
_LAST_HEADING = 10  # a table's headings may have a title above them
_TEST_STUDENT = ("student, test", "test student")
_NO_STUDENT = re.compile(r"\W*+((class )?(totals?|average|median)[\W\d]*+)?", re.IGNORECASE)
_PARTICIPANT = re.compile(r"(\D{2,}?) ?(\d+)")
_TWO_DECIMALS = re.compile(r"\d+[.,]\d\d+")


@dataclass(frozen=True)
class MarkColumn:
    index: int
    title: str
    most: str = ""  # its full marks, as the file writes them


@dataclass(frozen=True)
class ClassTable:
    heading: int  # the row of the headings
    students: dict[int, Student]  # by their rows
    platform: str = ""
    columns: list[MarkColumn] = field(default_factory=list)  # those that can take marks


def platform_table(rows: Rows) -> ClassTable | None:
    """None if it is no platform's export. In a spreadsheet it may have been given a title."""
    tops = [
        i
        for i, row in enumerate(rows[:_LAST_HEADING])
        if row and (i == 0 or _is_heading(row) or _columns(row, "Identifier"))
    ]
    tables = (read(rows, top) for top in tops for read in (_canvas, _blackboard, _moodle))
    return next(filter(None, tables), None)


def _is_heading(row: Sequence[str]) -> bool:
    return any(_HEADING.fullmatch(part) for cell in row for part in re.split(r"[,;] ?", cell))


def heading_row(rows: Rows) -> int | None:
    filled = [i for i, row in enumerate(rows) if any(row)][:_LAST_HEADING]
    return next((i for i in filled if _is_heading(rows[i])), None)


def own_table(rows: Rows) -> ClassTable | None:
    """A lecturer's table. None if no heading tells a column of names or of IDs."""
    at = heading_row(rows)
    known = (
        [j for j, title in enumerate(rows[at or 0]) if _HEADING.fullmatch(title)] if rows else []
    )
    if at is None or not known or len(rows[at]) == 1:
        return None
    titles, body = rows[at], _body(rows, at)
    ids = [j for it in _IDS for j in known if re.search(it, titles[j], re.IGNORECASE)]
    others = [j for j in range(len(titles)) if j not in known]
    names = [j for j in known if j not in ids] or [j for j in others if _are_names(body, j)][:2]
    students = {}
    for i, row in body.items():
        own = [j for j in ids if row[j]]
        label = _joined(row, sorted([*names, *own[:1]])) or _joined(row, range(len(row)))
        name = _joined(row, names) or label
        students[i] = Student(label, name, row[own[0]] if own else name, _cells(row, own[1:]))
    return ClassTable(at, students, "", [MarkColumn(j, titles[j]) for j in others])


def _canvas(rows: Rows, top: int) -> ClassTable | None:
    """A spreadsheet may have written 4101.0 for an ID."""
    titles, body = rows[top], _body(rows, top)
    points = next((row for row in body.values() if _columns(row, "Points Possible")), None)
    names = _columns(titles, "Student") or _columns(titles, "LastName", "FirstName")
    if not (names and _columns(titles, "ID") and (points or _columns(titles, "SIS Login ID"))):
        return None
    at, others = _columns(titles, "ID")[0], _columns(titles, "SIS User ID", "SIS Login ID")
    students = {
        i: _student(CANVAS, _joined(row, names), own, own, _cells(row, others))
        for i, row in body.items()
        if (own := row[at].removesuffix(".0")) and _joined(row, names).lower() not in _TEST_STUDENT
    }
    columns = [
        MarkColumn(j, found[1], _full_marks(points[j] if points else ""))
        for j, title in enumerate(titles)
        if (found := re.fullmatch(r"(.*) \(\d+\)", title))
    ]
    return ClassTable(top, students, CANVAS, columns)


def _blackboard(rows: Rows, top: int) -> ClassTable | None:
    titles = rows[top]
    columns = [
        MarkColumn(j, found[1], _full_marks(found[2] or ""))
        for j, title in enumerate(titles)
        if (found := re.fullmatch(r"(.*?) ?(\[[^\[]*\])? ?\|\d+", title))
    ]
    if not _columns(titles, "Username") or not (columns or _columns(titles, "Last Access")):
        return None
    at, names = _columns(titles, "Username")[0], _columns(titles, "Last Name", "First Name")
    others = _columns(titles, "Student ID")
    students = {
        i: _student(BLACKBOARD, _joined(row, names), row[at], row[at], _cells(row, others))
        for i, row in _body(rows, top).items()
        if row[at] and not row[at].endswith("_previewuser")
    }
    return ClassTable(top, students, BLACKBOARD, columns)


def _moodle(rows: Rows, top: int) -> ClassTable | None:
    """Its headings are in the site's language, so the columns are told by what they hold.

    A participant's number belongs to one assignment, so the ID is their address if there is one.
    """
    titles, body = rows[top], _body(rows, top)
    found = {i: it for i, row in body.items() if (it := _PARTICIPANT.fullmatch(row[0]))}
    if not body or len(found) < len(body) or len({it[1] for it in found.values()}) > 1:
        return None
    values = [{row[j] for row in body.values()} for j in range(len(titles))]
    maxima = [j for j, it in enumerate(values) if len(it) == 1 and _TWO_DECIMALS.fullmatch(min(it))]
    is_english, grades = _columns(titles, "Identifier") == [0], _columns(titles, "Grade")
    if not (is_english and grades) and not (maxima and len(titles) > 5):
        return None
    mail = [j for j, it in enumerate(values[:5]) if any("@" in cell for cell in it)]
    ids = [*_columns(titles, "ID number"), *mail, *_columns(titles, "Username")]
    has_names = _columns(titles, "Full name") if is_english else mail or _are_names(body, 1)
    students = {}
    for i, row in body.items():
        own, *others = (*_cells(row, ids), found[i][2])
        name = row[1] if has_names else ""
        students[i] = _student(MOODLE, name, own, found[i][2], tuple(others[:-1]))
    at = grades[0] if grades else maxima[-1] - 1
    most = min(values[at + 1]) if at + 1 in maxima else ""
    return ClassTable(top, students, MOODLE, [MarkColumn(at, titles[at], most)])


def _full_marks(text: str) -> str:
    """The first number in it, without the marks between thousands."""
    found = re.search(r"\d[\d.,]*", re.sub(r"(?<=\d)[., ](?=\d{3}(?!\d))", "", text))
    return found[0] if found else ""


def _student(platform: str, name: str, own: str, account: str, others: tuple[str, ...]) -> Student:
    label = ", ".join(filter(None, [name, own]))
    return Student(label, name or own, own, others, account_on(platform, account))


def account_on(platform: str, name: str) -> str:
    return f"{platform} {name.casefold()}"


def _body(rows: Rows, heading: int) -> dict[int, list[str]]:
    """The rows under the headings that may be students, at least as long as the headings."""
    width = len(rows[heading])
    return {
        i: [*row, *[""] * (width - len(row))]
        for i, row in enumerate(rows)
        if i > heading and not _NO_STUDENT.fullmatch("".join(row))
    }


def _are_names(body: dict[int, list[str]], j: int) -> bool:
    """Words that are seldom the same, unlike a grade or a group."""
    words = {row[j] for row in body.values() if re.fullmatch(r"[^\d@]{2,}", row[j])}
    return 4 * len({it for it in words if not re.fullmatch(r"[A-F][-+−]", it)}) > 3 * len(body)


def _columns(titles: Sequence[str], *wanted: str) -> list[int]:
    """Of those that are there, in any case of letters."""
    lowered = [title.lower() for title in titles]
    return [lowered.index(title.lower()) for title in wanted if title.lower() in lowered]


def _cells(row: Sequence[str], columns: Sequence[int]) -> tuple[str, ...]:
    return tuple(row[j] for j in columns if row[j])


def _joined(row: Sequence[str], columns: Sequence[int]) -> str:
    return ", ".join(_cells(row, columns))
