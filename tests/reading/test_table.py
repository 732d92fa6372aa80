"""Each way of saving a table gives the same numbers, and notes on what was left out."""

import io
import zipfile
from datetime import datetime
from pathlib import Path

import numpy as np
import openpyxl
import pandas as pd
import pytest

import lsqteach as lt
from lsqteach.classroom.roster import read_roster
from lsqteach.reading import files, limits
from lsqteach.reading.tables import body, workbook
from lsqteach.reading.tables.table import table_in

FIXTURES = Path(__file__).parent / "fixtures"
TIME, HEIGHT = [0, 0.5, 1, 1.5], [1.5, -0.18, 2, 1250.25]
FRAME = pd.DataFrame({"time": TIME, "height": HEIGHT})
NAN = np.nan


def noted(table):
    return " ".join(table.notes)


@pytest.mark.parametrize(
    ("name", "note"),
    [
        ("plain.csv", ""),
        ("comments-and-title.csv", "Skipped lines 1–2, 9: a comment. Skipped lines 3–5: above"),
        ("units-line.csv", "Skipped line 2: units. Skipped line 3: blank."),
        ("fewer-names.csv", "2 names for 3 columns"),
        ("empty-columns.csv", "Skipped line 6: blank."),
        ("run-line.tsv", "Skipped line 1: above the table."),
        ("quoted-names.csv", ""),
        ("semicolons.csv", "1.250,25 were read with their thousands grouped"),
        ("spaces.txt", ""),
        ("commented-header.dat", ""),
        ("total-and-source.csv", "Skipped line 6: a total or the like. Skipped line 7: no numbers"),
        ("byte-order-mark.csv", ""),
        ("utf-16.txt", ""),
        ("windows-1252.csv", ""),
    ],
)
def test_every_layout_gives_the_same_columns(name, note):
    table = lt.read_table(FIXTURES / name)
    assert (table["time"].tolist(), table["height"].tolist()) == (TIME, HEIGHT)
    assert [table[key].tolist() for key in table.numeric[:2]] == [TIME, HEIGHT]
    assert note in noted(table) if note else not table.notes


@pytest.mark.parametrize(
    "text",
    [
        FRAME.to_csv(),
        FRAME.to_csv(sep=";", decimal=","),
        FRAME.to_csv(decimal=",", index=False),
        FRAME.to_csv(sep=" ", decimal=",", index=False),
        FRAME.to_csv(sep="\t", quoting=1, index=False),
        FRAME.to_csv(sep="|", index=False, lineterminator="\r"),
        FRAME.to_csv(header=False, index=False),
        FRAME.set_axis([0, 1], axis=1).to_csv(),
        FRAME.to_string(),
        '"time" "height"\n"1" 0 1.5\n"2" 0.5 -0.18\n"3" 1 2\n"4" 1.5 1250.25',
        "| t | h |\n|---|---|\n| 0 | 1.5 |\n| 0.5 | −0.18 |\n| 1 | 2 |\n| 1.5 | 1250.25 |",
        "t\t\th\n0\t\t1.5\n0.5\t-0.18\n1\t\t2\n1.5\t1250.25",
        "t\t\th\n0\t1.5\n0.5\t-0.18\n1\t2\n1.5\t1250.25",
        "t,\th\n0,\t1.5\n0.5,\t-0.18\n1,\t2\n1.5,\t1250.25",
        "sep=;\nt;h\n0;1,5\n0,5;-0,18\n1;2\n1,5;1 250,25",
        "Rate,100\nPoints,4\n\nt,h\n0,1.5\n0.5,-0.18\n1,2\n1.5,1250.25",
        "Gain,1,2,3\n7,8\n\nt,h\n0,1.5\n0.5,-0.18\n1,2\n1.5,1250.25",
        "t,h\n0,1.5\n0.5,-0.18\n\nRun 2\nt,h\n1,2\n1.5,1250.25",
        "t,h\n0,1.5\nlamp changed\n0.5,-0.18\n1,2\n1.5,1250.25",
        '"time\n(s)",h,note\n0,1.5,"two\nlines, 3"\n0.5,-0.18,5" pipe\n1,2,\n1.5,1250.25,x',
        't,cost\n0,$1.50\n0.5,($0.18)\n1,$2\n1.5,"$1,250.25"',
        "t,h\n0 s,1.5 m\n0.5 s,-0.18 m\n1 s,2 m\n1.5 s,1250.25 m",
        "t h\n0 1.5D0 # first\n1/2 -1.8D-1\n1 2\n1.5 1250.25\n",
        "name,t,h\nTest 12 a,0,1.5\nTest 13 b,0.5,-0.18\nMax,1,2\nTest 15 c,1.5,1250.25",
        "depth,2019\n0,1.5\n0.5,-0.18\n1,2\n1.5,1250.25",
        "Results of 2024\ndepth,2019\n0,1.5\n0.5,-0.18\n1,2\n1.5,1250.25",
        "Results,\ndepth,2019\n0,1.5\n0.5,-0.18\n1,2\n1.5,1250.25",
        "t,h\n0,1.5\n0.5,-0.18\n1,2\n1.5,1250.25\n\nmean,313.39\nstd dev,624.5",
    ],
)
def test_pasted_text(text):
    table = table_in(text)
    assert [table[key].tolist() for key in table.numeric[:2]] == [TIME, HEIGHT]


