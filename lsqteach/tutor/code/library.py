"""Tell whether a function's answer is that of a routine in NumPy or SciPy.

A call alone proves nothing, since a right program may compare its own result with the library's.
So the routine's result is made a little larger on its way back. If the function's answer grows
with it, that is where it comes from.
"""

from collections.abc import Callable, Collection
from types import FrameType
from typing import Any

import numpy as np

from lsqteach.numbers import Matrix
from lsqteach.tutor.code.calls import Function, call, real_array

_NUDGE = 2.0**-44  # 256 ε: above rounding, and too small to upset a comparison


def library_source(
    f: Function, routines: Collection[str], answer: Callable[[Any], Any], *arguments: Matrix
) -> str:
    """The routine that answer(f(A, …)) comes from, as "NumPy's qr", or "" if there is none.

    Only a routine that is given a matrix of the shape of A counts, and not one used for a part.
    """
    called = []

    def watch(frame: FrameType) -> Function | None:
        if (name := frame.f_code.co_name) not in routines:
            return None
        package = str(frame.f_globals.get("__name__")).partition(".")[0]
        library = {"numpy": "NumPy", "scipy": "SciPy"}.get(package)
        if not library or getattr(frame.f_locals.get("a"), "shape", None) != arguments[0].shape:
            return None
        called.append(f"{library}'s {name}")
        return _nudge_result

    nudged = real_array(answer(call(f, *arguments, watch=watch).value))
    plain = real_array(answer(call(f, *arguments).value)) if called else None
    if nudged is None or plain is None:
        return ""
    with np.errstate(all="ignore"):
        growth = np.linalg.norm(nudged) / np.linalg.norm(plain) - 1
    return called[0] if 0.5 * _NUDGE < growth < 4 * _NUDGE else ""


def _nudge_result(frame: FrameType, event: str, result: Any) -> Function:
    if event == "return":
        _enlarge(result)
    return _nudge_result


def _enlarge(result: Any) -> None:
    if isinstance(result, tuple):
        for part in result:
            _enlarge(part)
    elif isinstance(result, np.ndarray) and result.dtype.kind == "f" and result.flags.writeable:
        result *= 1 + _NUDGE
