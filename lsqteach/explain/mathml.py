"""LaTeX as MathML, which a browser typesets at once and with no script.

latex2mathml does the work. This file mends what it gets wrong without a word: it garbles
`aligned`, passes unknown macros through, leaves text unescaped, and writes attributes that
Chromium does not read.
"""

import html
import re
from xml.etree.ElementTree import Element, tostring

from latex2mathml.converter import convert_to_element

from lsqteach.maths.errors import InputError

_ROWS = {"aligned": "rlrlrl", "align": "rlrlrl", "split": "rl", "gathered": "c", "gather": "c"}
_KEPT = {
    "accent", "accentunder", "columnspan", "depth", "display", "displaystyle", "fence", "form",
    "height", "largeop", "linethickness", "lspace", "mathcolor", "mathsize", "mathvariant",
    "maxsize", "minsize", "movablelimits", "rspace", "scriptlevel", "stretchy", "width",
}  # fmt: skip
_SIGNS = set("−+±∓")
_CLOSING = set(")]}|‖⟩!′")


def mathml(latex: str, block: bool = False) -> str:
    """A `<math>` element. What cannot be typeset raises an InputError that names it."""
    source, derivation = _aligned_as_array(latex)
    try:
        math = convert_to_element(source, display="block" if block else "inline")
    except Exception as error:  # its errors share no base class
        raise InputError(
            f"The formula {latex[:80]!r} cannot be typeset. Check its braces and its \\left and "
            "\\right."
        ) from error
    for element in math.iter():
        element.text = html.unescape(element.text or "")
        if element.tag in ("mi", "mo") and re.fullmatch(r"\\[A-Za-z]+|&", element.text):
            raise InputError(f"The formula {latex[:80]!r} uses {element.text}, unknown there.")
    for element in math.iter():
        _mend(element)
    if derivation and (table := math.find(".//mtable")) is not None:
        table.attrib.update({"class": "lsq-aligned", "displaystyle": "true"})
    return tostring(math, encoding="unicode", short_empty_elements=False)


def _aligned_as_array(latex: str) -> tuple[str, bool]:
    latex = re.sub(r"\\(begin|end)\{equation\*?\}", "", latex)
    names = rf"\{{({'|'.join(_ROWS)})\*?\}}"
    latex, count = re.subn(
        rf"\\begin{names}", lambda m: rf"\begin{{array}}{{{_ROWS[m[1]]}}}", latex
    )
    return re.sub(rf"\\end{names}", r"\\end{array}", latex), count > 0


def _mend(element: Element) -> None:
    if element.tag == "mtable":
        rules = element.get("columnlines", "").split()
        for row in element:
            for cell, rule in zip(row, rules, strict=False):
                if rule == "solid":
                    cell.set("class", "lsq-rule")
    if side := element.get("columnalign"):
        element.set("class", f"{element.get('class', '')} lsq-{side}".strip())
    if element.tag == "menclose":
        element.tag, element.attrib = "mrow", {"class": "lsq-boxed"}
    if element.tag == "mo" and (element.text == "‖" or (element.text or "").isalpha()):
        element.attrib.update(lspace="0", rspace="0" if element.text == "‖" else "0.1em")
    if element.tag in ("mrow", "mtd", "math"):
        _mend_signs(element)
    element.attrib = {k: v for k, v in element.attrib.items() if k in _KEPT or k == "class"}


def _mend_signs(row: Element) -> None:
    """The minus in "= −5" belongs to the 5, and takes no space as it does in "3 − 5"."""
    bars = 0
    for before, this in zip(row, row[1:], strict=False):
        bars += sum(inner.text == "‖" for inner in before.iter())
        opens = before.text not in _CLOSING or (before.text == "‖" and bars % 2 == 1)
        if this.text in _SIGNS and (before.tag == "mspace" or (before.tag == "mo" and opens)):
            this.attrib.update(lspace="0", rspace="0")
