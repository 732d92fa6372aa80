"""A function from a few values to a frame, with controls and handles that change those values."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager, nullcontext
from functools import partial
from typing import Any

import ipywidgets

from lsqteach.errors import InputError
from lsqteach.view.drawing.drawing import Grip
from lsqteach.view.drawing.frame import Deck, Frame
from lsqteach.view.drawing.steady import Sizes, sizes_from
from lsqteach.view.widgets.controls import Field, Message, button
from lsqteach.view.widgets.own_input import InputKeeper, Inputs, Texts
from lsqteach.view.widgets.panel import Panel, control_row
from lsqteach.view.widgets.player import Player
from lsqteach.view.widgets.settings import present_setting, slider_settings, work
from lsqteach.view.widgets.stage import REMOVED, Stage

Action = Callable[[dict[str, Any]], Mapping[str, Any]]
"""What a button does: from the present values to those that it changes."""

MOST_OFFLINE_FRAMES = 41


class Explorer(Panel):
    """Shows `draw(**values)`, on the stage if it is a Frame and in the player if it is a Deck.

    Each value is a control, or a plain value that a handle or a button changes. If a field or
    `draw` refuses, its message is shown. A plain value is then taken back; while a control holds
    what was refused, the last good picture is veiled. `tour` names a value and its settings, to
    stand in for the controls on an offline page; the default is the first slider.
    """

    def __init__(
        self,
        draw: Callable[..., Frame | Deck],
        values: Mapping[str, Any],
        buttons: Mapping[str, Action] | None = None,
        tour: tuple[str, Sequence[Any]] | None = None,
    ) -> None:
        self._draw, self._tour = draw, tour
        self.controls = {n: v for n, v in values.items() if isinstance(v, ipywidgets.Widget)}
        self._plain = {name: value for name, value in values.items() if name not in self.controls}
        self._good = self.values
        self._sizes: Sizes = {}
        self._is_moving = False
        self._is_stale = False  # the controls hold something other than what is drawn
        with sizes_from(self._sizes):
            first = draw(**self._good)
        self.view = Player(first) if isinstance(first, Deck) else Stage(first, self._moved)
        self.message = Message()
        self.buttons = {
            label: button(label, partial(self._press, act))
            for label, act in (buttons or {}).items()
        }
        row = [*self.controls.values(), *self.buttons.values()]
        self._removed: list[tuple[str, int, Any]] = []
        self._undo = None
        if isinstance(first, Frame) and any(grip.kind == "add" for grip in self._grips()):
            self._undo = button("Undo removal", self._put_back)
            self._undo.disabled = True
            row.append(self._undo)
        super().__init__([control_row(row), self.message, self.view])
        for control in self.controls.values():
            control.observe(self._changed, ["value", "is_stale"])

    @property
    def values(self) -> dict[str, Any]:
        return self._plain | {name: control.value for name, control in self.controls.items()}

    @property
    def frame(self) -> Frame:
        """What is on the screen."""
        return self.view.frame

    def _stale_fields(self) -> list[str]:
        return [n for n, it in self.controls.items() if isinstance(it, Field) and it.is_stale]

    def set(self, **values: Any) -> None:
        """Change values as the student would, and draw once."""
        with self._held():
            for name, value in values.items():
                if isinstance(control := self.controls.get(name), Field):
                    control.write(value)
                elif control is not None:
                    control.value = value
                elif name in self._plain:
                    self._plain[name] = value
                    if not self._is_moving:  # as by "Start again"
                        self._offer_undo([it for it in self._removed if it[0] != name])
                else:
                    raise InputError(f"This widget has no {name}. It has {', '.join(self.values)}.")
        self._redraw()

    def _choose(self, values: Mapping[str, Any]) -> None:
        """`set`, for what the student has asked for with a button, a handle or a menu."""
        self.set(**values)
        if self.keeper:
            self.keeper.chose(values)

    def _texts(self) -> Texts:
        return {n: c.input.value for n, c in self.controls.items() if isinstance(c, Field)}

    def _inputs(self) -> Inputs | None:
        if not (texts := self._texts()):
            return None

        def watch(keeper: InputKeeper) -> None:
            for name in texts:
                keeper.watch(self.controls[name].input, name)

        others = {n: present_setting(c) for n, c in self.controls.items() if n not in texts}
        draw = getattr(getattr(self._draw, "func", self._draw), "__name__", "")
        return Inputs([draw, texts, others], self._texts, lambda new: self.set(**new), watch)

    def _changed(self, change: object) -> None:
        self._is_stale = True
        if not self._holding:
            self._redraw()

    def _redraw(self) -> None:
        sizes = dict(self._sizes) if self._is_moving else {}
        with self.message.reporting(self.controls), sizes_from(sizes):
            if not self._stale_fields():
                shown: Any = self._draw(**(values := self.values))
                self.view.load(shown)
                self._good, self._sizes, self._is_stale = values, sizes, False
        self._plain = {name: self._good[name] for name in self._plain}
        self._veil(self._is_stale)

    def _press(self, action: Action) -> None:
        stale = self._stale_fields()
        with self.message.reporting(self.controls):
            readable = {name: it for name, it in self.values.items() if name not in stale}
            self._choose(action(_Readable(readable) if stale else readable))

    @contextmanager
    def _moving(self) -> Iterator[None]:
        self._is_moving = True
        try:
            yield
        finally:
            self._is_moving = False

    def _moved(self, grip: Grip, value: Any) -> None:
        with self._moving():
            if grip.kind == "add" or grip.index is not None:
                self._change_list(grip.name, grip.index, value)
            elif value is not REMOVED:
                field = self.controls.get(grip.name)
                # The picture goes to the browser first, and the field's new text after it.
                with field.input.hold_sync() if isinstance(field, Field) else nullcontext():
                    self._choose({grip.name: value})

    def _change_list(self, name: str, index: int | None, value: Any) -> None:
        """Add a point, or move or remove the one at `index`."""
        points = tuple(self.values[name])
        i = len(points) if index is None else index
        if value is not REMOVED:
            self.set(**{name: (*points[:i], value, *points[i + 1 :])})
        elif self._can_add_to(name):
            self.set(**{name: points[:i] + points[i + 1 :]})
            if len(self.values[name]) < len(points):
                self._offer_undo([*self._removed, (name, i, points[i])])

    def _put_back(self) -> None:
        if self._removed:
            name, i, point = self._removed[-1]
            points = tuple(self.values[name])
            with self._moving():
                self.set(**{name: (*points[:i], point, *points[i:])})
            if len(self.values[name]) > len(points):
                self._offer_undo(self._removed[:-1])

    def _offer_undo(self, removed: list[tuple[str, int, Any]]) -> None:
        self._removed = removed
        if self._undo is not None:
            self._undo.disabled = not removed

    def _grips(self) -> list[Grip]:
        return [grip for picture in self.frame.pictures for grip in picture.grips]

    def _can_add_to(self, name: str) -> bool:
        return any(grip.kind == "add" and grip.name == name for grip in self._grips())

    def still(self) -> Frame:
        return self.frame

    def offline_deck(self) -> Deck | None:
        if isinstance(self.view, Player):
            return self.view.frames
        tour = self._tour or self._slider_tour()
        if tour is None:
            return None
        name, settings = tour
        makers: Any = (partial(self._draw, **self._good | {name: value}) for value in settings)
        return Deck([((i, 0), maker) for i, maker in enumerate(makers)])

    def _slider_tour(self) -> tuple[str, Sequence[Any]] | None:
        for name, control in self.controls.items():
            if settings := slider_settings(control):
                stride = -(-(len(settings) - 1) // (MOST_OFFLINE_FRAMES - 1))
                return name, settings[:: max(stride, 1)]
        return None

    def try_controls(self) -> None:
        with self._as_called():
            self._try_each()

    def _try_each(self) -> None:
        start = self.values | self._texts()
        for control in self.controls.values():
            work(control)
        self.set(**start)
        for each in self.buttons.values():
            each.click()
            self.set(**start)
        for grip in self._grips():
            self._moved(grip, grip.moved(grip.box[:2]) if grip.kind == "add" else grip.nudged(1, 1))
            self.set(**start)
        if isinstance(self.view, Player):
            for index in range(len(self.view.frames)):
                self.view.frames[index]


class _Readable(dict[str, Any]):
    """The values without those of refused fields. A button that needs none of these still works."""

    def __missing__(self, name: str) -> Any:
        raise InputError("This button needs the field that is marked above. Correct it first.")
