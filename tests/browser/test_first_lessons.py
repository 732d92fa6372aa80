"""What is special in lessons 1 to 3, in real JupyterLab."""

from playwright.sync_api import expect


def test_points_are_added_and_removed_and_the_line_is_scored(open_notebook):
    tab = open_notebook("01-problem.ipynb").run_all()
    contest = tab.panel(0)
    expect(contest).to_contain_text("total area of 19")
    tab.drag(contest.locator('[data-name="right"]'), 0, -50)
    expect(contest).not_to_contain_text("total area of 19")
    contest.get_by_role("button", name="Move my line to the best").click()
    expect(contest).to_contain_text("total area of 4")

    follower = tab.panel(1)
    follower.locator('[data-kind="add"]').click(position={"x": 30, "y": 30})
    expect(follower).to_contain_text("these 6 points")
    follower.locator('[data-name="points-0"]').dblclick()
    expect(follower).to_contain_text("these 5 points")


def test_dragging_x_to_the_star_reaches_the_bottom(open_notebook):
    tab = open_notebook("02-normal-equations.ipynb").run_all()
    bowl = tab.panel(0)
    handle = bowl.locator('[data-name="x"]')
    bowl.get_by_role("button", name="Bottom").click()
    expect(bowl).to_contain_text("This is the bottom")
    tab.drag(handle, 60, 0)
    expect(bowl).to_contain_text("a smaller slope")
    tab.settle()  # the words come before the last frame of the drag, which replaces the handle
    tab.drag(handle, -60, 0)
    expect(bowl).to_contain_text("This is the bottom")
    expect(bowl.locator("textarea").nth(2)).to_have_value("0.5 2")


def test_back_substitution_takes_two_presses(open_notebook):
    split = open_notebook("03-why-qr.ipynb").run_all().panel(2)
    split.get_by_role("button", name="Solve row 2").click()
    expect(split).to_contain_text("Row 2 holds")
    split.get_by_role("button", name="Solve row 1").click()
    expect(split).to_contain_text("‖R₁x − Q₁ᵀb‖² = 0")
    expect(split).to_contain_text("‖Q₂ᵀb‖² = 36")
