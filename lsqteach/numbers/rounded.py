"""Decimals that round after every operation, like a calculator with a short display."""

from __future__ import annotations

from collections.abc import Callable
from decimal import ROUND_HALF_EVEN, Context, Decimal
from fractions import Fraction
from functools import cache
from typing import Any, ClassVar


def _operation(name: str, swapped: bool = False) -> Callable[..., Any]:
    def operate(self: Rounded, *others: Any) -> Any:
        if not all(isinstance(other, Decimal | int) for other in others):
            return NotImplemented
        operands = (*others, self) if swapped else (self, *others)
        return type(self)(getattr(self.context, name)(*operands))

    return operate


class Rounded(Decimal):
    """A Decimal that carries its own precision, so no global setting can change a result."""

    context: ClassVar[Context]
    digits: ClassVar[int]
    __add__ = __radd__ = _operation("add")
    __mul__ = __rmul__ = _operation("multiply")
    __sub__, __rsub__ = _operation("subtract"), _operation("subtract", swapped=True)
    __truediv__, __rtruediv__ = _operation("divide"), _operation("divide", swapped=True)
    __neg__, __abs__ = _operation("minus"), _operation("abs")
    __pow__, sqrt = _operation("power"), _operation("sqrt")

    @classmethod
    def nearest(cls, value: Fraction) -> Rounded:
        return cls(cls.context.divide(value.numerator, value.denominator))

    def __repr__(self) -> str:
        return str(self)

    def __reduce__(self) -> tuple[Any, ...]:
        return _restore, (self.digits, str(self))


@cache
def rounded_to(digits: int) -> type[Rounded]:
    """The kind of number that keeps this many significant digits. A tie goes to the even digit."""
    context = Context(prec=digits, rounding=ROUND_HALF_EVEN)
    return type(f"Decimal{digits}", (Rounded,), {"context": context, "digits": digits})


def _restore(digits: int, text: str) -> Rounded:
    return rounded_to(digits)(text)