def test_names_survive_each_encoding():
    for name in ("byte-order-mark.csv", "utf-16.txt", "windows-1252.csv"):
        assert lt.read_table(FIXTURES / name).names == ("time", "height (µm)")
    assert table_in("t,b\n1,2\n".encode("utf-16-be")).names == ("t", "b")


def test_columns_go_by_name_or_by_number_from_one():
    table = table_in('"Latest: Time (s)",b,b,B,note\n1,2,3,4,x\n5,6,7,8,y')
    assert table.names == ("Latest: Time (s)", "b", "b (2)", "B", "note")
    assert [table[key][0] for key in ("latest: time", "b", "b (2)", "B", 3, "4")] == [
        1,
        2,
        3,
        4,
        3,
        4,
    ]
    for key, words in [("c", "one of the names"), (0, "from 1 to 5"), ("note", "no numbers")]:
        with pytest.raises(lt.InputError, match=words):
            table[key]


def test_missing_values_are_nan_and_their_lines_are_named():
    table = lt.read_table(FIXTURES / "gaps.csv")
    np.testing.assert_equal(table["height"], [1.5, NAN, -0.18, 7, 2, NAN, 1250.25])
    assert table.notes == ("“time” has no value on line 5.", "“height” has no value on lines 3, 7.")


@pytest.mark.parametrize(
    ("text", "b", "note"),
    [
        ("t,b\n1O,2\n2,3\n3,4", [2, 3, 4], "“t” cannot be read on line 2, “1O”"),
        ("t,b\n1,2\n2,3\n3,<5\n4,1e999", [2, 3, NAN, NAN], "cannot be read on lines 4–5"),
        ("t,b\n1,2 m\n2,3 m\n3,40 cm", [2, 3, NAN], "“40 cm”"),
        ("t,b\n1,5%\n2,7%\n3,0.08", [5, 7, NAN], "cannot be read on line 4, “0.08”"),
        ("t,b\n1,2.5\n2,1,234.5\n3,4.5", [2.5, NAN, 4.5], "line 3: more than 2 cells"),
        ("t b c\n1 2 3\n4 6\n7 8 9", [2, NAN, 8], "line 3: fewer than 3 cells"),
        ("t\tb\n1\t1.250\n2\t2.500", [1.25, 2.5], "1.250 was read as a decimal point"),
        ("date,b\n45306,1\n45342,2", [1, 2], "If 45306 is a date"),
        ("t;b\n1;1.250\n2;2.500", [1.25, 2.5], "1.250 was read as a decimal point"),
        ("t,b,c\n1,2,3 ± 0.1\n2,3,4 ± 0.1\n3,,5 ± 0.1", [2, 3, NAN], "line 4"),
        ("t,b\n1,\n2,\n3,4\n4,5", [NAN, NAN, 4, 5], "no value on lines 2–3"),
        ("t,b\n1,2\nERR,ERR\n3,4\n5,6", [2, 4, 6], "line 3: no numbers"),
    ],
)
def test_a_flawed_row_is_never_read_as_something_else(text, b, note):
    table = table_in(text)
    np.testing.assert_equal(table["b"], b)
    assert note in noted(table)


