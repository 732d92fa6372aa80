"""What we draw without matplotlib and Pillow, against those two."""

import base64
import io
import re
from itertools import product
from xml.etree import ElementTree

import numpy as np
from matplotlib import colormaps
from matplotlib.ticker import MaxNLocator
from PIL import Image

from lsqteach.view.drawing.colours import VIRIDIS, colours
from lsqteach.view.drawing.drawing import Drawing, Label
from lsqteach.view.drawing.heatmap import heatmap
from lsqteach.view.drawing.plot import round_numbers
from lsqteach.view.drawing.svg import svg, svg_file


def test_the_colour_maps():
    shares = np.linspace(-1, 1, 255)
    assert np.abs(colours(shares) - 255 * colormaps["RdBu_r"](0.5 + 0.44 * shares)[:, :3]).max() < 3
    assert np.abs(VIRIDIS - 255 * colormaps["viridis"](np.arange(256))[:, :3]).max() < 14


def test_the_ticks():
    rng = np.random.default_rng(0)
    for _ in range(500):
        low, high = np.sort(rng.standard_normal(2)) * 10.0 ** rng.integers(-200, 200)
        most = int(rng.integers(2, 12))
        theirs = MaxNLocator(most, steps=[1, 2, 5, 10]).tick_values(low, high)
        theirs = theirs[(low <= theirs) & (theirs <= high)]
        assert np.allclose(round_numbers(low, high, most), theirs, rtol=1e-9, atol=0)
    assert round_numbers(1, 1, 5) == round_numbers(-1.7e308, 1.7e308, 5) == []


def test_a_raster_reads_back():
    rgb, drawing = np.random.default_rng(0).integers(0, 256, (7, 5, 3), np.uint8), Drawing(9, 9, "")
    drawing.raster((0, 0, 9, 9), rgb)
    png = base64.b64decode(re.search(r'base64,([^"]*)', svg(drawing))[1])
    Image.open(io.BytesIO(png)).verify()
    assert np.array_equal(Image.open(io.BytesIO(png)), rgb)


def test_a_file_has_its_own_colours_and_keeps_text_as_text():
    drawing, words = Drawing(90, 40, "<alt>"), '<b fill="var(--lsq-none)">&'
    drawing.text((5, 5), words, "householder")
    root = ElementTree.fromstring(svg_file([drawing, drawing]))
    texts = [(text.text, text.get("fill")) for text in root.iterfind(".//{*}text")]
    assert root.get("viewBox") == "0 0 180 40" and texts == [(words, "#0b62b8")] * 2


def test_a_label_at_the_edge_moves_inside():
    drawing = Drawing(100, 50, "")
    drawing.text((98, 49), "1234", size=20)  # Arial's digits are 0.556 of its size wide
    drawing.text((101, 25), "outside")
    ((label, _),) = drawing.shapes
    assert np.allclose(label.at, (100 - 2 * 0.556 * 20, 40))


def test_the_names_of_two_arrows_with_one_tip_do_not_meet():
    for tip in ((90, 90), (90, 2), (90, 198)):
        drawing = Drawing(200, 200, "")
        for name in ("a", "Ha"):
            drawing.name_arrow((50, 100), tip, name, "a")
        first, second = (label.at[1] for label, _ in drawing.shapes)
        assert abs(first - second) >= 15


def test_a_heatmap_drops_digits_and_keeps_its_font():
    rng = np.random.default_rng(0)
    for m, n in product((2, 5, 9, 13), repeat=2):
        M = rng.standard_normal((m, n)) * 10.0 ** rng.integers(-2, 2, (m, n))
        labels = [shape for shape, _ in heatmap(M, "M").shapes if isinstance(shape, Label)]
        assert min(label.size for label in labels) >= 14
        assert len(labels) > m * n or max(m, n) == 13
