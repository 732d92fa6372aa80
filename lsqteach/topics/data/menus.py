"""The data lesson's menus: of the tables, of the columns, and of the reader's questions."""

from collections.abc import Callable, Sequence

import ipywidgets

from lsqteach.reading.tables.dates import ORDERS
from lsqteach.reading.tables.table import Table
from lsqteach.topics.data.lab_state import UNSET, Choices, LabState, offered_columns
from lsqteach.topics.data.pictures import short_name
from lsqteach.view.widgets.controls import choice
from lsqteach.view.widgets.panel import control_row

Options = Sequence[tuple[str, str]]  # what is shown, and the value


class Menus:
    """`row` holds all but `source`. `watch` is called with each menu of it, when that is made."""

    def __init__(self, watch: Callable[[ipywidgets.Dropdown], None]) -> None:
        self._watch = watch
        self.source, self.row = choice("Data", [UNSET]), control_row([])
        self.predictors = [self._menu("t")]
        self.b, self.sigma = self._menu("b"), self._menu("σ")
        self.answers = {name: self._menu(name) for name in ("sheet", "decimal", "dates")}

    def _menu(self, label: str) -> ipywidgets.Dropdown:
        self._watch(menu := choice(label, [UNSET]))
        return menu

    def read(self) -> dict[str, str]:
        """The choices that are on the screen."""
        texts = {name: menu.value for name, menu in self.answers.items()}
        if self.b in self.row.children:
            t = "\n".join(dict.fromkeys(menu.value for menu in self.predictors if menu.value))
            texts |= {"t": t, "b": self.b.value, "sigma": self.sigma.value}
        return texts

    def show(self, state: LabState) -> None:
        """A question has a menu while a message asks it, and once it is answered."""
        chosen, table = state.chosen, state.table
        _offer(self.source, _labelled(list(state.contents), 28), state.name)
        sheets = sorted(table.sheets) if table else [chosen.sheet] * bool(chosen.sheet)
        options = {
            "sheet": [("first with data", UNSET), *_labelled(sheets)],
            "decimal": [("?", UNSET), ("point (.)", "."), ("comma (,)", ",")],
            "dates": [("?", UNSET), *_labelled(ORDERS)],
        }
        shown = self._columns(chosen, table) if table and chosen.t else []
        for name, menu in self.answers.items():
            _offer(menu, options[name], getattr(chosen, name))
            is_asked = f"the menu {name}" in state.refusal + state.notes
            if menu.value or is_asked or (name == "sheet" and len(sheets) > 1):
                shown.append(menu)
        self.row.children = shown

    def _columns(self, chosen: Choices, table: Table) -> list[ipywidgets.Dropdown]:
        """One more menu than there are predictors, if a column is left for it."""
        names, t = _labelled(offered_columns(table)), chosen.predictors
        optional = [("none", UNSET), *names]
        count = len(t) + (len(table.numeric) > len(t) + 1 + bool(chosen.sigma))
        while len(self.predictors) < count:
            self.predictors.append(self._menu("and"))
        for j, menu in enumerate(self.predictors):
            _offer(menu, optional if j else names, t[j] if j < len(t) else UNSET)
        _offer(self.b, names, chosen.b)
        _offer(self.sigma, optional, chosen.sigma)
        return [*self.predictors[:count], self.b, self.sigma]


def _offer(menu: ipywidgets.Dropdown, options: Options, value: str) -> None:
    """The first option stands in for a value that is not among them."""
    if tuple(menu.options) != tuple(options):
        menu.options = tuple(options)
    values = [it for _, it in options]
    menu.index = values.index(value) if value in values else 0


def _labelled(names: Sequence[str], longest: int = 24) -> Options:
    """Names that look alike once they are shortened get a number."""
    short = [short_name(name, longest) for name in names]
    counts = (short[: i + 1].count(label) for i, label in enumerate(short))
    labels = (it if k == 1 else f"{it} ({k})" for it, k in zip(short, counts, strict=True))
    return list(zip(labels, names, strict=True))
