const LEAST = 9.4; // px, a little over 7 pt
const HALF = 460; // px before a frame's zoom: the room in a figure that shares its row
const SHORT_CHOICE = 45; // letters
const LONG_CALCULATION = 6; // lines
const all = (selector, root = document) => [...root.querySelectorAll(selector)];

// Paper has no folds, and a link between lessons stays within the document.
for (const fold of all("details")) fold.open = true;
for (const link of all("article a[href]")) {
  const page = decodeURIComponent(link.getAttribute("href").split("#")[0]);
  const lesson = all("article").find((article) => article.dataset.page === page);
  if (lesson) link.href = `#${lesson.id}`;
}

// Short choices stand side by side.
for (const question of all(".lsq-question")) {
  const choices = all(":scope > p", question).filter((line) => /^[A-Z]\.\u2002/.test(line.textContent));
  if (choices.every((line) => line.textContent.length < SHORT_CHOICE)) for (const line of choices) line.classList.add("choice");
}

// The frame before is still in sight, so neither its pictures nor the start of a derivation come again.
function dropRepeats(figures) {
  const [pictures, lines] = [".lsq-picture", ".lsq-line"].map((kind) => figures.map((figure) => all(kind, figure)));
  for (let i = 1; i < figures.length; i++) {
    for (const picture of pictures[i]) if (pictures[i - 1].some((old) => old.isEqualNode(picture))) picture.remove();
    const goesOn = lines[i].length > lines[i - 1].length && lines[i - 1].every((old, k) => old.isEqualNode(lines[i][k]));
    if (goesOn) for (const line of lines[i].slice(0, lines[i - 1].length)) line.remove();
  }
}
for (const frames of all(".frames")) dropRepeats([...frames.children]);
for (const picture of all(".lsq-empty")) picture.remove();
for (const pictures of all(".lsq-pictures:empty")) pictures.remove();

// On a screen a picture keeps room for what a later frame will show. Here it loses its blank rim.
function crop(pictures) {
  const boxes = pictures.map((svg) => svg.getBBox());
  pictures.forEach((svg, i) => {
    const [{ x, y, width, height }, whole] = [boxes[i], svg.viewBox.baseVal];
    const [left, right] = [Math.max(x - 4, 0), Math.min(x + width + 4, whole.width)];
    svg.setAttribute("viewBox", `${left} 0 ${right - left} ${Math.min(y + height + 4, whole.height)}`);
    svg.parentElement.style.setProperty("--lsq-drawn", right - left);
  });
}

const isTooWide = (box) => box.scrollWidth > box.clientWidth + 1;

// A long calculation is set in two columns, if its lines fit them.
function setInColumns(folds) {
  for (const fold of folds) fold.classList.add("two-columns");
  const wide = folds.filter((fold) => all(".displayed", fold).some(isTooWide));
  for (const fold of wide) fold.classList.remove("two-columns");
}

// A figure shares its row if it can. What is too wide even for a whole row shrinks, since paper does not scroll.
function fitWidths() {
  const wide = all(".frames figure").filter((figure) => {
    const drawn = all(".lsq-picture > svg", figure).reduce((sum, svg) => sum + svg.viewBox.baseVal.width, 0);
    return drawn > HALF || all(".lsq-formulas, .lsq-table", figure).some(isTooWide);
  });
  for (const figure of wide) figure.classList.add("wide");
  const shares = all(".displayed, .lsq-formulas, .lsq-table, .prose table, .output")
    .filter(isTooWide)
    .map((box) => [box, box.clientWidth / box.scrollWidth]);
  for (const [box, share] of shares) box.style.zoom = share - 0.02;
}

addEventListener("beforeprint", () => {
  crop(all(".frames .lsq-picture > svg"));
  enlargeSmall(document.body, LEAST, LEAST);
  setInColumns(all("details").filter((fold) => all(".displayed", fold).length >= LONG_CALCULATION));
  fitWidths();
}, { once: true });
