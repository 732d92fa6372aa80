"""Lesson 13: staged help, and entries that outlive the page and the kernel."""

from playwright.sync_api import expect


def test_help_comes_in_stages_and_entries_survive_a_reload_and_a_restart(open_notebook):
    tab = open_notebook("13-practice.ipynb").run_all()
    panel = tab.panel()
    panel.get_by_label("A", exact=True).fill("2 -6; -1 -2; -2 1")
    panel.get_by_label("b", exact=True).fill("-5 -10 15")
    expect(panel.locator(".lsq-frame")).to_contain_text("15")
    panel.get_by_label("α₁").fill("sqrt(9)")
    expect(panel).to_contain_text("✓ right")
    panel.get_by_label("v₁").fill("5 2 1")
    expect(panel).to_contain_text("The first mistake is in v₁")
    expect(panel).not_to_contain_text("every entry")
    panel.get_by_role("button", name="Hint").click()
    expect(panel).to_contain_text("adding α to every entry")
    expect(panel.locator(".lsq-picture")).to_contain_text("your mirror")
    panel.get_by_role("button", name="Show the worked step").click()
    expect(panel).to_contain_text("The way to v₁")

    tab.command("docmanager:save")
    tab.page.reload()
    tab.wait_until_ready()
    expect(tab.panel().get_by_label("v₁")).to_have_value("5 2 1")

    tab.page.evaluate("() => window.jupyterapp.shell.currentWidget.sessionContext.restartKernel()")
    tab.wait_until_ready()
    tab.command("notebook:clear-all-cell-outputs")
    tab.watch_kernel()
    panel = tab.run_all().panel()
    expect(panel.get_by_label("α₁")).to_have_value("sqrt(9)")
    expect(panel).to_contain_text("The first mistake is in v₁")
    panel.get_by_label("v₁").fill("5 -1 -2")
    expect(panel).to_contain_text("Right so far")
