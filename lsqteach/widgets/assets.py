"""The JavaScript and CSS that the browser is sent."""

from importlib.resources import files

from lsqteach.figures.style import page_css


def _read(name: str) -> str:
    return (files("lsqteach.widgets") / name).read_text(encoding="utf-8")


def script(name: str) -> str:
    """One module with no imports, since a widget's script has no address to import from."""
    return _read("view.js") + _read(name)


def widget_css() -> str:
    return page_css() + _read("widgets.css")
