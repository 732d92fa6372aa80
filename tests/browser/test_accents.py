"""Bars and hats, as the browser draws them."""

from io import BytesIO

import numpy as np
import pytest
from matplotlib.image import imread

from lsqteach.view.drawing.style import page_css
from lsqteach.view.text.mathml import mathml


def ink(browser, latex):
    """Of the accent and of what stands under it: the first and the last column with ink."""
    with browser.new_page(viewport={"width": 400, "height": 250}) as page:
        style = f"<style>{page_css()} body {{ margin: 50px; font-size: 100px }}</style>"
        page.set_content(f'<!doctype html>{style}<body class="lsq-page">{mathml(latex)}')
        page.evaluate("document.fonts.load('1em LsqMath')")
        dark = imread(BytesIO(page.screenshot()))[..., 0] < 0.5
    rows = np.flatnonzero(dark.any(axis=1))
    (gap,) = rows[1:][np.diff(rows) > 3]
    return [np.flatnonzero(part.any(axis=0))[[0, -1]] for part in (dark[: gap - 1], dark[gap:])]


@pytest.mark.parametrize("latex", [r"\overline{xyz}", r"\underline{xzx}"])
def test_a_line_is_as_long_as_its_letters(browser, latex):
    upper, lower = ink(browser, latex)
    assert np.abs(upper - lower).max() < 10


@pytest.mark.parametrize("latex", [r"\bar t", r"\hat x", r"\bar A"])
def test_an_accent_stands_clear_of_its_letter_and_leans_with_it(browser, latex):
    accent, letter = ink(browser, latex)
    assert 0 <= accent.mean() - letter.mean() < 20 and np.ptp(accent) < 45
