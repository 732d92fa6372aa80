// How much goes on a slide is measured here, since it depends on the fonts of this computer.
const LEAST = 20.05; // px, for the back of a hall
const LEAST_INDEX = 0.7; // of that, for a subscript or a power
const [SMALLEST_WORDS, SMALLEST_CODE, SMALLEST_FRAME] = [0.7, 0.81, 1.18]; // zooms that keep words above it
const ROOMY = 0.85; // words shrink this far before they are spread over two slides
const TIGHT = 0.75; // and a question with its choices, or an answer, this far
const CAPTION = 40; // letters; a last line shorter than this names what follows it
const LARGEST_WORDS = 1.15;
const LARGEST_FRAME = 1.5;

const contentOf = (slide) => slide.firstElementChild;
const modelOf = (slide) => slide.querySelector(".place:not([data-state=still])[data-state], .lsq-offline")?.model;
const isLaidOut = (element) => element.getClientRects().length > 0;
const smallestZoom = (slide) => (slide.matches(".widget") ? SMALLEST_FRAME : SMALLEST_WORDS);
const isEmpty = (slide) => !slide.matches(".widget") && contentOf(slide).getBoundingClientRect().height === 0;

// A slide must hold its words with Python and without, so that it stays the same slide if Python fails.
function inEachVersion(slide, measure) {
  if (!slide.querySelector(".needs-python, .without-python")) return [measure()];
  const results = ["live", "plain"].map((version) => {
    slide.dataset.measured = version;
    return measure();
  });
  delete slide.dataset.measured;
  return results;
}

// As a share of the slide, which is the same however the stage is scaled.
function spareHeight(slide) {
  const heights = inEachVersion(slide, () => contentOf(slide).getBoundingClientRect().height);
  return 1 - Math.max(...heights) / slide.getBoundingClientRect().height;
}

// A little above the middle, where the eye expects it.
function centre(slide, spare) {
  contentOf(slide).style.top = `${40 * spare}%`;
}

function setZoom(slide, zoom) {
  const content = contentOf(slide);
  undoEnlarging(content);
  content.style.zoom = zoom;
  content.style.setProperty("--zoom", zoom);
  // A listing gives way by itself, so that one long line does not shrink the words around it.
  for (const pre of content.querySelectorAll("pre:not(.text), pre.columns")) {
    pre.style.cssText = "white-space: pre";
    const share = Math.min(...inEachVersion(slide, () => pre.clientWidth / pre.scrollWidth || 1));
    pre.style.cssText = share < 1 ? `zoom: ${Math.max(share - 0.03, Math.min(SMALLEST_CODE / zoom, 1))}` : "";
  }
}

function holdsAll(slide) {
  const boxes = [...slide.querySelectorAll(".content, .displayed, pre, table, .output, .lsq-formulas, .lsq-table")];
  const isNarrowEnough = () => boxes.every((box) => box.scrollWidth <= box.clientWidth + 1);
  return spareHeight(slide) >= 0 && inEachVersion(slide, isNarrowEnough).every(Boolean);
}

function fits(slide, zoom) {
  setZoom(slide, zoom);
  if (!holdsAll(slide)) return false;
  const least = LEAST * Math.min(zoom / smallestZoom(slide), 1);
  enlargeSmall(contentOf(slide), least, least * LEAST_INDEX);
  return holdsAll(slide);
}

// The largest zoom, from this one down to the floor, at which the slide holds everything.
function shrink(slide, zoom, floor) {
  while (!fits(slide, zoom) && zoom > floor) zoom = Math.max(zoom * 0.96, floor);
  return zoom;
}

// A crowded slide saves room in other ways: see slides.css. What can neither be spread nor fit even
// so, such as a very wide formula, is small rather than cut off.
function fit(slide, zoom) {
  slide.classList.remove("crowded");
  zoom = shrink(slide, zoom, smallestZoom(slide));
  if (holdsAll(slide)) return;
  slide.classList.add("crowded");
  if (getComputedStyle(slide).overflowY === "auto") enlargeSmall(contentOf(slide), LEAST, LEAST * LEAST_INDEX);
  else shrink(slide, zoom, 0.2);
}

function isTooTall(slide, zoom) {
  setZoom(slide, zoom);
  return spareHeight(slide) < 0;
}

