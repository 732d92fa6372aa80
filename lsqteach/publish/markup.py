"""Make a notebook's HTML fit for an offline page: images inside it, and nothing to fetch or run."""

import base64
import mimetypes
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from html import escape
from html.parser import HTMLParser
from pathlib import Path, PurePosixPath
from urllib.parse import quote, unquote

_VOID = {"area", "base", "br", "col", "embed", "hr", "img", "input", "link", "meta", "source",
         "track", "wbr"}  # fmt: skip
_NEED_MORE = {"script", "iframe", "object", "embed", "video", "audio", "link"}
_DROPPED = _NEED_MORE | {"base", "meta", "source", "track", "title", "noscript", "template"}
_UNWRAPPED = {"html", "head", "body", "form", "main"}
_FETCHING = {"src", "srcset", "background", "poster", "ping", "formaction"}
_FETCHES = re.compile(r"""@import|image-set|url\(\s*(?!["']?(?:#|data:))""", re.IGNORECASE)
_REMOTE = re.compile(r"(?:https?:|ftp:|mailto:|//)", re.IGNORECASE)


@dataclass(frozen=True)
class Surroundings:
    """What a cell's links and images may refer to."""

    folder: Path
    pages: Mapping[str, str]  # from each exported notebook's file name to that of its page
    attachments: Mapping[str, Mapping[str, str]]
    warn: Callable[[str], None]


def data_address(kind: str, content: str | bytes) -> str:
    """Text is base64 already, as a notebook stores it, unless it is an SVG's source."""
    if isinstance(content, str) and content.lstrip().startswith("<"):
        content = content.encode("utf-8")
    coded = content if isinstance(content, str) else base64.b64encode(content).decode("ascii")
    return f"data:{kind};base64,{''.join(coded.split())}"


def offline_html(html: str, surroundings: Surroundings) -> str:
    """Every element is closed in it too, so that one cell's slip cannot spoil the page."""
    rewriter = _Rewriter(surroundings)
    rewriter.feed(html)
    rewriter.close()
    while rewriter.open:
        rewriter.handle_endtag(rewriter.open[-1])
    return "".join(rewriter.written)


class _Rewriter(HTMLParser):
    def __init__(self, surroundings: Surroundings) -> None:
        super().__init__()
        self.around = surroundings
        self.written: list[str] = []
        self.open: list[str] = []

    @property
    def dropping(self) -> bool:
        return not _DROPPED.isdisjoint(self.open)

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        given = {name: value or "" for name, value in attrs}
        if tag in _NEED_MORE and not self.dropping:
            self.around.warn(f"Its <{tag}> is left out, since the pages fetch and run nothing.")
            if _REMOTE.match(address := given.get("src", "")) and tag != "script":
                self.written.append(_link(address, address))
        if not self.dropping and tag not in _DROPPED | _UNWRAPPED:
            is_image = tag == "img" or (tag == "image" and "svg" not in self.open)
            self.written.append(self._image(given) if is_image else self._opening(tag, given))
        if tag not in _VOID:
            self.open.append(tag)

    def handle_endtag(self, tag: str) -> None:
        while tag in self.open:
            if not self.dropping and self.open[-1] not in _UNWRAPPED:
                self.written.append(f"</{self.open[-1]}>")
            if self.open.pop() == tag:
                break

    def handle_data(self, data: str) -> None:
        if self.dropping:
            return
        if self.open[-1:] != ["style"]:
            self.written.append(escape(data, quote=False))
        elif not _FETCHES.search(data):
            self.written.append(data.replace("<", r"\3c "))

    def _opening(self, tag: str, given: dict[str, str], source: str = "") -> str:
        kept = {"src": source} if source else {}
        for name, value in given.items():
            if name.endswith("href"):
                local = value if value.startswith(("#", "data:image/")) else ""
                if target := self._target(value) if tag == "a" else local:
                    kept[name] = target
            elif not (name in _FETCHING or name.startswith("on") or _FETCHES.search(value)):
                kept[name] = value
        return f"<{tag}" + "".join(f' {n}="{escape(v)}"' for n, v in kept.items()) + ">"

    def _target(self, address: str) -> str:
        """Where a link leads in the site. With nowhere to go, it becomes plain words."""
        if _REMOTE.match(address) or address.startswith("#"):
            return address
        path, mark, place = address.partition("#")
        name = PurePosixPath(unquote(path)).name
        if name in self.around.pages:
            return quote(self.around.pages[name]) + mark + place
        if not name.endswith(".ipynb"):
            self.around.warn(f"The link to {address[:80]} is left out: it is not in the site.")
        return ""

    def _image(self, given: dict[str, str]) -> str:
        address, words = given.get("src", ""), given.setdefault("alt", "")
        if _REMOTE.match(address):
            self.around.warn(
                f"The picture {address} became a link. To show it, save it beside the notebook."
            )
            return _link(address, f"Picture: {words or address}")
        if source := self._embedded(address):
            return self._opening("img", given, source)
        self.around.warn(f"The picture {address[:80]} was not found.")
        return f"<em>(Missing picture: {escape(words or address)})</em>"

    def _embedded(self, address: str) -> str:
        if address.startswith("data:image/"):
            return address
        if address.startswith("attachment:"):
            forms = self.around.attachments.get(unquote(address.partition(":")[2]), {})
            return next((data_address(kind, content) for kind, content in forms.items()), "")
        path = self.around.folder / unquote(address.partition("?")[0])
        kind = mimetypes.guess_type(path.name)[0] or ""
        is_picture = kind.startswith("image/") and path.is_file()
        return data_address(kind, path.read_bytes()) if is_picture else ""


def _link(address: str, words: str) -> str:
    return f'<a href="{escape(address)}">{escape(words)}</a>'
