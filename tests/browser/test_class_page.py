"""A class's page on a phone: from the ID, over a reload, to the marks for the file."""

import csv
import zipfile

from playwright.sync_api import expect

from lsqteach.classroom.key import read_key
from lsqteach.cli import main
from lsqteach.errors import InputError
from lsqteach.publish.live.downloads import gather
from tests.browser.live import LiveTab, WebServer, device, lacks
from tests.browser.test_desk import STICKING_OUT, cell, row, values
from tests.browser.test_lessons import serious_violations

WEEK = """name = "Week 3"
[[problem]]
size = "3x2"
text = "Keep <b>fractions</b> exact."
marks = { alpha1 = 1, x = 3 }
"""
NAME, ID = "Annika Lindqvist", "s1234567"


def contents(folder):
    for path in filter(lambda it: it.is_file(), folder.rglob("*")):
        yield path.read_bytes()
        if path.match("lsqteach-*.zip"):
            with zipfile.ZipFile(path) as archive:
                yield from map(archive.read, archive.namelist())


def test_a_student_works_and_hands_in(browser, tmp_path, monkeypatch, request):
    try:
        gather(None, print)
    except InputError as error:
        lacks(str(error))
    monkeypatch.chdir(tmp_path)
    (tmp_path / "week.toml").write_text(WEEK, encoding="utf-8")
    (tmp_path / "class.txt").write_text(f"{NAME}, {ID}\n", encoding="utf-8")
    assert main(["homework", "--from", "week.toml", "--roster", "class.txt", "--live", "week"]) == 0
    site = tmp_path / "week" / "live"
    assert not any(NAME.encode() in it or ID.encode() in it for it in contents(site))
    key = read_key(tmp_path / "week")
    answers = key.assignment.posed_with(1, key.entries[0].given[0]).exercise.answers
    web = WebServer(site)
    request.addfinalizer(web.stop)

    with device(browser, phone=True) as phone:
        tab = LiveTab(phone.new_page(), web, "")
        page, panel = tab.page, tab.page.locator(".lsq-panel")
        page.get_by_label("Your ID").fill(ID.upper())
        tab.do(page.keyboard.press, "Enter")
        expect(panel).to_contain_text(f"Your ID: {ID.upper()}")
        expect(panel).to_contain_text("Keep <b>fractions</b> exact.")
        cell(panel, "α₁").tap()
        tab.do(page.keyboard.type, f"{answers['alpha1']}\n")
        expect(row(panel, "alpha1")).to_contain_text("✓ right")
        with page.expect_download():
            tab.do(page.get_by_role("button", name="Download my answers").tap)

        tab.reload()
        assert values(panel, "alpha1") == [str(answers["alpha1"])]
        cell(panel, "x, entry 1").tap()
        tab.do(page.keyboard.type, "\n".join(map(str, answers["x"])))  # the last cell is not left
        expect(panel).to_contain_text("Download it again")
        with page.expect_download() as download:
            tab.do(page.get_by_role("button", name="Download my answers").tap)
        download.value.save_as(tmp_path / "in" / download.value.suggested_filename)
        assert panel.evaluate(STICKING_OUT) == serious_violations(page) == tab.faults() == []

    assert main(["mark", "in", "--key", "week", "--out", "out"]) == 0
    (marks,) = csv.DictReader((tmp_path / "out/marks.csv").read_text("utf-8-sig").splitlines())
    assert (marks["id"], marks["score"], marks["result"]) == (ID, "4", "right")
