"""The settings of any control: to name one, to list them, and to try another."""

from typing import Any

import ipywidgets

from lsqteach.view.widgets.controls import Field


def present_setting(control: ipywidgets.Widget) -> object:
    """In a form that is the same in every run: the value of a menu may be any object."""
    value = getattr(control, "label", control.value)
    return value if isinstance(value, str | int | float) else None


def slider_settings(control: ipywidgets.Widget) -> list[Any]:
    if isinstance(control, ipywidgets.SelectionSlider):
        return [option[1] if isinstance(option, tuple) else option for option in control.options]
    if isinstance(control, ipywidgets.IntSlider | ipywidgets.FloatSlider):
        count = round((control.max - control.min) / control.step)
        return [round(control.min + i * control.step, 10) for i in range(count + 1)]
    return []


def work(control: ipywidgets.Widget) -> None:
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
