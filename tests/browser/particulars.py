"""What is special in each lesson. `test_lessons.py` tries it once the lesson has run."""

from playwright.sync_api import expect


def points_are_added_and_removed_and_the_line_is_scored(tab):
    contest = tab.panel(0)
    expect(contest).to_contain_text("total area of 19")
    tab.drag(contest.locator('[data-name="right"]'), 0, -50)
    expect(contest).not_to_contain_text("total area of 19")
    tab.do(contest.get_by_role("button", name="Move my line to the best").click)
    expect(contest).to_contain_text("total area of 4")

    follower = tab.panel(1)
    tab.do(follower.locator('[data-kind="add"]').click, position={"x": 30, "y": 30})
    expect(follower).to_contain_text("these 6 points")
    tab.do(follower.locator('[data-name="points-0"]').dblclick)
    expect(follower).to_contain_text("these 5 points")
    tab.do(follower.get_by_role("button", name="Undo removal").click)
    expect(follower).to_contain_text("these 6 points")


def dragging_x_to_the_star_reaches_the_bottom(tab):
    bowl = tab.panel(0)
    handle = bowl.locator('[data-name="x"]')
    tab.do(bowl.get_by_role("button", name="Bottom").click)
    expect(bowl).to_contain_text("This is the minimum")
    tab.drag(handle, 60, 0)
    expect(bowl).to_contain_text("a smaller slope")
    tab.drag(handle, -60, 0)
    expect(bowl).to_contain_text("This is the minimum")
    expect(bowl.locator("textarea").nth(2)).to_have_value("0.5 2")


def back_substitution_takes_two_presses(tab):
    split = tab.panel(2)
    tab.do(split.get_by_role("button", name="Solve row 2").click)
    expect(split).to_contain_text("Row 2 holds")
    tab.do(split.get_by_role("button", name="Solve row 1").click)
    expect(split).to_contain_text("‖R₁x − Q₁ᵀb‖² = 0")
    expect(split).to_contain_text("‖Q₂ᵀb‖² = 36")


def turning_the_mirror_moves_the_image(tab):
    panel = tab.panel(0)
    tab.do(panel.locator('[data-name="a"]').press, "ArrowRight")
    expect(panel.get_by_role("textbox").nth(1)).to_have_value("-1.5 4")
    v, a = (panel.locator(f'[data-name="{name}"]') for name in "va")
    tab.drag(v, a.bounding_box()["x"] - v.bounding_box()["x"], 0)
    expect(panel).to_contain_text("Ha = −a")


def the_hunt_ends_and_the_derivation_follows_a(tab):
    hunt = tab.panel(0)
    for _ in range(40):
        tab.do(hunt.get_by_role("slider").press, "ArrowRight")
    expect(hunt).to_contain_text("α = 5: Ha is on the axis")

    derivation = tab.panel(1)
    for line in range(2, 9):
        tab.do(derivation.get_by_role("button", name="Next").click)
        expect(derivation).to_contain_text(f"Line {line} of 9")
    expect(derivation.locator("table")).to_contain_text("(8, 4)")
    tab.drag(derivation.locator('[data-name="a"]'), -130, 0)
    expect(derivation.get_by_role("textbox")).to_have_value("-3 4")
    expect(derivation.locator("table")).to_contain_text("(−8, 4)")
    tab.do(derivation.get_by_role("textbox").fill, "0 0")
    expect(derivation).to_contain_text("No reflection is needed")


def the_whole_algorithm_fits_one_screen(tab):
    listing = tab.page.locator(
        ":is(.jp-OutputArea-output, .output) pre", has_text="def least_squares"
    )
    listing.evaluate("element => element.scrollIntoView({block: 'center'})")
    expect(listing).to_be_in_viewport(ratio=1)


def the_times_are_measured_again_on_request(tab):
    panel = tab.panel(1)
    expect(panel.locator("table")).to_contain_text("25×25")
    tab.do(panel.get_by_role("button", name="Measure with 10 columns").click)
    expect(panel.locator("table")).to_contain_text("25×10")


def switching_the_form_of_gram_schmidt_keeps_the_place(tab):
    panel = tab.panel(2)
    player = panel.locator(".lsq-player")
    for frame in range(1, 10):
        tab.do(player.press, "ArrowRight")
        expect(player).to_have_attribute("data-frame", str(frame))
    expect(panel).to_contain_text("The classical form projects the original column")
    tab.do(panel.get_by_label("Method").select_option, label="modified Gram-Schmidt")
    expect(panel).to_contain_text("The modified form projects the current q̃₃")
    expect(panel).to_contain_text("Column 3 of 3 · Subtract its projection onto q₂")


