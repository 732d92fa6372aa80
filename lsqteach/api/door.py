"""Make a checking wrapper show the mathematics behind it."""

import functools
import inspect
from collections.abc import Callable
from typing import Any, ParamSpec, TypeVar

import numpy as np

from lsqteach.maths.record import Number

P = ParamSpec("P")
T = TypeVar("T")


def door_to(mathematics: Callable[..., Any]) -> Callable[[Callable[P, T]], Callable[P, T]]:
    """`lt.name??` then shows the source of `mathematics`, under the wrapper's signature.

    NumPy's overflow warnings are silenced, since the mathematics raises its own error for that.
    """

    def decorate(wrapper: Callable[P, T]) -> Callable[P, T]:
        @functools.wraps(mathematics, assigned=("__doc__",))
        def door(*args: P.args, **kwargs: P.kwargs) -> T:
            with np.errstate(all="ignore"):
                return wrapper(*args, **kwargs)

        door.__name__ = door.__qualname__ = wrapper.__name__
        door.__module__ = wrapper.__module__
        vars(door)["__signature__"] = inspect.signature(wrapper)
        return door

    return decorate


def plain(number: Number) -> Number:
    """A float64 as Python's own float, which prints without its type; −0.0 as 0."""
    return float(number) + 0.0 if isinstance(number, np.float64) else number