def test_a_stand_in_is_kept_and_warned_of():
    table = lt.read_table(FIXTURES / "stand-ins.csv")
    assert table["height"][1] == -999
    assert "−999 on line 3, which may stand for a missing value" in noted(table)
    assert not table_in("t,b\n1,-9.99\n2,-9.5\n3,-4\n4,2").notes


@pytest.mark.parametrize(
    ("cells", "expected", "unit"),
    [
        ("2024-02-28|2024-03-01|2025-03-01", [0, 2, 367], "days since 2024-02-28"),
        ("28.02.2024|1.3.2024|01.03.2025", [0, 2, 367], "days since 2024-02-28"),
        ("2/28/24|3/1/24|3/1/25", [0, 2, 367], "days since 2024-02-28"),
        ("28-Feb-24|Mar 1, 2024|1 March 2025", [0, 2, 367], "days since 2024-02-28"),
        ("20240228|20240301|20250301", [0, 2, 367], "days since 2024-02-28"),
        ("202311|202312|202401", [0, 30, 61], "days since 2023-11-01"),
        ("2024-01|2024-02|2024-03", [0, 31, 60], "days since 2024-01-01"),
        ("2024-01-01 06:00|2024-01-03 6:00 PM|2024-02-30", [0.25, 2.75, NAN], "days since"),
        ("2024-01-01T23:59:59Z|2024-01-02T01:00:01.5+01:00", [0, 2.5], "seconds since"),
        ("0:00:59|0:01:00.5|1:00:00", [59, 60.5, 3600], "seconds"),
    ],
)
def test_dates_become_numbers_in_a_stated_unit(cells, expected, unit):
    table = table_in("date\tb\n" + "".join(f"{cell}\t1\n" for cell in cells.split("|")))
    np.testing.assert_equal(table["date"], expected)
    assert f"became {unit}" in noted(table)


def test_dates_from_a_file_and_with_their_own_column_of_times():
    assert lt.read_table(FIXTURES / "dates.csv")["date"].tolist() == [0, 1, 2, 367]
    table = table_in("day clock b\n2024-01-01 23:59:00 4\n2024-01-02 00:01:00 5")
    assert [table[key].tolist() for key in table.numeric] == [[0, 120], [4, 5]]


def test_what_is_ambiguous_is_asked_and_an_option_answers():
    text = "date,b\n01/02/2024,1\n01/03/2024,2"
    assert table_in(text)["b"].tolist() == [1, 2]
    with pytest.raises(lt.InputError, match="day or the month first"):
        table_in(text)["date"]
    assert table_in(text, dates="day-first")["date"].tolist() == [0, 29]
    assert table_in(text, dates="month-first")["date"].tolist() == [0, 1]
    text = "t\tb\n1\t1,234\n2\t2,500"
    with pytest.raises(lt.InputError, match=r"2\.500 or 2500"):
        table_in(text)
    assert [table_in(text, decimal=mark)["b"][0] for mark in ".,"] == [1234, 1.234]


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (b"", "empty"),
        (b"t,b\n", "No rows of numbers"),
        (b"t;b\n1;2.5\n2;3,5", "decimal point and .* a decimal comma"),
        (b"t,b\n1,2\n2,3\n3,4\nx,y\n1,9", "Line 5.*second table"),
        (b"t,b\n1,2\nx,y\n1,9\n2,3\n3,4", "Line 3.*second table"),
        (b"t,b\n0,1,5\n0,5,2,25\n1,3", "decimal"),
        (b"\xd0\xcf\x11\xe0junk", r"old \.xls"),
        (b"PK\x03\x04junk", "damaged"),
        (b"1,2\n\0\x01\x02\x03 and more", "not text"),
    ],
)
def test_refusals(content, words):
    with pytest.raises(lt.InputError, match=words):
        table_in(content)


def test_a_path_that_is_no_file(tmp_path):
    for path, words in [(tmp_path / "x.csv", "no file"), (tmp_path, "cannot be read"), (3, "name")]:
        with pytest.raises(lt.InputError, match=words):
            lt.read_table(path)