def the_shortest_x_can_be_reached_by_keys(tab):
    panel = tab.panel(1)
    handle = panel.locator('[data-name="x"]')
    for key in ["ArrowLeft"] * 6 + ["ArrowDown"] * 2:
        tab.do(handle.press, key)
    expect(panel).to_contain_text("this is the shortest best x")


def upload(tab, panel, name, content):
    with tab.page.expect_file_chooser() as chooser:
        panel.get_by_role("button", name="Upload a file").click()
    tab.do(chooser.value.set_files, {"name": name, "mimeType": "text/csv", "buffer": content})


def upload_paste_open_and_save(tab):
    panel = tab.panel(0)

    # More than the 10 MB that one message to the kernel may hold.
    rows = "".join(f"{i:.15e};{3 * i + 7:.15e}\r\n" for i in range(250_000)).replace(".", ",")
    upload(tab, panel, "long.csv", f"Höhe;Druck\r\n{rows}".encode("cp1252"))
    expect(panel).to_contain_text("long.csv: 250,000 points", timeout=90_000)
    expect(panel.locator("tr td:nth-child(2)")).to_have_text(["7", "3"])
    expect(panel.locator("svg").first).to_contain_text("Höhe")

    upload(tab, panel, "empty.csv", b"")
    expect(panel.get_by_role("alert")).to_contain_text("The table is empty")
    expect(panel.get_by_role("button", name="Save")).to_be_disabled()

    pasted = "<img src=x>\t$\\frac$\n1\t6\n2\t5\n2.5\t***\n3\t7\n4\t10"
    tab.do(panel.get_by_label("or paste a table").fill, pasted)
    expect(panel.locator("tr td:nth-child(2)")).to_have_text(["3.5", "1.4"])
    expect(panel).to_contain_text("“$\\frac$” has no value on line 4.")
    expect(panel.locator("img, mjx-container")).to_have_count(0)

    tab.do(panel.get_by_role("button", name="Open in the stepper").click)
    expect(panel.get_by_label("A", exact=True)).to_have_value("1 1; 1 2; 1 3; 1 4")
    player = panel.locator(".lsq-player")
    tab.do(player.press, "End")
    expect(player).not_to_have_attribute("data-frame", "0")

    saved = tab.saved(panel.get_by_role("button", name="Save"))
    expect(panel).to_contain_text("fit-1")
    # A browser's Python has no matplotlib.
    assert (
        saved.get("fit-1/figure.png", b"").startswith(b"\x89PNG")
        or b"<svg" in saved["fit-1/figure.svg"]
    )
    assert b"4 points" in saved["fit-1/report.txt"]
    tab.do(panel.get_by_label("or paste a table").fill, "t,b\n1,2\n2,3\n3,5")
    expect(panel).to_contain_text("pasted table: 3 points")

    upload(tab, panel, "plane.csv", b"p,y,q\n0,4,1\n1,3,0\n2,11,2\n3,10,1\n1,12,3")
    tab.do(panel.get_by_label("and", exact=True).select_option, label="q")
    expect(panel.locator("tr td:nth-child(2)")).to_have_text(["1", "2", "3"])


def a_slip_is_named_and_drawn_and_hints_come_in_stages(tab):
    panel = tab.panel()
    tab.do(panel.get_by_label("A", exact=True).fill, "2 -6; -1 -2; -2 1")
    tab.do(panel.get_by_label("b", exact=True).fill, "-5 -10 15")
    expect(panel.locator(".lsq-task")).to_contain_text("15")
    panel.get_by_label("α₁", exact=True).click()
    tab.do(tab.page.keyboard.type, "sqrt(9)\n5\n2\n1\n")
    expect(panel).to_contain_text("✓ right")
    expect(panel).to_contain_text("The first mistake is in v₁")
    expect(panel).to_contain_text("adding α to every entry")
    expect(panel.locator(".lsq-picture")).to_contain_text("your line")
    tab.do(panel.get_by_role("button", name="Hint for v₁").click)
    expect(panel).to_contain_text("Add α to the first entry")


PARTICULARS = {
    "01": points_are_added_and_removed_and_the_line_is_scored,
    "02": dragging_x_to_the_star_reaches_the_bottom,
    "03": back_substitution_takes_two_presses,
    "04": turning_the_mirror_moves_the_image,
    "05": the_hunt_ends_and_the_derivation_follows_a,
    "06": the_whole_algorithm_fits_one_screen,
    "07": the_times_are_measured_again_on_request,
    "09": switching_the_form_of_gram_schmidt_keeps_the_place,
    "12": upload_paste_open_and_save,
    "13": a_slip_is_named_and_drawn_and_hints_come_in_stages,
    "18": the_shortest_x_can_be_reached_by_keys,
}
