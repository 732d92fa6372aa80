"""Make the README's pictures from the real thing: python -m tools.readme_pictures"""

import io
import tempfile
from pathlib import Path
from typing import Any

from PIL import Image, ImageOps
from playwright.sync_api import expect, sync_playwright

from lsqteach.cli import main as lsqteach
from lsqteach.publish.shipped_lessons import lessons
from tests.browser.lab import ROOT, Server, launch, opened
from tests.browser.live import LiveTab, WebServer, device

FRAMES = (0, 1, 2, 3, 4, 5, 6, 7, 11, 12, 13, 17, 18, 19, 20, 21, 22, 23)
HEIGHT = 492
MIRROR, DESK = lessons()[4], lessons()[13]


def film_stepper(browser: Any, folder: Path) -> None:
    shots, server = [], Server(folder)
    try:
        with opened(browser, server, "00-start.ipynb") as tab:
            panel = tab.run_all().panel()
            tab.page.add_style_tag(content=f".lsq-panel {{ height: {HEIGHT}px }}")
            panel.evaluate("panel => panel.scrollIntoView({block: 'center'})")
            for frame in FRAMES:
                panel.get_by_role("slider").fill(str(frame))
                panel.get_by_role("slider").blur()
                expect(panel.locator(".lsq-player")).to_have_attribute("data-frame", str(frame))
                shot = tab.page.screenshot(clip=panel.bounding_box() | {"height": HEIGHT})
                shots.append(Image.open(io.BytesIO(shot)).convert("RGB"))
    finally:
        server.stop()
    first, *rest = (shot.quantize(128) for shot in shots)
    first.save(ROOT / "docs/stepper.gif", save_all=True, append_images=rest, duration=1500, loop=0)


def photograph_phones(browser: Any, site: Path) -> None:
    lsqteach(["export", str(site), str(MIRROR), str(DESK), "--live"])
    server = WebServer(site)
    with device(browser, phone=True, device_scale_factor=1.5) as phone:
        tab = LiveTab(phone.new_page(), server, f"{MIRROR.stem}.html").uncover()
        tab.panel()
        save_screen(tab, "live.png")

        tab = LiveTab(phone.new_page(), server, f"{DESK.stem}.html").uncover()
        panel = tab.panel()
        tab.do(panel.get_by_label("A", exact=True).fill, "2 -6; -1 -2; -2 1")
        tab.do(panel.get_by_label("b", exact=True).fill, "-5 -10 15")
        panel.get_by_label("α₁", exact=True).click()
        tab.do(tab.page.keyboard.type, "3\n5\n2\n1\n")  # α added to every entry
        tab.page.evaluate("document.activeElement.blur()")
        panel.locator(".lsq-paper").evaluate("paper => paper.scrollIntoView({block: 'start'})")
        tab.page.evaluate("scrollBy(0, 20)")  # past the edge of the field above
        save_screen(tab, "tutor.png")
    server.stop()


def save_screen(tab: Any, name: str) -> None:
    tab.settle()
    shot = Image.open(io.BytesIO(tab.page.screenshot())).convert("RGB")
    ImageOps.expand(shot, 4, "grey").quantize(128).save(ROOT / "docs" / name)


def main() -> None:
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        browser = launch(playwright)
        film_stepper(browser, Path(folder))
        photograph_phones(browser, Path(folder) / "site")


if __name__ == "__main__":
    main()
