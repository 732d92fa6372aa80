"""Lists of students, as lecturers save them."""

import openpyxl
import pytest

import lsqteach as lt
from lsqteach.classroom.roster import read_roster
from tests.students.whole_class import PLATFORMS, export, members


def roster(folder, data, name="class.txt"):
    (folder / name).write_bytes(data.encode() if isinstance(data, str) else data)
    return read_roster(folder / name)


def labels(found):
    return tuple(student.label for student in found.students)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
def test_encodings_and_line_ends(tmp_path, encoding, end):
    lines = ["# group A", "", " Müller,  Jörg ", "007", "#12", "No, Min-ji", ""]
    found = roster(tmp_path, end.join(lines).encode(encoding))
    assert (
        labels(found) == found.lines == ("Müller, Jörg", "007", "#12", "No, Min-ji")
        and not found.notes
    )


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
    assert labels(found) == found.lines == ("Müller, Jörg, 007", "Li, 12")
    assert "ID" in found.notes[-1] and "heading" in found.notes[-1]


def test_a_workbook(tmp_path):
    book = openpyxl.Workbook()
    for row in [("Name", "ID"), ("Müller, Jörg", "007"), ("Li", 12)]:
        book.active.append(row)
    book.save(tmp_path / "class.xlsx")
    assert labels(read_roster(tmp_path / "class.xlsx")) == ("Müller, Jörg, 007", "Li, 12")


@pytest.mark.parametrize(
    ("data", "message"),
    [
        ("Zoë\nLi\n\nZoe\u0308 \n", 'Lines 1 and 4 of class.txt are both "Zoë"'),
        ("", "lists no student"),
        ("Name\n\n", "lists no student"),
        ("Li\n" + "x" * 201, "Line 2 of class.txt has more than 200"),
        ("Li\nA\x1b[0m", "Line 2 of class.txt holds U.001B"),
        ("\n".join(map(str, range(5001))), "more than 5,000 students"),
        (b"%PDF-1.7", "a PDF"),
    ],
    ids=range(7),
)
def test_refusals(tmp_path, data, message):
    with pytest.raises(lt.LsqError, match=message):
        roster(tmp_path, data)


@pytest.mark.parametrize("platform", PLATFORMS)
@pytest.mark.parametrize("name", ["grades.csv", "grades.xls", "grades.txt"])
def test_a_platforms_export_gives_names_and_ids_alone(tmp_path, platform, name):
    people = members(12)
    found = roster(tmp_path, export(platform, people), name)
    assert [it.id for it in found.students] == [it.id_on(platform) for it in people]
    order = "{0.given} {0.family}" if platform == "Moodle" else "{0.family}, {0.given}"
    assert labels(found) == tuple(f"{order.format(it)}, {it.id_on(platform)}" for it in people)
    assert platform in found.notes[0]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (
            "LastName;FirstName;ID;SIS Login ID;Section;W (1)\n    Points Possible;;;;;10,00\n"
            "Wu;Li;12;lwu;Tue;7,50\nStudent;Test;13;ab;Tue;EX\n",
            ["Wu, Li, 12"],
        ),
        (
            "ID,Vollständiger Name,E-Mail-Adresse,Status,Bewertung,Bestwertung\n"
            'Teilnehmer/in55,Li Wu,lw@example.org,Abgegeben,"7,50","10,00"\n',
            ["Li Wu, lw@example.org"],
        ),
        ("Identifier,Status,Grade,Maximum Grade\nParticipant 55,Submitted,7.50,10.00\n", ["55"]),
        ('"Username","W [Total Pts: 10 Score] |4"\n"lwu","7.5"\n"x_previewuser",""', ["lwu"]),
        (
            "First name,Last name,ID number,Email address,Quiz\nLi,Wu,12,l@example.org,7\n"
            "Al,Ek,,a@example.org,3\n",
            ["Li, Wu, 12", "Al, Ek, a@example.org"],
        ),
        ("Nom,ID,Note\nLi Wu,12,B+\nAl Ek,13,A-\n", ["Li Wu, 12", "Al Ek, 13"]),
        ("ID,Grade\n12,B+\n13,A-\n", ["12", "13"]),
    ],
    ids=range(7),
)
def test_other_layouts_print_no_grade(tmp_path, text, expected):
    assert list(labels(roster(tmp_path, text, "class.csv"))) == expected


def test_a_number_that_repeats_is_no_id(tmp_path):
    assert [it.id for it in roster(tmp_path, "Li, 7\nAl, 8").students] == ["7", "8"]
    assert [it.id for it in roster(tmp_path, "Li, 2\nAl, 2").students] == ["Li, 2", "Al, 2"]


@pytest.mark.parametrize("platform", PLATFORMS)
@pytest.mark.parametrize("case", [str.upper, str.lower, str.title])
def test_a_platform_is_known_in_any_case_of_letters(tmp_path, platform, case):
    people, encoding = members(3), "utf-16" if platform == "Blackboard" else "utf-8-sig"
    found = roster(tmp_path, case(export(platform, people).decode(encoding)), "class.csv")
    assert [it.id.lower() for it in found.students] == [it.id_on(platform) for it in people]
    assert platform in found.notes[0]


@pytest.mark.parametrize(
    "table",
    [
        "Name,ID,Mark\n{}Li Wu,12,4\n",
        "Student,ID,SIS Login ID,W (1)\n{}Li Wu,12,lw,4\n",
        "Username,Student ID,W |4\n{}12,70012,4\n",
        "Identifier,Status,Grade,Maximum Grade\n{}Participant 12,Submitted,4.00,10.00\n",
    ],
    ids=range(4),
)
def test_what_a_lecturer_adds_in_a_spreadsheet_is_no_student(tmp_path, table):
    text = "Marks of 2026,,\n,,\n" + table.format("-,-,-\n") + "Total,,4\nClass average:,,4.0\n"
    found = roster(tmp_path, text, "class.csv")
    assert [it.id for it in found.students] == ["12"]
    assert found.notes[-1] == "3 rows of no student left out."
