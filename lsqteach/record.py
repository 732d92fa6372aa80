"""What every record shares: it cannot be changed, and the layers above decide how it looks."""

from collections.abc import Iterable
from functools import singledispatch
from typing import Any

import numpy as np

from lsqteach.numbers import Matrix


class Record:
    """The base of our frozen dataclasses. Declare them with `eq=False, repr=False`."""

    def __post_init__(self) -> None:
        for value in vars(self).values():
            if isinstance(value, np.ndarray):
                read_only(value)

    def __repr__(self) -> str:
        return as_text(self)

    def _repr_mimebundle_(
        self, include: Iterable[str] | None = None, exclude: Iterable[str] | None = None
    ) -> dict[str, Any]:
        return as_outputs(self)


def read_only(array: Matrix) -> Matrix:
    """Lock an array against writing, and return it."""
    array.flags.writeable = False
    return array


@singledispatch
def as_text(record: object) -> str:
    """A record as a terminal shows it. `view.display` registers each kind."""
    fields = ", ".join(f"{name}={value!r}" for name, value in vars(record).items())
    return f"{type(record).__name__}({fields})"


@singledispatch
def as_outputs(record: object) -> dict[str, Any]:
    """A record as Jupyter shows it, by MIME type. `view.display` registers each kind."""
    return {}


@singledispatch
def as_operand(record: object, value: Any) -> Matrix:
    """What a user hands to a record's method, as an array. `api.fitting` registers a reader."""
    return np.asarray(value)
