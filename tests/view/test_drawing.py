"""What we draw without matplotlib and Pillow, against those two."""

import base64
import io
import re
from xml.etree import ElementTree

import numpy as np
from matplotlib import colormaps
from matplotlib.ticker import MaxNLocator
from PIL import Image

from lsqteach.view.drawing.colours import VIRIDIS, colours
from lsqteach.view.drawing.drawing import Drawing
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
