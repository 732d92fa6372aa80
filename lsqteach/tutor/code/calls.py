"""Call a student's function, and come back whatever it does, short of an interrupt."""

import io
import sysconfig
import textwrap
import traceback
import warnings
from collections.abc import Callable
from contextlib import redirect_stderr, redirect_stdout, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from lsqteach.errors import InputError
from lsqteach.numbers import Matrix
from lsqteach.tutor.code.loop_guard import LoopGuard, Overrun, Watch

Function = Callable[..., Any]

_LIBRARIES = (
    *(sysconfig.get_path(name) for name in ("stdlib", "purelib", "platlib")),
    *(str(Path(file).parents[up]) for file, up in ((__file__, 2), (np.__file__, 0))),
    "<frozen",
)


@dataclass(frozen=True)
class Call:
    value: Any
    crash: str  # what was raised and where, as a sentence; empty if the function returned
    changed: bool  # whether it wrote into an argument
    is_endless: bool  # whether it had to be stopped


class _Discarded(io.StringIO):
    """Keeps nothing, so that printing in an endless loop cannot fill the memory."""

    def write(self, text: str) -> int:
        return len(text)


def name_of(f: Function) -> str:
    if not callable(f):
        raise InputError(
            f"This check takes a function, not {described(f)}. Give its name alone, with no "
            "brackets after it."
        )
    name = getattr(f, "__name__", "")
    return name if isinstance(name, str) and name.isidentifier() else "f"


def call(f: Function, *arguments: Matrix, watch: Watch | None = None) -> Call:
    """Call f on copies of the arguments, with its printing and its warnings silenced."""
    copies = [argument.copy() for argument in arguments]
    value, crash = None, ""
    home = getattr(getattr(f, "__code__", None), "co_filename", None)  # f may be installed
    guard = LoopGuard(lambda file: file == home or not file.startswith(_LIBRARIES), watch)
    with (
        redirect_stdout(_Discarded()),
        redirect_stderr(_Discarded()),
        warnings.catch_warnings(action="ignore"),
        np.errstate(all="ignore"),
    ):
        try:
            with suppress(Overrun), guard:
                value = f(*copies)
        except (Exception, SystemExit) as error:
            crash = _crash(error)
    return Call(value, crash, not all(map(np.array_equal, arguments, copies)), guard.has_stopped)


def _crash(error: BaseException) -> str:
    said = " ".join(traceback.format_exception_only(error)[-1].split()).rstrip(".")
    what = textwrap.shorten(said, 240, placeholder=" …")
    frames = traceback.extract_tb(error.__traceback__)
    own = [f for f in frames if not f.filename.startswith(_LIBRARIES) and _is_python(f.filename)]
    if not own:
        return f"It stops with {what}."
    line = f", “{own[-1].line}”," if own[-1].line else ""
    return f"Line {own[-1].lineno}, in {own[-1].name}{line or ','} stops with {what}."


def _is_python(filename: str) -> bool:
    """Compiled libraries name their Cython sources in a traceback."""
    return not filename.endswith((".pyx", ".pxd", ".pxi"))


def real_array(value: Any) -> Matrix | None:
    """What a function returned, as floats; None if it is not made of real numbers.

    A program that is written for complex matrices too may leave rounding in the imaginary parts.
    """
    try:
        given = np.asarray(value)
        if given.dtype.kind == "c" and not (abs(given.imag) > 1e-13 * abs(given).max()).any():
            given = given.real
        if given.dtype.kind in "iuf":
            return given.astype(float)
        if given.dtype.kind == "O":
            return np.array([float(entry) for entry in given.flat]).reshape(given.shape)
    except Exception:  # the value is the student's, and converting it may run their code
        return None
    return None


def described(value: Any) -> str:
    if value is None:
        return "None"
    if isinstance(value, np.ndarray):
        return f"{'a complex' if np.iscomplexobj(value) else 'an'} array of shape {value.shape}"
    if isinstance(value, tuple | list):
        return f"a {'list' if isinstance(value, list) else 'tuple'} of length {len(value)}"
    return f"a value of type {type(value).__name__}"