def test_odd_lines_far_down_keep_their_numbers():
    lines = ["t;b", *(f"{i};{2 * i}" for i in range(70_000))]
    lines[30_001], lines[60_001] = "30000;0,5", ""
    table = table_in("\n".join(lines))
    assert len(table) == 69_999 and table["b"][30_000] == 0.5
    assert (table.lines == table["t"] + 2).all()
    assert "line 60002: blank" in noted(table)


def workbook_bytes(**sheets):
    book, file = openpyxl.Workbook(), io.BytesIO()
    book.remove(book.active)
    for title, rows in sheets.items():
        page = book.create_sheet(title)
        for row in rows:
            page.append(row)
    book.save(file)
    return file.getvalue()


def test_a_workbook(tmp_path):
    days = [datetime(2024, 2, 28), datetime(2024, 2, 29, 12), datetime(2024, 3, 1), None]
    heights = [1.5, "-0,18", 2, 1250.25]
    rows = [[None, *row] for row in zip(TIME, heights, days, strict=True)]
    data = [["Drop test"], [], [None, "time", 'height\n"h"', "day"], *rows]
    path = tmp_path / "lab.xlsx"
    path.write_bytes(workbook_bytes(About=[["Bench 3"]], Data=data, More=[[1, 2], [3, 4]]))
    table = lt.read_table(path)
    assert table.names == ("time", 'height "h"', "day") and table.lines.tolist() == [4, 5, 6, 7]
    np.testing.assert_equal([table[k] for k in (1, 2, 3)], [TIME, HEIGHT, [0, 1.5, 2, NAN]])
    assert "The sheet “Data” was read, and not “About”, “More”" in noted(table)
    assert lt.read_table(path, sheet="More")[2].tolist() == [2, 4]
    with pytest.raises(lt.InputError, match="no sheet"):
        lt.read_table(path, sheet="Less")


def changed_workbook(change, **sheets):
    book, file = openpyxl.load_workbook(io.BytesIO(workbook_bytes(**sheets))), io.BytesIO()
    change(book)
    book.save(file)
    return file.getvalue()


def test_formulas_with_no_saved_value_are_named_and_no_other_column_takes_their_place():
    rows = [[i, f"=2*A{i + 1}", i * i] for i in (1, 2, 3)]
    table = table_in(workbook_bytes(Data=[["t", "b", "c"], *rows, ["total", None, "=SUM(C2:C4)"]]))
    assert table.numeric == ("t", "b", "c") and table["c"].tolist() == [1, 4, 9]
    with pytest.raises(lt.InputError, match="“b” holds formulas with no saved value"):
        table["b"]


def test_a_formula_with_no_saved_value_is_no_students_id(tmp_path):
    (path := tmp_path / "a.xlsx").write_bytes(workbook_bytes(A=[["name", "id"], ["Ann", "=1+1"]]))
    with pytest.raises(lt.InputError, match=r"Line 2 of a\.xlsx holds a formula"):
        read_roster(path)


@pytest.mark.parametrize("epoch", [datetime(1899, 12, 30), datetime(1904, 1, 1)])
def test_times_in_a_workbook_go_on_past_midnight(epoch):
    def as_clock(book):
        book.epoch = epoch
        for cell in book.active["A"]:
            cell.number_format = "h:mm"

    hours = [22, 23, 24, 25, 49]
    table = table_in(changed_workbook(as_clock, Night=[["t", "b"], *([h / 24, 1] for h in hours)]))
    assert table["t"].tolist() == [3600 * hour for hour in hours]


def test_a_hidden_sheet_is_read_only_on_request(tmp_path):
    def hide(book):
        book.active, book["Old"].sheet_state = 1, "hidden"

    content = changed_workbook(hide, Old=[[1, 2], [3, 4]], New=[[5, 6]])
    assert table_in(content)[1].tolist() == [5]
    assert table_in(content, sheet="Old")[1].tolist() == [1, 3]
    path = tmp_path / "class.xlsx"
    path.write_bytes(changed_workbook(hide, Old=[["s1"], ["s2"]], New=[["s3"], ["s4"]]))
    roster = read_roster(path)
    assert roster.lines == ("s3", "s4") and "only 'New' was read" in roster.notes[0]


