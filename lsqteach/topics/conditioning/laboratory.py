"""An explorer whose frames rest on many experiments: it answers at once, and fills in the rest."""

from collections.abc import Callable, Mapping, Sequence
from math import inf
from time import perf_counter
from typing import Any, cast

import ipywidgets

from lsqteach.topics.conditioning.experiments import Outcome, Trial, run_trial
from lsqteach.view.drawing.frame import Frame
from lsqteach.view.widgets.controls import button
from lsqteach.view.widgets.explorer import Explorer
from lsqteach.view.widgets.stage import Stage

FIRST_ANSWER = 0.03  # seconds of experiments before a control gets its picture
BETWEEN_PICTURES = 0.1  # the longest that a control then waits for its turn


class TimeBudget:
    """Runs the trials that a frame asks for, until so many seconds have passed."""

    def __init__(self, known: dict[Trial, Outcome], seconds: float) -> None:
        self.known, self.end, self.asked, self.missing = known, perf_counter() + seconds, 0, 0

    def __call__(self, trial: Trial) -> Outcome | None:
        self.asked += 1
        if trial not in self.known:
            if perf_counter() > self.end:
                self.missing += 1
                return None
            self.known[trial] = run_trial(trial)
        return self.known[trial]


class Laboratory(Explorer):
    """`draw(measure=…, **values)` shows what it can get from `measure`, and is asked again.

    The browser asks for more each time that it has shown a picture. So no thread is needed, and
    a new setting or the Stop button is heard between any two pictures.
    """

    def __init__(
        self,
        draw: Callable[..., Frame],
        values: Mapping[str, Any],
        tour: tuple[str, Sequence[Any]] | None = None,
    ) -> None:
        self._known: dict[Trial, Outcome] = {}
        self._partly, self._is_stopped = draw, False
        super().__init__(self._whole, values, tour=tour)
        self.progress = ipywidgets.FloatProgress(1, max=1, description="Measuring")
        self.progress.layout.width = "170px"
        self.stop = button("Stop", self._stop_or_go_on)
        self._status = ipywidgets.HBox([self.progress, self.stop], layout={"visibility": "hidden"})
        row = self.children[0]
        row.children = [*row.children, self._status]

    def _whole(self, **values: Any) -> Frame:
        return self._partly(measure=TimeBudget(self._known, inf), **values)

    def _redraw(self) -> None:
        self._good, self._is_stopped, self.stop.description = self.values, False, "Stop"
        self._measure(FIRST_ANSWER)

    def _measure(self, seconds: float) -> None:
        budget, stage = TimeBudget(self._known, seconds), cast(Stage, self.view)
        frame = self._partly(measure=budget, **self._good)
        stage.load(frame, self._go_on if budget.missing else None)
        self.progress.value = 1 - budget.missing / max(budget.asked, 1)
        self._status.layout.visibility = "visible" if budget.missing else "hidden"

    def _go_on(self) -> None:
        if not self._is_stopped:
            self._measure(BETWEEN_PICTURES)

    def _stop_or_go_on(self) -> None:
        if self._is_stopped:
            self._redraw()
        else:
            self._is_stopped, self.stop.description = True, "Go on"

    def wait(self) -> None:
        """Complete the picture, unless it has been stopped."""
        if not self._is_stopped:
            self._measure(inf)

    def try_controls(self) -> None:
        super().try_controls()
        for _ in ("stop", "go on"):
            self.stop.click()
        self.wait()
