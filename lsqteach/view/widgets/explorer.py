"""A function from a few values to a frame, with controls and handles that change those values."""

from collections.abc import Callable, Mapping, Sequence
from contextlib import nullcontext
from functools import partial
from typing import Any

import ipywidgets

from lsqteach.errors import InputError
from lsqteach.view.drawing.drawing import Grip
from lsqteach.view.drawing.frame import Deck, Frame
from lsqteach.view.widgets.controls import Field, Message, button
from lsqteach.view.widgets.own_input import InputKeeper, Inputs, Texts
from lsqteach.view.widgets.panel import Panel, control_row
from lsqteach.view.widgets.player import Player
from lsqteach.view.widgets.stage import REMOVED, Stage

Action = Callable[[dict[str, Any]], Mapping[str, Any]]
"""What a button does: from the present values to those that it changes."""

MOST_OFFLINE_FRAMES = 41


class Explorer(Panel):
    """Shows `draw(**values)`, on the stage if it is a Frame and in the player if it is a Deck.

    Each value is a control, or a plain value that a handle or a button changes. If `draw` refuses,
    its message is shown and the last good picture stays. `tour` names a value and its settings,
    to stand in for the controls on an offline page; the default is the first slider.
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
        first = draw(**self._good)
        self.view = Player(first) if isinstance(first, Deck) else Stage(first, self._moved)
        self.message = Message()
        self.buttons = {
            label: button(label, partial(self._press, act))
            for label, act in (buttons or {}).items()
        }
        row = control_row([*self.controls.values(), *self.buttons.values()])
        super().__init__([row, self.message, self.view])
        for name, control in self.controls.items():
            control.observe(partial(self._changed, name), "value")

    @property
    def values(self) -> dict[str, Any]:
        return self._plain | {name: control.value for name, control in self.controls.items()}

    @property
    def frame(self) -> Frame:
        """What is on the screen."""
        return self.view.frame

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

        others = {n: _setting(c) for n, c in self.controls.items() if n not in texts}
        draw = getattr(getattr(self._draw, "func", self._draw), "__name__", "")
        return Inputs([draw, texts, others], self._texts, lambda new: self.set(**new), watch)

    def _changed(self, name: str, change: object) -> None:
        if not self._holding:
            self._redraw(name)

    def _redraw(self, cause: str = "") -> None:
        with self.message.reporting():
            shown: Any = self._draw(**(values := self.values))
            self.view.load(shown)
            self._good = values
        self._plain = {name: self._good[name] for name in self._plain}

    def _press(self, action: Action) -> None:
        with self.message.reporting():
            self._choose(action(self.values))

    def _moved(self, grip: Grip, value: Any) -> None:
        if grip.kind == "add" or grip.index is not None:
            points = list(self.values[grip.name])
            i = len(points) if grip.index is None else grip.index
            if value is REMOVED and not self._can_add_to(grip.name):
                return
            points[i : i + 1] = [] if value is REMOVED else [value]
            self.set(**{grip.name: tuple(points)})
        elif value is not REMOVED:
            field = self.controls.get(grip.name)
            # The picture goes to the browser first, and the field's new text after it.
            with field.input.hold_sync() if isinstance(field, Field) else nullcontext():
                self._choose({grip.name: value})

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
            if settings := _slider_settings(control):
                stride = -(-(len(settings) - 1) // (MOST_OFFLINE_FRAMES - 1))
                return name, settings[:: max(stride, 1)]
        return None

    def try_controls(self) -> None:
        with self._as_called():
            self._try_each()

    def _try_each(self) -> None:
        start = self.values | self._texts()
        for control in self.controls.values():
            _work(control)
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


def _setting(control: ipywidgets.Widget) -> object:
    """In a form that is the same in every run: the value of a menu may be any object."""
    value = getattr(control, "label", control.value)
    return value if isinstance(value, str | int | float) else None


def _slider_settings(control: ipywidgets.Widget) -> list[Any]:
    if isinstance(control, ipywidgets.SelectionSlider):
        return [option[1] if isinstance(option, tuple) else option for option in control.options]
    if isinstance(control, ipywidgets.IntSlider | ipywidgets.FloatSlider):
        count = round((control.max - control.min) / control.step)
        return [round(control.min + i * control.step, 10) for i in range(count + 1)]
    return []


def _work(control: ipywidgets.Widget) -> None:
    """Move a control to another setting, and back."""
    if isinstance(control, Field):
        text = control.input.value
        control.write(text + " ")
        control.write(text)
        return
    start = control.value
    if isinstance(control, ipywidgets.Checkbox | ipywidgets.ToggleButton):
        control.value = not start
    elif hasattr(control, "options"):
        last = len(control.options) - 1
        many = isinstance(control.index, tuple)
        control.index = (last,) if many else last if control.index != last else 0
    else:
        control.value = control.max if start != control.max else control.min
    control.value = start
