"""A public function checks its input, and shows the source of the mathematics that it calls."""

import functools
import inspect
from collections.abc import Callable
from typing import Any, ParamSpec, TypeVar

import numpy as np

from lsqteach.numbers import Number, finite

P = ParamSpec("P")
T = TypeVar("T")


def validated(mathematics: Callable[..., Any]) -> Callable[[Callable[P, T]], Callable[P, T]]:
    """`lt.name??` then shows the source of `mathematics`, under the wrapper's own signature.

    NumPy's overflow warnings are silenced, since `finite` raises our own error for that.
    """

    def decorate(wrapper: Callable[P, T]) -> Callable[P, T]:
        @functools.wraps(wrapper)
        def quietly(*args: P.args, **kwargs: P.kwargs) -> T:
            with np.errstate(all="ignore"):
                return wrapper(*args, **kwargs)

        quietly.__doc__ = wrapper.__doc__ or mathematics.__doc__
        vars(quietly).update(__wrapped__=mathematics, __signature__=inspect.signature(wrapper))
        return quietly

    return decorate


def plain_number(number: Number) -> Number:
    """A float64 as Python's own float, which prints without its type; −0 as 0."""
    number = finite(number) if isinstance(number, np.ndarray) else finite(number) or abs(number)
    return float(number) if isinstance(number, np.float64) else number
