"""latex2mathml's elements, changed so that Chromium draws them as LaTeX would."""

import re
import unicodedata
from contextlib import suppress
from itertools import pairwise
from xml.etree.ElementTree import Element

_KEPT = {
    "accent", "accentunder", "class", "columnspan", "depth", "display", "displaystyle", "fence",
    "form", "height", "largeop", "linethickness", "lspace", "mathbackground", "mathcolor",
    "mathsize", "mathvariant", "maxsize", "minsize", "movablelimits", "rspace", "scriptlevel",
    "stretchy", "width",
}  # fmt: skip
_INDEXED = {"msub", "msup", "msubsup", "munder", "munderover"}
_KINDS = dict.fromkeys("±∓⟵⟶⟷⟸⟹⟺⟼⩽⩾⪯⪰•⟂⧵†⨁", "mo") | dict.fromkeys(
    "…∂∞∅∇∀∃∠", "mi"
)  # come as the other
_TWINS = {"⧵": "∖", "⟂": "⊥"}  # few fonts have the first of each
_SIGNS = set("−+±∓")
_CLOSING = set(")]}|‖⟩!′⋯")
_BARS = ("‖", "|")
_NOT = "⧸"
_ACCENTS = {"^": "\u02c6", "~": "\u02dc", "¯": "¯"}  # the forms that Chromium sets in their place
_WIDE_HAT = "\u0302"
_LINES = {"mover": "lsq-overlined", "munder": "lsq-underlined"}
_TALL = set("bdfhikltβδθλϕψξζ")
_FUNCTION = re.compile(r"(arc)?(sin|cos|tan|cot|sec|csc)h?|exp|log|ln|lg|det|dim|ker|arg|deg")
_LIMITED = {"min", "max", "lim", "sup", "inf", "⋃", "⋂", "⨁", "⨂"}


def mend(math: Element) -> None:
    for element in math.iter():
        _mend_negations(element)
        _mend(element)


def _mend(element: Element) -> None:
    text = element.text or ""
    if element.tag == "mtable":
        _mend_rules(element)
    if side := element.get("columnalign"):
        element.set("class", f"{element.get('class', '')} lsq-{side}".strip())
    if element.tag in ("mi", "mo"):
        element.tag, element.text = _KINDS.get(text, element.tag), _TWINS.get(text, text)
    if text == "⟂":
        element.attrib = {"lspace": "0.28em", "rspace": "0.28em", **element.attrib}
    if element.tag in _LINES:
        _mend_accent(element)
    if element.tag in _INDEXED:
        _mend_indices(element)
    if element.tag == "menclose":
        is_box = element.get("notation") == "box"
        element.tag, element.attrib = "mrow", {"class": "lsq-boxed" if is_box else "lsq-struck"}
    if element.tag == "mo" and text in (*_BARS, "/", ".") and not element.get("rspace"):
        element.attrib.update(lspace="0", rspace="0")
    if element.tag == "mtext":
        element.text = re.sub(r"\\([%&#_$])", r"\1", text)
    if _is_function(element) and element.tag in ("mi", "mo"):
        element.tag = "mo"
        element.attrib.update(lspace="0", rspace="0.1em")
    if (variant := element.get("mathvariant", "normal")) != "normal":
        element.text = "".join(_styled(letter, variant) for letter in element.text or "")
    if element.tag in ("mrow", "mtd", "math", "mstyle"):
        _mend_signs(element)
    element.attrib = {name: value for name, value in element.attrib.items() if name in _KEPT}
    if element.tag == "mi" and re.fullmatch("[Α-Ω]", element.text or ""):
        element.set("mathvariant", "normal")
    if element.text == "κ":  # the maths font's own is easily taken for an x
        element.attrib.update(mathvariant="normal", style="font:italic 1.05em Times,serif")


