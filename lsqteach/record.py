"""What every record shares: it cannot be changed, and the layers above decide how it looks."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import singledispatch
from typing import Any, dataclass_transform

import numpy as np

from lsqteach.numbers import Arithmetic, Matrix, arithmetic_of


@dataclass_transform(eq_default=False, frozen_default=True, field_specifiers=(field,))
class Record:
    """Each subclass is a frozen dataclass, and its arrays are locked."""

    def __init_subclass__(cls) -> None:
        super().__init_subclass__()
        dataclass(cls, frozen=True, eq=False, repr=False)  # type: ignore[call-overload]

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


class Computed(Record):
    """A record that names the arithmetic of its numbers, which its first array tells."""

    arithmetic: Arithmetic = field(init=False)

    def __post_init__(self) -> None:
        super().__post_init__()
        first = next(value for value in vars(self).values() if isinstance(value, np.ndarray))
        vars(self)["arithmetic"] = arithmetic_of(first)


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
