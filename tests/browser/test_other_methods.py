from playwright.sync_api import expect


def test_switching_the_form_of_gram_schmidt_keeps_the_place(open_notebook):
    panel = open_notebook("09-gram-schmidt.ipynb").run_all().panel(2)
    player = panel.locator(".lsq-player")
    for frame in range(1, 10):
        player.press("ArrowRight")
        expect(player).to_have_attribute("data-frame", str(frame))
    expect(panel).to_contain_text("The classical form measures on a₃")
    panel.get_by_label("Method").select_option(label="modified Gram-Schmidt")
    expect(panel).to_contain_text("The modified form measures on v")
    expect(panel).to_contain_text("Column 3 of 3 · Take away its part along q₂")


def test_the_shortest_x_can_be_reached_by_keys(open_notebook):
    panel = open_notebook("11-beyond.ipynb").run_all().panel(2)
    handle = panel.locator('[data-name="x"]')
    for key in ["ArrowLeft"] * 6 + ["ArrowDown"] * 2:
        handle.press(key)
    expect(panel).to_contain_text("this is the shortest best x")
