"""A function's real source, shown in a lesson."""

import inspect
import textwrap
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any


@dataclass(frozen=True, repr=False)
class Source:
    code: str

    def __repr__(self) -> str:
        return self.code

    def _repr_markdown_(self) -> str:
        return f'<div class="lsq-source">\n\n````python\n{self.code}\n````\n\n</div>'


def source(*functions: Callable[..., Any]) -> Source:
    """The code of these functions. For ours it is the mathematics, without the checks of input."""
    return Source("\n\n".join(textwrap.dedent(inspect.getsource(f)).rstrip() for f in functions))