// Cut a listing in two near its middle, by choice between two functions or else at an empty line.
// Each line closes its own spans.
function halve(pre) {
  const lines = (pre.firstElementChild ?? pre).innerHTML.split("\n");
  const harm = (i) => (lines[i] ? 0.35 : /^\s/.test(lines[i + 1]) ? 0.2 : 0);
  const cost = (i) => Math.abs(i / lines.length - 0.5) + harm(i);
  const cut = [...lines.keys()].reduce((best, i) => (cost(i) < cost(best) ? i : best));
  const rest = pre.cloneNode(true);
  (pre.firstElementChild ?? pre).innerHTML = lines.slice(0, cut).join("\n").trimEnd();
  (rest.firstElementChild ?? rest).innerHTML = lines.slice(cut).join("\n").replace(/^\n+/, "");
  pre.after(rest);
}

// Move the last block of `from` to the start of `to`. An output, a list or a table gives up its last part.
function moveLast(from, to) {
  const last = from.lastElementChild;
  if (!last) return false;
  if (from.children.length > 1 && !last.previousElementSibling.matches("h2, h3, thead, .recap")) {
    to.prepend(last);
    return true;
  }
  if (last.matches("pre") && last.textContent.split("\n").length > 8) {
    halve(last);
    to.prepend(from.lastElementChild);
    return true;
  }
  if (!last.matches("div, section, ul, ol, table, tbody") || holdsWords(last)) return false;
  const rest = last.rest ?? last.cloneNode(false);
  if (!moveLast(last, rest)) return false;
  if (last.tHead) rest.tHead = last.tHead.cloneNode(true);
  if (last.matches("ol")) rest.start = last.start + last.children.length;
  to.prepend((last.rest = rest));
  return true;
}

function spread(slide) {
  const content = contentOf(slide);
  const next = slide.cloneNode(false);
  const rest = next.appendChild(content.cloneNode(false));
  // A fold stays with its question, a formula with the words that lead to it, and one version with the other.
  const clings = () => rest.firstElementChild.matches("details, div.without-python, p:has(> .centred:first-child)");
  const tight = content.querySelector("pre") ? SMALLEST_CODE : content.querySelector(".lsq-question, .answer") ? TIGHT : ROOMY;
  while (isTooTall(slide, tight) && moveLast(content, rest)) while (clings() && moveLast(content, rest));
  if (!rest.children.length) return;
  if (content.firstElementChild.matches(".recap")) rest.prepend(content.firstElementChild.cloneNode(true));
  for (const box of content.querySelectorAll("*")) delete box.rest;
  slide.after(next);
  spread(next);
}

// The start of a computation joins the words before it, unless they ask for a prediction or leave it no room.
function join(slide) {
  const before = slide.previousElementSibling;
  if (before.matches(".opening, .widget") || before.querySelector("details, .lsq-question, .answer")) return;
  const moved = [...contentOf(slide).children];
  contentOf(before).append(...moved);
  if (fits(before, ROOMY)) return slide.remove();
  contentOf(slide).append(...moved);
  const lead = contentOf(before).querySelector(":scope > :not(h2, h3) + p:last-child");
  if (lead && (lead.textContent.endsWith(":") || lead.textContent.length < CAPTION)) contentOf(slide).prepend(lead);
}

function layOut(main) {
  const folds = [...main.querySelectorAll("details:not([open])")];
  for (const fold of folds) fold.open = true; // so that opening one moves nothing
  for (const slide of main.querySelectorAll(".slide:not(.opening, .widget)")) {
    spread(slide);
    if (slide.matches(".run")) join(slide);
  }
  for (const slide of main.querySelectorAll(".slide:not(.widget)")) {
    fit(slide, slide.matches(".opening") ? 1 : LARGEST_WORDS);
    centre(slide, spareHeight(slide));
  }
  for (const fold of folds) fold.open = false;
}

// One size for all the frames of a player: the largest at which each of them fits.
function sizeFrames(slide) {
  const screen = slide.querySelector(".lsq-screen");
  slide.frameZoom = LARGEST_FRAME;
  slide.classList.remove("crowded");
  if (!screen) return;
  const shown = screen.innerHTML;
  for (const frame of Object.values(modelOf(slide).get("deck").frames)) {
    screen.innerHTML = frame;
    slide.frameZoom = shrink(slide, slide.frameZoom, SMALLEST_FRAME);
  }
  screen.innerHTML = shown;
}

// After each change of a frame. Only a still is centred, since anything else would jump.
function fitFrame(slide) {
  if (!slide.frameZoom) sizeFrames(slide);
  fit(slide, slide.frameZoom);
  centre(slide, slide.querySelector(".lsq-screen, .lsq-panel") ? 0 : spareHeight(slide));
}
