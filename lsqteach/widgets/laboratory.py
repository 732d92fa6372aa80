"""An explorer whose frames rest on many experiments: it answers at once, and fills in the rest."""

import threading
from collections.abc import Callable, Mapping, Sequence
from time import perf_counter
from typing import Any

import ipywidgets

from lsqteach.figures.frame import Frame
from lsqteach.maths.experiments import Outcome, Trial, run_trial
from lsqteach.widgets.explorer import Explorer

FIRST_ANSWER = 0.03  # seconds of experiments before a control gets its picture
BETWEEN_PICTURES = 0.25


class Ration:
    """Runs the trials that a frame asks for, until it is told that the time is up."""

    def __init__(self, known: dict[Trial, Outcome], is_up: Callable[[], bool]) -> None:
        self.known, self.is_up, self.asked, self.missing = known, is_up, 0, 0

    def __call__(self, trial: Trial) -> Outcome | None:
        self.asked += 1
        if trial not in self.known:
            if self.is_up():
                self.missing += 1
                return None
            self.known[trial] = run_trial(trial)
        return self.known[trial]


class Laboratory(Explorer):
    """`draw(measure=…, **values)` shows what it can get from `measure`, and is asked again.

    The rest runs in a thread, with a progress bar and a button to stop it, since the kernel's
    interrupt does not reach a widget's callbacks. A new setting takes over from the last.
    """

    def __init__(
        self,
        draw: Callable[..., Frame],
        values: Mapping[str, Any],
        tour: tuple[str, Sequence[Any]] | None = None,
    ) -> None:
        self._known: dict[Trial, Outcome] = {}
        self._partly, self._lock, self._cancelled = draw, threading.Lock(), threading.Event()
        self._worker: threading.Thread | None = None
        super().__init__(self._whole, values, tour=tour)
        self.progress = ipywidgets.FloatProgress(1, max=1, description="Measuring")
        self.progress.layout.width = "170px"
        self.stop = ipywidgets.Button(description="Stop")
        self.stop.on_click(self._stop_or_go_on)
        self._status = ipywidgets.HBox([self.progress, self.stop], layout={"visibility": "hidden"})
        row = self.children[0]
        row.children = [*row.children, self._status]

    def _whole(self, **values: Any) -> Frame:
        return self._partly(measure=Ration(self._known, lambda: False), **values)

    def _redraw(self, cause: str = "") -> None:
        with self._lock:
            self._cancelled.set()
            cancelled = self._cancelled = threading.Event()
        values = self._good = self.values
        self.stop.description = "Stop"
        if self._advance(values, cancelled, FIRST_ANSWER):
            self._worker = threading.Thread(
                target=self._finish, args=(values, cancelled), daemon=True
            )
            self._worker.start()

    def _finish(self, values: dict[str, Any], cancelled: threading.Event) -> None:
        while self._advance(values, cancelled, BETWEEN_PICTURES):
            pass

    def _advance(self, values: dict[str, Any], cancelled: threading.Event, seconds: float) -> bool:
        """Measure for so long and show the result. Return whether there is more to do."""
        end = perf_counter() + seconds
        ration = Ration(self._known, lambda: cancelled.is_set() or perf_counter() > end)
        frame = self._partly(measure=ration, **values)
        with self._lock:
            if cancelled.is_set():
                return False
            self.view.load(frame)  # type: ignore[arg-type]
            self.progress.value = 1 - ration.missing / max(ration.asked, 1)
            self._status.layout.visibility = "visible" if ration.missing else "hidden"
        return ration.missing > 0

    def _stop_or_go_on(self, _: object) -> None:
        if self._cancelled.is_set():
            self._redraw()
        else:
            self._cancelled.set()
            self.stop.description = "Go on"

    def wait(self) -> None:
        """Return when the picture is complete, or has been stopped."""
        if self._worker is not None:
            self._worker.join()

    def try_controls(self) -> None:
        super().try_controls()
        for _ in ("stop", "go on"):
            self.stop.click()
        self.wait()
