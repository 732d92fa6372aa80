"""What a reader on a phone, 390 px wide, could not read.

No text is under 11 px, and none is cut off or hidden in a box that scrolls sideways. A subscript
or a superscript may have 0.7 of that, 7.7 px, as in a book; legibility.py has the details.
"""

from tests.browser.legibility import illegible

PHONE = {"width": 390, "height": 844}
LEAST = 11

# The sweeps are the players that begin with a plan.
_TOO_TALL = """() => {
  const room = innerHeight - (document.querySelector("header.top")?.offsetHeight ?? 0), found = [];
  for (const player of document.querySelectorAll(".lsq-offline")) {
    const {count, frames} = player.model.get("deck"), shown = player.model.get("index");
    if (!/>The plan\\b/.test(frames[0])) continue;
    for (let frame = 0; frame < count; frame++) {
      player.model.set("index", frame);
      const [bar, whole] = [".lsq-bar", ".lsq-frame"].map((part) => player.querySelector(part));
      const height = bar.offsetHeight + whole.offsetHeight;
      found.push([whole.firstChild.textContent, height - room]);
    }
    player.model.set("index", shown);
  }
  return found;
}"""


def unreadable(page, **options):
    assert page.viewport_size == PHONE
    return illegible(page, LEAST, **options)


def sweep_overhangs(page):
    """Each frame of each sweep, and by how much it and its buttons outgrow one screen."""
    return page.evaluate(_TOO_TALL)


def too_tall(page):
    return [(title, over) for title, over in sweep_overhangs(page) if over > 0]