@pytest.mark.parametrize(
    ("line", "units"),
    [
        ("      s      m", ["", "s", "m"]),
        ("       (s)      (m)", ["", "s", "m"]),
        ("s              m", ["s", "", "m"]),
        ("s m", ["", "", ""]),
    ],
)
def test_each_unit_goes_with_the_column_above_it(line, units):
    table = table_in(f"run   time   height\n{line}\n1     0.5    2.0\n2     0.7    3.1")
    assert [column.unit for column in table.columns] == units


def test_only_the_rows_under_an_instruments_last_header_are_data():
    block = "Channels\t1\nDate\t2013/02/19\nDelta_X\t0,001\n***End_of_Header***\t\n"
    part = f"{block}X_Value\tVoltage\tComment\n\t0,031\n\t0,035\n"
    text = f"Writer_Version\t2\nOperator\tlab\n***End_of_Header***\n\n{part}"
    assert table_in(text)["Voltage"].tolist() == [0.031, 0.035]
    with pytest.raises(lt.InputError, match="second table"):
        table_in(text + part)


@pytest.mark.parametrize(
    "text",
    [
        "time\theight\n1\t10\t21\n2\t20\t39\n3\t35\t71",
        "time height\n0 10 21\n1 20 39\n2 35 71",
        "time;height\ns;m\n1;10;21\n2;20;39\n3;35;71",
        "rownames,time,height\n1,10,21\n2,20,39\n3,35,71",
        "Unnamed: 0,time,height\n0,10,21\n1,20,39\n2,35,71",
        ",time,height\n7,10,21\n2,20,39\n4,35,71",
        "    time height\n 9    10     21\n12    20     39\n13    35     71",
    ],
)
def test_row_labels_are_not_offered_as_data(text):
    table = table_in(text)
    assert table.numeric == ("time", "height") and "row labels" in noted(table)
    assert (table["time"].tolist(), table["height"].tolist()) == ([10, 20, 35], [21, 39, 71])


@pytest.mark.parametrize(
    "content",
    [
        "t,b\n1,10,\n2,20,",
        "t,b\n1,10,wet\n2,20,dry",
        "t,b,\n1,10,5\n2,20,6",
        "t when b\n1 2024-01-01 12:00 10\n2 2024-01-02 12:00 20",
        "                 when  t   b\n0 2024-01-01 12:00:00  1  10\n1 2024-01-02 12:00:00  2  20",
        workbook_bytes(Data=[["t", "b"], [1, 10, 5], [2, 20, 6]]),
    ],
    ids=range(6),
)
def test_names_move_only_if_the_header_lacks_the_first_cell(content):
    table = table_in(content)
    assert (table["t"].tolist(), table["b"].tolist()) == ([1, 2], [10, 20])


@pytest.mark.parametrize(
    "text", ["t,b\n202311,1\n202312,2\n202401,3", "date,b\n231130,1\n231231,2\n240101,3"]
)
def test_numbers_that_may_be_dates_get_a_note(text):
    assert "was read as plain numbers" in noted(table_in(text))


@pytest.mark.parametrize("start", ["1700000000000000", "1700000000.000000"])
def test_digits_that_float64_would_lose_are_refused(start):
    table = table_in("t,y\n" + "".join(f"{start}{300 * i + 1:03},{i}\n" for i in range(4)))
    with pytest.raises(lt.InputError, match="differ only in their last digits"):
        table["t"]
    assert table["y"].tolist() == [0, 1, 2, 3]


def test_long_numbers_that_lie_far_apart_are_read():
    stamps = [1700000000000000001 + 10**9 * i for i in range(4)]
    table = table_in("t,y\n" + "".join(f"{stamp},{1 / 3:.25f}\n" for stamp in stamps))
    assert table["t"].tolist() == list(map(float, stamps)) and table["y"][0] == 1 / 3


def test_cells_that_only_the_header_has_are_not_visited(monkeypatch):
    visited = []
    monkeypatch.setattr(body, "number_in", lambda *cell: visited.append(cell) or NAN)
    table = table_in(",".join(f"n{j}" for j in range(300)) + "\n1,2" * 300)
    assert table.numeric == ("n0", "n1") and len(table.names) == 300 and not visited


