"""The data lesson in JupyterLab: upload, paste, open in the stepper, save."""

from playwright.sync_api import expect


def upload(tab, panel, name, content):
    with tab.page.expect_file_chooser() as chooser:
        panel.get_by_role("button", name="Upload a file").click()
    chooser.value.set_files({"name": name, "mimeType": "text/csv", "buffer": content})


def test_upload_paste_open_and_save(open_notebook, server):
    tab = open_notebook("12-your-data.ipynb").run_all()
    panel = tab.panel(0)

    # More than the 10 MB that one message to the kernel may hold.
    rows = "".join(f"{i:.15e};{3 * i + 7:.15e}\r\n" for i in range(250_000)).replace(".", ",")
    upload(tab, panel, "long.csv", f"Höhe;Druck\r\n{rows}".encode("cp1252"))
    expect(panel).to_contain_text("long.csv: 250,000 points", timeout=90_000)
    expect(panel.locator("tr td:nth-child(2)")).to_have_text(["7", "3"])
    expect(panel.locator("svg").first).to_contain_text("Höhe")

    upload(tab, panel, "empty.csv", b"")
    expect(panel.get_by_role("alert")).to_contain_text("The table is empty")
    expect(panel).to_contain_text("long.csv: 250,000 points")

    pasted = "<img src=x>\t$\\frac$\n1\t6\n2\t5\n2.5\t***\n3\t7\n4\t10"
    panel.get_by_label("or paste a table").fill(pasted)
    expect(panel.locator("tr td:nth-child(2)")).to_have_text(["3.5", "1.4"])
    expect(panel).to_contain_text("“$\\frac$” has no value on line 4.")
    expect(panel.locator("img, mjx-container")).to_have_count(0)

    panel.get_by_role("button", name="Open in the stepper").click()
    expect(panel.get_by_label("A", exact=True)).to_have_value("1 1; 1 2; 1 3; 1 4")
    player = panel.locator(".lsq-player")
    player.press("End")
    expect(player).not_to_have_attribute("data-frame", "0")

    panel.get_by_role("button", name="Save").click()
    expect(panel).to_contain_text("fit-1")
    assert (server.lessons / "fit-1" / "figure.png").read_bytes().startswith(b"\x89PNG")
    assert "4 points" in (server.lessons / "fit-1" / "report.txt").read_text(encoding="utf-8")