def _mend_negations(row: Element) -> None:
    """\\not comes as a slash that few fonts have, and without it a ≰ b would read a ≤ b."""
    for slash, sign in pairwise(list(row)):
        if slash.tag == "mpadded" and "".join(slash.itertext()) == _NOT:
            row.remove(slash)
            negated = unicodedata.normalize("NFC", f"{sign.text}\u0338")
            if len(negated) == 1 and sign.text:
                sign.text = negated
            else:
                sign.set("class", "lsq-struck")


def _mend_accent(element: Element) -> None:
    base, accent = element
    letters = "".join(base.itertext())
    if accent.text in ("―", "‾", "_"):  # a line of the font's would not stretch
        element.tag, element.attrib = "mrow", {"class": _LINES[element.tag]}
        element.remove(accent)
    elif element.tag == "mover" and accent.text in _ACCENTS:
        is_wide = accent.text == "^" and len(letters) > 1
        accent.text = _WIDE_HAT if is_wide else _ACCENTS[accent.text or ""]
        accent.attrib = {"stretchy": str(is_wide).lower()}
        element.set("accent", "true")
        # The top of an italic letter stands to the right of its middle.
        if len(letters) == 1 and not any(it.get("mathvariant") for it in base.iter()):
            accent.set(
                "class", "lsq-lean-far" if letters in _TALL or letters.isupper() else "lsq-lean"
            )


def _mend_indices(element: Element) -> None:
    """As in print, an index is set tight, and in a displayed formula it stands under min or max."""
    base, *indices = element
    for sign in (sign for index in indices for sign in index.iter("mo")):
        sign.attrib.update(lspace="0", rspace="0")
    if element.tag == "msub" and (base.text in _LIMITED or base.get("movablelimits")):
        element.tag = "munder"
        base.set("movablelimits", "true")


def _mend_rules(table: Element) -> None:
    columns, rows = (table.get(name, "").split() for name in ("columnlines", "rowlines"))
    for i, row in enumerate(table):
        for j, cell in enumerate(row):
            ruled = {"lsq-rule": columns[j : j + 1], "lsq-rule-under": rows[i : i + 1]}
            if names := [name for name, rule in ruled.items() if rule not in ([], ["none"])]:
                cell.set("class", " ".join(names))


def _styled(letter: str, variant: str) -> str:
    """Unicode's bold or script form of a letter, since Chromium ignores `mathvariant`."""
    name = re.sub(r"LATIN |GREEK |LETTER ", "", unicodedata.name(letter, ""))
    style = variant.upper().replace("D-I", "D I")
    # ℝ, ℒ, ℜ and a few more are older than the rest of their alphabets, and are named otherwise.
    for full in (
        f"MATHEMATICAL {style} {name}",
        f"{style.replace('FRAKTUR', 'BLACK-LETTER')} {name}",
    ):
        with suppress(KeyError):
            return unicodedata.lookup(full)
    return letter


def _mend_signs(row: Element) -> None:
    """The minus in "= −5" belongs to the 5, and takes no space as it does in "3 − 5"."""
    bars = dict.fromkeys(_BARS, 0)
    for before, this in pairwise(row):
        for bar in bars:
            bars[bar] += sum(inner.text == bar for inner in before.iter())
        opens = before.text not in _CLOSING or bars.get(before.text or "", 0) % 2 == 1
        if this.text in _SIGNS and (before.tag == "mspace" or (before.tag == "mo" and opens)):
            this.attrib.update(lspace="0", rspace="0")
        if (before.tag not in ("mo", "mspace") or before.text == ")") and _is_function(this):
            this.set("class", "lsq-function")
        if (before.text, this.text) == (":", "="):
            before.tag, before.attrib = "mo", {"lspace": "0.28em", "rspace": "0"}
            this.set("lspace", "0")


def _is_function(element: Element) -> bool:
    text = element.text or ""
    return text.isalpha() and (element.tag == "mo" or bool(_FUNCTION.fullmatch(text)))
