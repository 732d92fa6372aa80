"""Runs inside Pyodide: it answers a page's requests, as a Jupyter kernel would answer a notebook.

It stands in for IPython and ipykernel, whose import would take a third of the whole start.
"""

import ast
import io
import json
import linecache
import os
import sys
import traceback
from collections.abc import Mapping, Sequence
from contextlib import redirect_stderr, redirect_stdout
from pathlib import Path
from types import ModuleType, SimpleNamespace
from typing import Any

import comm
from comm.base_comm import BaseComm

from lsqteach.errors import LsqError
from lsqteach.publish.live.mirror import Mirror
from lsqteach.view.stills import NO_STILLS, WIDGET_VIEW

MOST_PRINTED = 100_000  # characters from one cell
_FORMS = {
    "text/html": "_repr_html_",
    "text/markdown": "_repr_markdown_",
    "text/latex": "_repr_latex_",
    "image/svg+xml": "_repr_svg_",
}
Bundle = dict[str, Any]


class Outputs(io.TextIOBase):
    """What a cell prints and displays, in its order."""

    def __init__(self) -> None:
        self.shown: list[list[str] | Bundle] = []
        self._printed = 0

    def write(self, text: str) -> int:
        if self._printed <= MOST_PRINTED:
            if not (self.shown and isinstance(self.shown[-1], list)):
                self.shown.append([])
            printed = self.shown[-1]
            assert isinstance(printed, list)
            printed.append(text[: MOST_PRINTED - self._printed])
            self._printed += len(text)
            printed += ["\n… and more, which is not shown."] * (self._printed > MOST_PRINTED)
        return len(text)

    def display(self, value: Any) -> None:
        self.shown.append(bundle_of(value))


def bundle_of(value: Any) -> Bundle:
    """The forms in which an object shows itself, by IPython's rules."""
    methods = {} if isinstance(value, type) else _FORMS
    bundle = {
        kind: getattr(value, name)() for kind, name in methods.items() if hasattr(value, name)
    }
    if methods and hasattr(value, "_repr_mimebundle_"):
        own = value._repr_mimebundle_(include=None, exclude=None)
        bundle |= (own[0] if isinstance(own, tuple) else own) or {}
    bundle = {kind: form for kind, form in bundle.items() if form is not None}
    return bundle if "text/plain" in bundle else bundle | {"text/plain": repr(value)}


