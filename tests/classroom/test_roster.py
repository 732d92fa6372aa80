"""Lists of students, as lecturers save them."""

import openpyxl
import pytest

import lsqteach as lt
from lsqteach.classroom.roster import read_roster


def roster(folder, data, name="class.txt"):
    (folder / name).write_bytes(data.encode() if isinstance(data, str) else data)
    return read_roster(folder / name)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
def test_encodings_and_line_ends(tmp_path, encoding, end):
    lines = ["# group A", "", " Müller,  Jörg ", "007", "#12", "No, Min-ji", ""]
    found = roster(tmp_path, end.join(lines).encode(encoding))
    assert found.students == ("Müller, Jörg", "007", "#12", "No, Min-ji") and not found.notes


@pytest.mark.parametrize(
    "text",
    [
        'Name,ID\n"Müller, Jörg",007\nLi,12\n',
        "Student name;Student ID;\nMüller, Jörg;007;\nLi;12;\n;;\n",
        'sep=;\nGroup A\n\n"Name";"ID"\n"Müller, Jörg";"007"\n"Li";"12"',
        "Name\tID\nMüller, Jörg\t007\nLi\t12\n",
    ],
)
def test_a_table_gives_the_same_students_however_it_is_saved(tmp_path, text):
    found = roster(tmp_path, text, "class.csv")
    assert found.students == ("Müller, Jörg, 007", "Li, 12")
    assert "ID" in found.notes[-1] and "heading" in found.notes[-1]


def test_a_workbook(tmp_path):
    book = openpyxl.Workbook()
    for row in [("Name", "ID"), ("Müller, Jörg", "007"), ("Li", 12)]:
        book.active.append(row)
    book.save(tmp_path / "class.xlsx")
    assert read_roster(tmp_path / "class.xlsx").students == ("Müller, Jörg, 007", "Li, 12")


@pytest.mark.parametrize(
    ("data", "message"),
    [
        ("Zoë\nLi\n\nZoe\u0308 \n", 'Lines 1 and 4 of class.txt are both "Zoë"'),
        ("", "lists no student"),
        ("Name\n\n", "lists no student"),
        ("Li\n" + "x" * 201, "Line 2 of class.txt has more than 200"),
        ("Li\nA\x1b[0m", "Line 2 of class.txt holds U.001B"),
        ("\n".join(map(str, range(2001))), "more than 2,000 students"),
        (b"%PDF-1.7", "a PDF"),
    ],
    ids=range(7),
)
def test_refusals(tmp_path, data, message):
    with pytest.raises(lt.LsqError, match=message):
        roster(tmp_path, data)
