"""A piece of HTML from the kernel, whose buttons and fields report back to it."""

import os
from collections.abc import Callable, Mapping, Sequence
from dataclasses import asdict, dataclass, field
from html import escape
from typing import Any

import ipywidgets
import traitlets

from lsqteach.errors import InputError
from lsqteach.view.stills import NO_STILLS
from lsqteach.view.text.prose import Typesetter
from lsqteach.view.text.spoken import spoken
from lsqteach.view.widgets.assets import View, script
from lsqteach.view.widgets.panel import OFFLINE_SWITCH, Panel

PRINTED_TYPE = "application/vnd.lsqteach.printed+json"
"""For the export, an output of a `CardPanel` holds its `Printed`."""


@dataclass(frozen=True)
class Press:
    """A button, or "type" for a field that was left. Each comes with what all the fields hold."""

    action: str
    value: str = ""
    fields: Mapping[str, str] = field(default_factory=dict)


class Card(View):
    _esm = script("card.js", __package__, "keypad.js")
    shown = traitlets.Dict().tag(sync=True)

    def __init__(self, on_press: Callable[[Press], None]) -> None:
        super().__init__(shown={"key": "", "html": ""})
        self._on_press = on_press
        self.on_msg(self._answer)

    def show(self, key: str, html: str) -> None:
        """While the key stays the same, what the student has typed in a field stays there."""
        self.shown = {"key": key, "html": html}

    def _answer(self, _: object, message: dict[str, Any], buffers: object) -> None:
        if message["key"] == self.shown["key"]:  # or it was meant for what is no longer shown
            self._on_press(Press(message["action"], message["value"], message["fields"]))


@dataclass(frozen=True)
class Printed:
    """What stands in a widget's place where no Python runs: Markdown, with a folded answer."""

    words: str
    answer: str = ""
    title: str = "Solution"
    covers: int = 0  # of the cells after it, which would give the answer away
    recap: str = ""  # the question in short, for a slide that has only the answer
    parts: Sequence[tuple[str, str, str]] = ()  # of several problems: words, recap and answer

    @property
    def markdown(self) -> str:
        if not self.answer:
            return self.words
        fold = f"<details><summary>{self.title}</summary>\n\n{self.answer}\n\n</details>"
        return f'<div class="lsq-question">\n\n{self.words}\n\n{fold}\n\n</div>'


class CardPanel(Panel):
    """A panel of words. Its double is not a picture, but what `printed` gives."""

    def __init__(self, children: Sequence[ipywidgets.Widget]) -> None:
        super().__init__(children)
        self.add_class("lsq-cards")

    def printed(self) -> Printed:
        raise NotImplementedError

    def __repr__(self) -> str:
        return f"<{type(self).__name__}: a widget, which runs in Jupyter>"

    def _repr_mimebundle_(self, **kwargs: Any) -> tuple[dict[str, Any], dict[str, Any]]:
        bundle = super(Panel, self)._repr_mimebundle_(**kwargs)
        if os.environ.get(OFFLINE_SWITCH):
            bundle[PRINTED_TYPE] = asdict(self.printed())
        if not os.environ.get(NO_STILLS):
            bundle["text/markdown"] = self.printed().markdown
        return bundle, {}


def card_button(
    content: str, action: str, value: object = "", style: str = "", **attributes: object
) -> str:
    """`content` is HTML. `then="x"` names the action of the button that takes over the focus."""
    named = {f"data-{name}" if name == "then" else name: it for name, it in attributes.items()}
    named |= {"class": style, "data-action": action, "data-value": value}
    if "<math" in content:
        named.setdefault("aria_label", spoken(content))
    more = "".join(
        f' {name.replace("_", "-")}="{escape(str(it))}"' for name, it in named.items() if it != ""
    )
    return f'<button type="button"{more}>{content}</button>'


def prose_html(markdown: str) -> str:
    """Of an author's words, never of a student's. A faulty formula raises an InputError."""
    return Typesetter(_refuse).markdown(markdown)


def line_html(markdown: str) -> str:
    """The same without its paragraph, to stand in a button or a label."""
    return prose_html(markdown).replace("<p>", "").replace("</p>", " ").strip()


def _refuse(warning: str) -> None:
    raise InputError(warning.removesuffix(" It is shown as it was typed."))