class Kernel:
    def __init__(self, lesson: str) -> None:
        self.lesson, self.mirror = lesson, Mirror(Path.cwd())
        self.names: dict[str, Any] = {"__name__": "__main__", "display": self._display}
        self._outputs, self._runs = Outputs(), 0
        self._events: list[dict[str, Any]] = []

    def install(self) -> None:
        """Take IPython's place. This must come before ipywidgets is imported."""
        os.environ |= {NO_STILLS: "1", "JPY_SESSION_NAME": self.lesson}
        parts: dict[str, dict[str, Any]] = {
            "IPython": {"get_ipython": lambda: None},
            "IPython.display": {"display": self._display, "clear_output": lambda wait=False: None},
            "IPython.core": {},
            "IPython.core.interactiveshell": {
                "InteractiveShell": SimpleNamespace(initialized=lambda: False)
            },
        }
        for name, content in parts.items():
            sys.modules[name] = ModuleType(name)
            vars(sys.modules[name]).update(content)
        events = self._events

        class Comm(BaseComm):
            def publish_msg(self, msg_type: str, data: Any = None, *_: Any, **__: Any) -> None:
                events.append({"type": msg_type, "model": self.comm_id, **(data or {})})

        comm.create_comm = Comm

    def answer(self, text: str, buffers: Sequence[bytes] = ()) -> str:
        """One request and its reply, each as JSON. `files` has those that changed meanwhile."""
        request, reply = json.loads(text), dict[str, Any]()
        self.mirror.receive(request["files"])
        self._outputs = Outputs()
        with redirect_stdout(self._outputs), redirect_stderr(self._outputs):
            try:
                action = getattr(self, f"_{request['action']}")
                reply["result"] = action(*request["arguments"], *buffers)
            except LsqError as error:
                reply["refusal"] = str(error)
        if request["action"] != "run":  # such as the traceback of a callback
            reply["log"] = "".join(
                "".join(it) for it in self._outputs.shown if isinstance(it, list)
            )
        reply |= {"events": [*self._events], **self.mirror.changes()}
        self._events.clear()
        return json.dumps(reply, default=_plain)

    def _display(self, *values: Any) -> None:
        for value in values:
            self._outputs.display(value)

    def _run(self, source: str, is_shown: bool) -> dict[str, Any]:
        """Unless its outputs are to be shown, the page has them already, but for the widgets."""
        self._runs += 1
        name, failure = f"<cell {self._runs}>", ""
        linecache.cache[name] = len(source), None, source.splitlines(keepends=True), name
        try:
            tree = ast.parse(source, name)
            is_quiet = source.rstrip().endswith(";") or not tree.body
            last = None if is_quiet or not isinstance(tree.body[-1], ast.Expr) else tree.body.pop()
            exec(compile(tree, name, "exec"), self.names)
            if isinstance(last, ast.Expr):
                value = eval(compile(ast.Expression(last.value), name, "eval"), self.names)
                if value is not None and (is_shown or hasattr(value, "model_id")):
                    self._display(value)
        except BaseException as error:  # exit() too must leave Python running
            failure = _told(error)
        shown = [self._for_page(it) for it in self._outputs.shown if is_shown or WIDGET_VIEW in it]
        return {"outputs": shown, "failure": failure}

    def _for_page(self, shown: list[str] | Bundle) -> dict[str, str]:
        if isinstance(shown, dict) and WIDGET_VIEW in shown:
            return {"model": shown[WIDGET_VIEW]["model_id"]}
        from lsqteach.publish.outputs import output_html  # slow to load, and seldom needed

        bundle = shown if isinstance(shown, dict) else {"text/plain": "".join(shown)}
        return {"html": output_html(bundle)}

    def _tell(self, model: str, data: Mapping[str, Any], *buffers: bytes) -> None:
        if target := comm.get_comm_manager().comms.get(model):
            views = [memoryview(buffer) for buffer in buffers]
            target.handle_msg({"content": {"data": data}, "buffers": views})

    def _nothing(self) -> None:
        """Its reply shows that all before it have been answered."""

    def _keep(self, cell: str, source: str | None) -> None:
        from lsqteach.publish.work import keep_cell

        keep_cell(self.mirror.folder, self.lesson, cell, source)

    def _kept(self) -> dict[str, str]:
        from lsqteach.publish.work import kept_cells

        return kept_cells(self.mirror.folder, self.lesson)

    def _pack(self) -> str:
        from lsqteach.publish.work import packed

        return packed(self.mirror.folder).decode("utf-8")

    def _unpack(self, data: bytes) -> list[str]:
        from lsqteach.publish.work import unpack

        return unpack(data, self.mirror.folder)


def _told(error: BaseException) -> str:
    """The lines of the student's cells that led to the error, and the error itself."""
    frames = traceback.extract_tb(error.__traceback__)
    own = [f"line {it.lineno}: {it.line}\n" for it in frames if it.filename.startswith("<cell")]
    said = traceback.format_exception_only(error)
    if isinstance(error, SyntaxError) and error.lineno:
        said[0] = f"line {error.lineno}:\n"
    elif isinstance(error, LsqError):
        said[0] = f"{type(error).__name__}: {error}\n"  # without its module; its note follows
    return "".join([*own[-5:], *said]).rstrip()[:MOST_PRINTED]


def _plain(value: Any) -> Any:
    """A NumPy number or array in a widget's state."""
    return value.tolist() if hasattr(value, "tolist") else str(value)