def test_past_the_limits(tmp_path, monkeypatch):
    for text in ("\n" * 5_000_001 + "1", "1," * 60_000, ("1," * 2_001 + "\n") * 2):
        with pytest.raises(lt.LimitError):
            table_in(text)
    monkeypatch.setattr(workbook, "MAX_UNPACKED", 10**6)
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/sharedStrings.xml", b" " * (10**6 + 1))
    with pytest.raises(lt.LimitError, match="unpacks"):
        table_in(file.getvalue())
    monkeypatch.setattr(files, "MAX_FILE", 10)
    with pytest.raises(lt.LimitError, match="MB"):
        lt.read_table(FIXTURES / "plain.csv")
    monkeypatch.undo()
    monkeypatch.setattr(limits, "MAX_CELLS", 7)
    with pytest.raises(lt.LimitError, match="cells"):
        lt.read_table(FIXTURES / "plain.csv")


@pytest.mark.parametrize(
    ("name", "t", "b", "basis", "rows", "x"),
    [
        ("GLB.Ts+dSST.csv", "Year", "J-D", "1, t", 143, [-15.062577809514, 0.0077511572934108]),
        ("GLB.Ts+dSST.csv", "Year", "D-N", "1, t", 142, [-15.215444549457, 0.0078280814181324]),
        ("co2_mm_mlo.csv", "decimal date", "average", "1, t, t^2", 816,
         [50506.218307942, -52.009736164713, 0.013470690739537]),
        ("co2_mm_mlo.csv", "decimal date", "average", "1, t, t^2, sin(2*pi*t), cos(2*pi*t)", 816,
         [50473.688157279, -51.978153855943, 0.013463034248888, 2.6548494928357,
          -0.98330442288339]),
    ],
)  # fmt: skip
def test_public_files_give_the_results_of_sixty_digit_arithmetic(
    shared, name, t, b, basis, rows, x
):
    table = lt.read_table(shared / "data" / name)
    fitted = lt.fit(table[t], table[b], basis=basis)
    assert fitted.rows_used == rows
    np.testing.assert_allclose(fitted.x, x, rtol=1e-11)


def test_the_data_of_each_nist_file_are_found_under_its_long_preamble(shared):
    for path in (shared / "nist").glob("*.dat"):
        table = lt.read_table(path)
        assert table.names[0] == "y"
        np.testing.assert_equal([table[name] for name in table], np.loadtxt(path, skiprows=60).T)


@pytest.mark.parametrize("name", ["monthly_sales", "pay per month", "pay/month", "candidates"])
def test_an_amount_is_no_month(name):
    table = table_in(f"t,{name}\n1,200001\n2,200105\n3,201012")
    assert table[name].tolist() == [200001, 200105, 201012]
    assert not table_in(f"t,{name}\n1,25000\n2,26000\n3,27000").notes


@pytest.mark.parametrize("name", ["Month", "YearMonth", "year/month", "sale_date", "Date of sale"])
def test_the_names_of_months(name):
    assert table_in(f"{name},b\n202311,1\n202312,2\n202401,3")[name].tolist() == [0, 30, 61]


def test_eight_digits_are_a_day_under_any_name_with_date_in_it():
    assert table_in("obsdate,b\n20240131,1\n20240202,2")["obsdate"].tolist() == [0, 2]


@pytest.mark.parametrize("zero", ["0", "0.00"])
def test_a_bare_zero_among_percentages_is_kept(zero):
    assert table_in(f"t,b\n0,{zero}\n1,5%\n2,10%\n3,16%")["b"].tolist() == [0, 5, 10, 16]


@pytest.mark.parametrize("remarks", [("ok", "5", "bad"), ("", "", "5")])
def test_a_number_among_remarks_does_not_move_the_names(remarks):
    table = table_in("t;b\n1;2;{}\n2;4;{}\n3;7;{}".format(*remarks))
    assert (table["t"].tolist(), table["b"].tolist()) == ([1, 2, 3], [2, 4, 7])


def test_lost_digits_are_seen_before_an_exponent():
    with pytest.raises(lt.InputError, match="differ only in their last digits"):
        table_in("t,y\n" + "".join(f"1.700000000000000{300 * i:03}e18,1\n" for i in range(4)))["t"]
    close = [1 + i * 2.0**-52 for i in range(4)]  # as numpy.savetxt writes them, nothing is lost
    assert table_in("t,y\n" + "".join(f"{t:.18e},1\n" for t in close))["t"].tolist() == close
