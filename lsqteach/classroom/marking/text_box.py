"""What a student has typed into a platform's text box, in place of sending a file."""

import re
from html.parser import HTMLParser

_FIELD = re.compile(r"^Submission Field:\s*+(.*)^Comments:", re.MULTILINE | re.DOTALL)
_EMPTY_FIELD = "There is no student submission text data"
_BLOCKS = ("p", "div", "br", "li", "tr", "pre", "h1", "h2", "h3", "h4")
_LEFT_OUT = ("head", "script", "style", "s", "strike", "del", "math")
_NOT_TEXT = ("img", "math")


def typed_in_receipt(receipt: str) -> str:
    """Blackboard puts it among the details of the attempt, as HTML or as it was typed."""
    typed = found[1].strip() if (found := _FIELD.search(receipt)) else ""
    if typed.startswith(_EMPTY_FIELD):
        return ""
    return typed_in_page(typed) if re.search(r"<(p|div|br|pre|span)[ />]", typed) else typed


def typed_in_page(html: str) -> str:
    """Canvas and Moodle give a web page. Canvas's has a heading of its own above the text."""
    page = _TypedPage()
    page.feed(re.sub(r"<body>\s*+<h1>[^<]*+</h1>", "", html, count=1))
    page.close()
    return re.sub(r" *\n[ \n]*", "\n", "".join(page.pieces).replace("\xa0", " ")).strip()


class _TypedPage(HTMLParser):
    """A formula from an editor counts as a picture: without its tags, ½ would read as 12."""

    def __init__(self) -> None:
        super().__init__()
        self.pieces: list[str] = []
        self._left_out = 0  # how many such elements are open

    def handle_starttag(self, tag: str, attrs: object) -> None:
        self._left_out += tag in _LEFT_OUT
        between = {"sup": "^{", "td": " ", "th": " "} | dict.fromkeys(_NOT_TEXT, " <picture> ")
        self.pieces.append("\n" if tag in _BLOCKS else between.get(tag, ""))

    def handle_endtag(self, tag: str) -> None:
        self._left_out = max(self._left_out - (tag in _LEFT_OUT), 0)
        self.pieces.append("\n" if tag in _BLOCKS else "}" if tag == "sup" else "")

    def handle_data(self, data: str) -> None:
        if not self._left_out:
            self.pieces.append(data)
