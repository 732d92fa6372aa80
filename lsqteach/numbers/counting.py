"""An arithmetic whose numbers count every +, −, ×, ÷ and √ that is done with them."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Callable
from typing import Any, ClassVar

from lsqteach.numbers.arithmetic import FLOAT64, Arithmetic


def _counted(sign: str, operation: Callable[[Any, Any], float]) -> Callable[..., Any]:
    def operate(self: Counted, other: Any) -> Any:
        if (result := operation(self, other)) is NotImplemented:
            return NotImplemented  # an array hands over its entries one by one
        self.tally[sign] += not (sign == "×" and type(other) is int and abs(other) == 1)
        return type(self)(result)

    return operate


class Counted(float):
    """A float that counts. Comparing it, or giving it a sign, is free."""

    __slots__ = ()
    tally: ClassVar[Counter[str]]
    __add__ = __radd__ = _counted("+", float.__add__)
    __mul__ = __rmul__ = _counted("×", float.__mul__)
    __sub__, __rsub__ = _counted("−", float.__sub__), _counted("−", float.__rsub__)
    __truediv__, __rtruediv__ = _counted("÷", float.__truediv__), _counted("÷", float.__rtruediv__)

    def __neg__(self) -> Counted:
        return type(self)(-float(self))

    def __abs__(self) -> Counted:
        return type(self)(abs(float(self)))

    def sqrt(self) -> Counted:
        self.tally["√"] += 1
        return type(self)(math.sqrt(self))


def counting() -> tuple[Arithmetic, Counter[str]]:
    """A new arithmetic that rounds as float64 does, and the tally that its numbers keep."""
    tally: Counter[str] = Counter()
    kind = type("Counted", (Counted,), {"tally": tally, "__slots__": ()})
    return Arithmetic("counting", kind, FLOAT64.eps, FLOAT64.digits), tally
