"""From opening a lesson in a running JupyterLab to its first live widget, in Chromium.

    python -m benchmarks.opening [NUMBER OF A LESSON …]

The peer is a notebook with one plain slider, whose cell is run as soon as its kernel is ready.
Both start a new kernel. The clock runs in the page.
"""

import compileall
import secrets
import sys
import tempfile
from pathlib import Path
from statistics import median
from typing import Any

from playwright.sync_api import sync_playwright

from lsqteach.publish.shipped_lessons import lessons
from tests.browser.lab import ROOT, Server, launch

ROUNDS = 11
TARGET = 1.5
SLIDER = "import ipywidgets\nipywidgets.IntSlider()"
OPEN = """async ([path, isLesson]) => {
  const { commands } = window.jupyterapp;
  const start = performance.now();
  const panel = await commands.execute("docmanager:open", { path });
  if (!isLesson) panel.sessionContext.ready.then(() => commands.execute("notebook:run-all-cells"));
  const widget = isLesson ? ".lsq-panel :is(.lsq-frame, .lsq-card > *)" : ".noUi-handle";
  while (!panel.node.querySelector(widget)) await new Promise(requestAnimationFrame);
  await new Promise(setTimeout);  // until it is painted
  return (performance.now() - start) / 1000;
}"""


def seconds(browser: Any, server: Any, name: str, is_lesson: bool) -> float:
    with browser.new_context(viewport={"width": 1280, "height": 720}) as context:
        page = context.new_page()
        page.goto(server.url(f"lab/workspaces/w{secrets.token_hex(4)}"))
        page.locator(".jp-Launcher").wait_for(timeout=120_000)
        page.locator("#jupyterlab-splash").wait_for(state="detached")
        taken = page.evaluate(OPEN, [name, is_lesson])
    server.stop_kernels()
    return taken


def main(numbers: list[str]) -> None:
    compileall.compile_dir(ROOT / "lsqteach", quiet=1)  # as pip does, and has done for the peer
    print("| lesson | ours | one slider | ratio | at most 1.5 |\n|---|---|---|---|---|")
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        server, browser = Server(Path(folder), settings={}), launch(playwright)
        try:
            slider = server.write(SLIDER)
            for number in map(int, numbers or ["0", "1", "6", "13"]):
                both = (lessons()[number].name, True), (slider, False)
                rounds = [[seconds(browser, server, *it) for it in both] for _ in range(ROUNDS)]
                ours, peer = map(median, zip(*rounds, strict=True))
                met = "yes" if ours <= TARGET * peer else "NO"
                cells = f"{ours:.2f} s | {peer:.2f} s | {ours / peer:.2f} | {met}"
                print(f"| {number} | {cells} |", flush=True)
        finally:
            server.stop()


if __name__ == "__main__":
    main(sys.argv[1:])
