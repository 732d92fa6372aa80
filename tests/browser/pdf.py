"""What a PDF says, and how large."""

import re
import shutil
import subprocess
import zlib
from math import hypot

import pytest

_OBJECT = re.compile(rb"(?s)(\d+) 0 obj\n(.*?)\nendobj\n")
_OPERATION = re.compile(
    rb"(?<!\S)(?:(?P<stack>[qQ])|(?P<matrix>(?:[-\d.e]+ ){6})(?P<of>cm|Tm)|(?P<font>[\d.]+) Tf"
    rb"|/X(?P<form>\d+) Do|(?P<text>T[jJ]))(?!\S)"
)


def pdf_text(path):
    if not shutil.which("pdftotext"):
        pytest.skip("reading a PDF needs pdftotext (on Debian: apt install poppler-utils)")
    command = ["pdftotext", "-layout", "-enc", "UTF-8", str(path), "-"]
    return subprocess.run(command, capture_output=True, check=True).stdout.decode("utf-8")


def smallest_sizes(pdf):
    """In points, for each page of a PDF that Chromium wrote. Subscripts count like any text."""
    objects = dict(_OBJECT.findall(pdf))

    def sizes(number, scale):
        head, _, rest = objects[number].partition(b"stream\n")
        if b"/Subtype /Image" in head:
            return
        stream = zlib.decompressobj().decompress(rest) if b"/FlateDecode" in head else rest
        saved, font, stretch = [], 0, 1
        for found in _OPERATION.finditer(stream):
            if found["stack"] == b"q":
                saved.append(scale)
            elif found["stack"]:
                scale = saved.pop()
            elif found["matrix"]:
                factor = hypot(*map(float, found["matrix"].split()[:2]))
                scale, stretch = (scale * factor, 1) if found["of"] == b"cm" else (scale, factor)
            elif found["font"]:
                font = float(found["font"])
            elif found["form"]:
                yield from sizes(found["form"], scale)
            else:
                yield font * stretch * scale

    pages = (it for it in objects.values() if re.match(rb"<</Type /Page\b", it))
    return [min(sizes(re.search(rb"/Contents (\d+)", page)[1], 1)) for page in pages]
