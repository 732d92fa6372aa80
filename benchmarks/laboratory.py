"""How soon the controls of lessons 8 and 10 answer: python -m benchmarks.laboratory

Each control is moved to settings that it has not had before. The time runs in the kernel, from the
change until the new picture is ready to be sent. Longer work goes on behind a progress bar.
"""

from collections.abc import Callable, Iterator, Sequence
from time import perf_counter

import numpy as np

from benchmarks.solvers import Row, print_table, verdict
from lsqteach.topics.conditioning import widgets as stability
from lsqteach.topics.conditioning.laboratory import Laboratory
from lsqteach.view.widgets.explorer import Explorer

TARGET = 100  # milliseconds
MOVES: dict[Callable[[], Explorer], dict[str, Sequence[object]]] = {
    stability.error_against_kappa: {"kappa": [10.0**k for k in range(7, 16)]},
    stability.precision_dial: {"digits": range(5, 11)},
    stability.polynomial_lab: {"degree": range(4, 11), "basis": ["centred", "Chebyshev"]},
    stability.error_lab: {
        "kappa": [10.0**k for k in range(7, 16)],
        "rho": [10.0**k for k in range(-8, 1, 2)],
        "arithmetic": stability.ARITHMETICS[1:],
    },
    stability.orthogonality_lab: {"arithmetic": stability.ARITHMETICS[1:]},
    stability.digits_map: {"right": ["mgs", "givens"], "arithmetic": ["float32", "decimal4"]},
}


def answers() -> Iterator[Row]:
    yield "widget", "control", "median, ms", "slowest, ms", "until complete, ms", "target"
    for make, moves in MOVES.items():
        widget = make()
        for name, settings in moves.items():
            times = []
            for setting in settings:
                start = perf_counter()
                widget.set(**{name: setting})
                answered = perf_counter()
                if isinstance(widget, Laboratory):
                    widget.wait()
                times.append((answered - start, perf_counter() - start))
            first, whole = 1000 * np.array(times).T
            figures = (f"{x:.0f}" for x in (np.median(first), first.max(), whole.max()))
            yield make.__name__, name, *figures, f"{TARGET}: {verdict(np.median(first) <= TARGET)}"


if __name__ == "__main__":
    print_table(answers())
