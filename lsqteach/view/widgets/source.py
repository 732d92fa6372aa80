"""A function's real source, shown in a lesson."""

import inspect
import textwrap
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any


@dataclass(frozen=True, repr=False)
class Source:
    code: str

    def __repr__(self) -> str:
        return self.code

    def _repr_markdown_(self) -> str:
        return f"````python\n{self.code}\n````"


def source(*functions: Callable[..., Any], helpers: bool = False) -> Source:
    """The code of these functions. For ours it is the mathematics, without the checks of input.

    `helpers` puts before each the functions of `lsqteach.algorithms` that it needs.
    """
    shown = dict.fromkeys(g for f in functions for g in (_with_helpers(f) if helpers else [f]))
    return Source("\n\n".join(textwrap.dedent(inspect.getsource(f)).rstrip() for f in shown))


def _with_helpers(function: Any) -> Iterator[Callable[..., Any]]:
    function = inspect.unwrap(function)
    named = map(function.__globals__.get, function.__code__.co_names)
    for helper in (*(function.__defaults__ or ()), *named):
        is_ours = inspect.isfunction(helper) and helper.__module__.startswith("lsqteach.algorithms")
        if is_ours and helper is not function:
            yield from _with_helpers(helper)
    yield function
