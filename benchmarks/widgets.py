"""From a key press or a pointer move to the new picture, in JupyterLab and Chromium.

    python -m benchmarks.widgets

The peer is `ipywidgets.interact` redrawing the same picture with matplotlib. The clock runs in the
page, from the input event until the frame that holds the new picture has been painted.
"""

import tempfile
from collections.abc import Callable
from pathlib import Path
from statistics import median
from typing import Any

import numpy as np
from playwright.sync_api import sync_playwright

from tests.browser.lab import Server, launch, opened

REPEATS = 15
CELL = ".jp-CodeCell"
REFRESH = 1000 / 60
SETUP = """
import matplotlib.pyplot as plt, numpy as np, lsqteach as lt
from ipywidgets import FloatSlider, IntSlider, fixed, interact
from lsqteach.topics.reflection.mirror_pictures import mirror_frame
from lsqteach.topics.reflection.fields import short_vector
from lsqteach.topics.reflection.widgets import drag_mirror
lt.stepper
def problem(m, n):
    rng = np.random.default_rng(0)
    return rng.integers(-9, 10, (m, n)), rng.integers(-9, 10, m)
def heatmaps(m, n):
    steps = lt.sweep(*problem(m, n)).steps
    def draw(k):
        M = steps[k % n].after
        plt.imshow(M, cmap="RdBu_r", vmin=-30, vmax=30, aspect="auto")
        for (i, j), x in np.ndenumerate(M if m <= 20 else []):  # numbers only where ours has them
            plt.text(j, i, f"{x:.3g}", ha="center", va="center")
        plt.colorbar()
        plt.show()
    interact(draw, k=IntSlider(0, 0, 99))
def mirror(x, words):
    a, v = np.array([x, 4]), np.array([3, 4])
    Ha = a - 2 * v * (v @ a) / 25
    plt.axline((0, 0), (-4, 3), color="grey")
    plt.plot(*np.transpose([a, Ha]), "--")
    for tip, name in ((a, "a"), (v, "v"), (Ha, "Ha")):
        plt.arrow(0, 0, *tip, width=0.05)
        plt.text(*tip, name)
    plt.axis([-7, 7, -7, 7])
    plt.grid()
    if words:  # the title, the formulas and the sentence that ours shows
        frame = mirror_frame(short_vector(v, "v"), short_vector(a.round(1), "a"), (0, 0))
        plt.title(frame.title)
        for i, line in enumerate(frame.formula_lines()):
            plt.text(7.5, 6 - 1.5 * i, f"${line.latex}$")
        plt.text(7.5, -6, frame.why)
    plt.show()
"""
WATCH = """([area, event, picture]) => {
  const seen = () => { const e = area.querySelector(picture); return e && (e.src ?? e.innerHTML); };
  const before = seen();
  window.timing = new Promise((resolve, reject) => document.addEventListener(event, () => {
    const start = performance.now();
    let blanks = 0;
    setTimeout(() => reject(new Error("No new picture came.")), 10000);
    const look = () => {
      const e = area.querySelector(picture);
      blanks += !e;
      if (!e || seen() === before || e.complete === false) return requestAnimationFrame(look);
      const channel = new MessageChannel();  // its message is delivered once this frame is painted
      channel.port1.onmessage = () => resolve([performance.now() - start, blanks]);
      channel.port2.postMessage(0);
    };
    requestAnimationFrame(look);
  }, {once: true, capture: true}));
}"""


def timed(
    tab: Any,
    event: str,
    picture: str,
    act: Callable[[int], object],
    repeats: int = REPEATS,
    area: str = CELL,
) -> tuple[float, int]:
    """The median milliseconds, and how many painted frames had no picture at all."""
    within, results = tab.page.locator(area).last.element_handle(), []
    for i in range(repeats):
        tab.settle()
        tab.page.evaluate(WATCH, [within, event, picture])
        act(i)
        results.append(tab.page.evaluate("window.timing"))
    return median(time for time, _ in results), sum(blanks for _, blanks in results)


def key_presses(tab: Any, target: str, picture: str, area: str = CELL) -> tuple[float, int]:
    tab.page.locator(picture).last.scroll_into_view_if_needed()
    tab.page.locator(target).focus()
    return timed(
        tab, "keydown", picture, lambda _: tab.page.keyboard.press("ArrowRight"), area=area
    )


def there_and_back(i: int) -> int:
    return REPEATS - abs(i % (2 * REPEATS) - REPEATS)


def pointer_moves(tab: Any, target: str, picture: str, stride: int, area: str = CELL) -> float:
    tab.page.locator(picture).first.scroll_into_view_if_needed()
    tab.page.locator(target).hover()
    box = tab.page.locator(target).bounding_box()
    x, y = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
    tab.page.mouse.down()
    return timed(
        tab,
        "pointermove",
        picture,
        lambda i: tab.page.mouse.move(x + stride * there_and_back(i + 1), y),
        4 * REPEATS,
        area,
    )[0]


def typing(tab: Any) -> float:
    def type_a_matrix(seed: int) -> None:
        rows = np.random.default_rng(seed + 1).integers(-9, 10, (8, 5))
        tab.page.locator(".lsq-field textarea").first.fill(
            "; ".join(" ".join(map(str, r)) for r in rows)
        )

    return timed(tab, "input", ".lsq-screen", type_a_matrix)[0]


def main() -> None:
    def row(what: str, ours: float, peer: float, target: float) -> None:
        cells = f"{ours:.1f} ms | {peer:.0f} ms | {peer / ours:.1f} | {target:.1f} ms"
        print(f"| {what} | {cells} | {'yes' if ours <= target else 'NO'} |", flush=True)

    print("| what | ours | interact | times faster | target | met |\n|---|---|---|---|---|---|")
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        server, browser = Server(Path(folder)), launch(playwright)

        def notebook(cell: str) -> Any:
            return opened(browser, server, server.write(SETUP, cell))

        try:
            for m, n in ((8, 5), (30, 12)):
                with notebook(f"heatmaps({m}, {n})") as tab:
                    peer, _ = key_presses(tab.run_all(), ".noUi-handle", ".widget-output img")
                with notebook(f"lt.stepper(*problem({m}, {n}))") as tab:
                    ours, blanks = key_presses(
                        tab.run_all(), ".lsq-player", ".lsq-screen .lsq-frame"
                    )
                    row(f"key press, {m}×{n} ({blanks} blank frames)", ours, peer, REFRESH)
                    if m == 8:
                        ours = typing(tab)
                        row("a newly typed 8×5", ours, peer, peer)
            with notebook("drag_mirror()") as tab:
                ours = pointer_moves(tab.run_all(), '[data-name="a"]', ".lsq-stage", 13)
            for words, what in (
                (True, "a drag, same scene"),
                (False, "a drag, arrows alone"),
            ):
                sliders = f"x=FloatSlider(-7, min=-7, max=7), words=fixed({words})"
                with notebook(f"interact(mirror, {sliders});") as tab:
                    peer = pointer_moves(tab.run_all(), ".noUi-handle", ".widget-output img", 7)
                row(what, ours, peer, 2 * REFRESH)
            with notebook("lt.stepper(np.random.randn(200, 50), np.random.randn(200))") as tab:
                tab.command("notebook:run-cell-and-select-next")
                press = tab.page.keyboard.press
                first, _ = timed(tab, "keydown", ".lsq-frame", lambda _: press("Control+Enter"), 1)
            print(
                f"\nThe first picture of 200×50 shows after {first / 1000:.1f} s (target: about 2)."
            )
        finally:
            server.stop()


if __name__ == "__main__":
    main()
