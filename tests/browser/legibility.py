"""Which of a page's visible texts are too small to read, and which are cut off.

A text's size is its font size as drawn, after SVG scaling, CSS zoom and transforms. A subscript,
a superscript or a root's index may be SCRIPT times the limit, as in any book, and a script of a
script no less. All else has the full limit: the parts of a fraction, ticks and captions too. A
letter such as ₁ is small by design, and counts at the size of its font.

A text is cut off if part of it lies outside the page's width, or outside a box that clips it. A
box that scrolls clips too, since nobody sees that there is more; `may_scroll` names exceptions.
Not seen: words in a raster image or in a field, and texts that cover one another.
"""

from typing import NamedTuple

SCRIPT = 0.7

_FAULTS = """async ({least, script, within, mayScroll, everyFrame}) => {
  const SCRIPTS = "sub, sup, :is(msub, msup, msubsup, munder, mover, munderover, mroot, " +
    "mmultiscripts) > :not(:first-child)";
  const parents = (box) => (box ? [box, ...parents(box.parentElement)] : []);
  const stretch = ({c, d}) => Math.hypot(c, d);

  function scaleOf(box) {
    if (box instanceof SVGElement) return stretch(box.getScreenCTM());
    return parents(box).reduce((product, each) => {
      const {transform, scale} = getComputedStyle(each);
      const own = parseFloat(scale.split(" ")[1] ?? scale);
      return product * stretch(new DOMMatrix(transform)) * (Number.isNaN(own) ? 1 : own);
    }, box.currentCSSZoom);
  }

  function edgesOf(box) {
    if (!box.ownerSVGElement) return box.getBoundingClientRect();
    const [x, y, w, h] = [box.x, box.y, box.width, box.height].map((it) => it.baseVal.value);
    const onScreen = (x, y) => new DOMPoint(x, y).matrixTransform(box.parentNode.getScreenCTM());
    const [from, to] = [onScreen(x, y), onScreen(x + w, y + h)];
    return {left: from.x, top: from.y, right: to.x, bottom: to.y};
  }

  // A font's box is taller than its letters, so of a line's height only the middle counts.
  function isCut(box, line, size) {
    const spare = Math.max(1, (Math.min(line.height, 3 * size) - 0.6 * size) / 2);
    const isWider = ({left, right}) => line.left < left - 1 || line.right > right + 1;
    const isTaller = ({top, bottom}) => line.top < top - spare || line.bottom > bottom + spare;
    for (const each of parents(box).slice(0, -2)) {
      const {overflowX, overflowY} = getComputedStyle(each);
      if (mayScroll && each.matches(mayScroll)) return false;
      if (overflowX !== "visible" && isWider(edgesOf(each))) return true;
      if (["hidden", "clip"].includes(overflowY) && isTaller(edgesOf(each))) return true;
    }
    return isWider({left: -scrollX, right: document.documentElement.clientWidth - scrollX});
  }

  const found = new Map();
  function measure(root) {
    const walker = document.createTreeWalker(root, NodeFilter.SHOW_TEXT), range = new Range();
    for (let node; (node = walker.nextNode()); ) {
      const box = node.parentElement;
      const words = node.data.replace(/[\\s\\u200b\\u2061-\\u2064]+/g, " ");
      if (!words.trim() || !box.checkVisibility({visibilityProperty: true, opacityProperty: true}))
        continue;
      range.setStart(node, node.data.search(/\\S/));
      range.setEnd(node, node.data.trimEnd().length);
      // Chromium misplaces the text of an operator that may stretch, but not its box.
      const drawn = box.localName === "mo" ? box : range;
      const lines = [...drawn.getClientRects()].filter((line) => line.width > 0);
      const isSpoken = parents(box).some((it) => it.clientWidth === 1 && it.clientHeight === 1);
      if (!lines.length || isSpoken) continue;
      const size = parseFloat(getComputedStyle(box).fontSize) * scaleOf(box);
      const frame = box.closest(".lsq-frame")?.querySelector(".lsq-title")?.textContent;
      const place = frame ?? box.closest("[class]")?.getAttribute("class") ?? box.localName;
      const note = (fault) => {
        const entry = [fault, words.trim().slice(0, 60), Math.round(size * 100) / 100, place];
        found.set(entry.join(), entry);
      };
      if (size < least * (box.closest(SCRIPTS) ? script : 1) - 0.02) note("small");
      if (lines.some((line) => isCut(box, line, size))) note("cut off");
    }
  }

  await document.fonts.ready;
  for (const root of document.querySelectorAll(within)) {
    measure(root);
    for (const player of everyFrame ? root.querySelectorAll(".lsq-offline") : []) {
      const shown = player.model.get("index");
      for (let frame = 0; frame < player.model.get("deck").count; frame++) {
        await player.model.set("index", frame); // a slide then lays the frame out
        measure(player);
      }
      player.model.set("index", shown);
    }
  }
  return [...found.values()];
}"""


class Illegible(NamedTuple):
    fault: str  # "small" or "cut off"
    text: str
    size: float  # in px
    place: str  # its frame's title, or else the class of the nearest box that has one


def illegible(page, least, within="body", may_scroll="", every_frame=False):
    """The texts under `least` px or cut off. `every_frame` steps an exported page's players."""
    options = {"within": within, "mayScroll": may_scroll, "everyFrame": every_frame}
    found = page.evaluate(_FAULTS, {"least": least, "script": SCRIPT, **options})
    return [Illegible(*entry) for entry in found]
