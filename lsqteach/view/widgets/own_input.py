"""Keeps what a student types into a panel, and brings it back when its cell is run again."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

import ipywidgets

from lsqteach.keeping.typed_fields import SHELVED, TypedFields
from lsqteach.view.widgets.controls import Message, button

Texts = dict[str, str]
MOST_CHARACTERS = 500_000  # for one panel, since the whole file is written at every key press


@dataclass(frozen=True)
class Captions:
    """What the bar says of the student's own texts, and what its button for the way back says."""

    in_use: str = "Your own input is in use. The lesson's text speaks of other numbers."
    unused: str = "The lesson's input is in use. Your own is kept."
    mixed: str = "This is not the lesson's input. Your own is kept."
    back: str = "Use the lesson's"


@dataclass(frozen=True)
class Inputs:
    """A panel's description of what can be typed into it.

    `call` tells it from the notebook's other panels, and must be the same on every device. `watch`
    connects its controls to the keeper. Without `captions`, the bar shows only trouble.
    """

    call: object
    read: Callable[[], Texts]
    write: Callable[[Texts], None]
    watch: Callable[["InputKeeper"], None]
    captions: Captions | None = Captions()


def is_from_browser(control: ipywidgets.Widget) -> bool:
    """Whether the change that is now being reported came from the front end, and not from code."""
    return bool(control._property_lock)


class InputKeeper:
    """`called` is what the cell's code gave, and `own` what the student last typed, if anything."""

    def __init__(self, panel: ipywidgets.Box, inputs: Inputs, file: TypedFields, key: str) -> None:
        self._panel, self._inputs, self._file, self._key = panel, inputs, file, key
        self.called = inputs.read()
        self._chosen = dict(self.called)  # what is on the screen, but for what later code has set
        self._is_paused, self._unshown = False, ""
        self.bar: OwnInputBar | None = None
        known = file.trouble  # which an earlier panel has told already
        file.load()
        sheet = file.sheets.get(key, {})
        found = {name: sheet[name] for name in self.called if name in sheet}
        self.own: Texts | None = self.called | found if found else None
        self._unsaved = file.trouble if self.own or file.trouble != known else ""
        if self.own and SHELVED not in sheet:
            self._show(self.own)
        inputs.watch(self)
        self._tell(on_top=True)

    def watch(self, control: ipywidgets.Widget, *names: str) -> None:
        """A change that the student makes in this control is typing into these texts."""

        def changed(change: Any) -> None:
            if names and is_from_browser(control):
                self.typed(names)
            elif self.bar:
                self._tell()

        control.observe(changed, "value")

    def typed(self, names: Iterable[str]) -> None:
        """The texts beside these are kept with them, since a b may fit no other A."""
        now = self._inputs.read()
        self._chosen |= {name: now[name] for name in names if name in now}
        self.own = dict(self._chosen) if self._chosen != self.called else None
        self._unshown = ""
        self._save(self.own or {})
        self._tell()

    def chose(self, names: Iterable[str]) -> None:
        """An example, a button or a drag has set these. That alone replaces nothing typed."""
        if not self._is_paused:
            now = self._inputs.read()
            self._chosen |= {name: now[name] for name in names if name in now}

    def use_own(self) -> None:
        if self.own:
            self._show(self.own)
            self._save(self.own)
            self._tell()

    def use_called(self) -> None:
        self._show(self.called)
        if self.own:
            self._save(self.own | {SHELVED: "yes"})
        self._tell()

    def forget(self) -> None:
        self.own, self._unshown = None, ""
        self._save({})
        self._tell()

    @contextmanager
    def as_called(self) -> Iterator[None]:
        """For a lesson's own checks, which the student's texts must neither fail nor hold up."""
        if self._is_paused:
            yield
            return
        before, self._is_paused = self._inputs.read(), True
        swaps = self.own is not None and before != self.called
        try:
            if swaps:
                self._inputs.write(self.called)
            yield
        finally:
            if swaps:
                self._show(before, is_chosen=False)
            self._is_paused = False
            self._tell()

    def _show(self, texts: Texts, is_chosen: bool = True) -> None:
        self._unshown = ""
        try:
            self._inputs.write(texts)
        except Exception as error:  # or a text that breaks the panel would fail every later run
            self._inputs.write(texts := self.called)
            self._unshown = f"Your own input cannot be shown ({type(error).__name__})."
        if is_chosen:
            self._chosen = dict(texts)

    def _save(self, sheet: Mapping[str, str]) -> None:
        if sum(map(len, sheet.values())) > MOST_CHARACTERS:
            self._unsaved = (
                f"Your input has more than {MOST_CHARACTERS:,} characters, and is not being saved. "
                "Keep it in a file."
            )
        else:
            self._file.replace(self._key, sheet)
            self._unsaved = self._file.trouble

    def _tell(self, on_top: bool = False) -> None:
        """A bar that appears while the student types goes beneath, where it moves nothing."""
        if self._is_paused:
            return
        captions = self._inputs.captions if self.own else None
        trouble = self._unshown or self._unsaved
        if self.bar is None and (captions or trouble):
            self.bar, rest = OwnInputBar(self), self._panel.children
            self._panel.children = [self.bar, *rest] if on_top else [*rest, self.bar]
        if self.bar:
            self.bar.tell(captions, self._inputs.read(), trouble)


class OwnInputBar(ipywidgets.HBox):
    """Says whose input a panel shows, and changes between the two."""

    def __init__(self, keeper: InputKeeper) -> None:
        self._keeper, self.message, self.trouble = keeper, Message(), Message()
        self.back = button("", keeper.use_called)
        self.use_own = button("Use my own", keeper.use_own)
        self.forget = button("Forget my own", keeper.forget)
        super().__init__([self.back, self.use_own, self.forget, self.message, self.trouble])
        self.add_class("lsq-controls").add_class("lsq-own")

    def tell(self, captions: Captions | None, shown: Texts, trouble: str) -> None:
        self.trouble.say(trouble, refusal=True)
        self.layout.display = None if captions or trouble else "none"
        for control in (self.back, self.use_own, self.forget, self.message):
            control.layout.display = None if captions else "none"
        if captions:
            is_own, is_called = shown == self._keeper.own, shown == self._keeper.called
            other = captions.unused if is_called else captions.mixed
            self.message.say(captions.in_use if is_own else other)
            self.back.description = captions.back
            self.forget.disabled = is_own  # so that no single press loses what is on the screen
