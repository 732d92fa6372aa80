"""LaTeX as MathML, which a browser typesets at once and with no script.

latex2mathml does the work, but gets much wrong without a word. So plain_latex.py prepares its
input, mending.py corrects its output, and this file refuses what is still wrong.
"""

import html
import re
from functools import lru_cache
from xml.etree.ElementTree import tostring

from latex2mathml.converter import convert_to_element
from latex2mathml.symbols_parser import convert_symbol

from lsqteach.errors import InputError
from lsqteach.view.text.mending import mend
from lsqteach.view.text.plain_latex import plain_latex

_ENVIRONMENTS = r"matrix\*?|smallmatrix|array|cases"
_PARTS = {"mfrac": 2, "msub": 2, "msup": 2, "msubsup": 3, "mroot": 2, "mover": 2, "munder": 2}


@lru_cache(maxsize=4096)
def mathml(latex: str, block: bool = False, macros: str = "") -> str:
    """A `<math>` element. What cannot be typeset raises an InputError that names it.

    `macros` holds the definitions of a notebook's own macros.
    """
    source, classes = plain_latex(macros + latex)
    try:
        math = convert_to_element(source, display="block" if block else "inline")
    except Exception as error:  # its errors share no base class
        raise _refusal(latex, r"Check its braces and its \left and \right") from error
    for name in re.findall(r"\\begin\{([^{}]*)\}", source):
        if not re.fullmatch(_ENVIRONMENTS, name):
            raise _refusal(latex, f"The environment {name} is unknown")
    for element in math.iter():
        if element.get("minsize") and (code := convert_symbol(element.text or "")):
            element.text = chr(int(code, 16))  # a bracket after \big, which it leaves as a macro
        # In text, a backslash may be somebody's own, and shows as it was typed.
        if element.tag != "mtext" and re.fullmatch(r"\\[A-Za-z]+|&", element.text or ""):
            raise _refusal(latex, f"It uses {element.text}, unknown there")
        element.text = html.unescape(element.text or "")
        if len(element) != _PARTS.get(element.tag, len(element)):
            raise _refusal(latex, "A fraction, a root or an index lacks a part")
    for table, names in zip(math.iter("mtable"), classes, strict=False):
        table.attrib.update({"class": names} if names else {})
        table.attrib.update({"displaystyle": "true"} if "lsq-aligned" in names else {})
    mend(math)
    return tostring(math, encoding="unicode", short_empty_elements=False)


def _refusal(latex: str, cause: str) -> InputError:
    return InputError(f'The formula "{" ".join(latex.split())[:80]}" cannot be typeset. {cause}.')
