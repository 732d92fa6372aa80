"""Axes that fit their contents must not change under a handle that is being moved."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import wraps
from typing import ParamSpec

Sizes = dict[object, float]
"""What each `steady` function returned for the picture that a widget now shows."""

P = ParamSpec("P")
_sizes: ContextVar[Sizes] = ContextVar("sizes")


def steady(size_of: Callable[P, float]) -> Callable[P, float]:
    """Within `sizes_from`, the function returns the size that is there already, if one is."""

    @wraps(size_of)
    def size(*arguments: P.args, **options: P.kwargs) -> float:
        return _sizes.get({}).setdefault(size_of, size_of(*arguments, **options))

    return size


@contextmanager
def sizes_from(sizes: Sizes) -> Iterator[None]:
    token = _sizes.set(sizes)
    try:
        yield
    finally:
        _sizes.reset(token)
