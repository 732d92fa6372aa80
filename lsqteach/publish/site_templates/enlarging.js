// Raise each text that is drawn smaller than `least` px to that size, and each index to `leastIndex`.
// CSS cannot: MathML sets its own sizes, and a label's size follows its picture's.
const INDICES = "sub, sup, :is(msub, msup, msubsup, munder, mover, munderover, mroot) > :not(:first-child)";
const holdsWords = (box) => [...box.childNodes].some((node) => node.nodeType === Node.TEXT_NODE && node.data.trim());

function scaleOf(box) {
  const picture = box.closest(".lsq-picture > svg");
  const stretch = picture ? parseFloat(getComputedStyle(picture).width) / picture.viewBox.baseVal.width : 1;
  return (box.currentCSSZoom ?? 1) * stretch;
}

function undoEnlarging(root) {
  for (const box of root.querySelectorAll("[data-enlarged]")) {
    box.style.fontSize = box.dataset.enlarged;
    delete box.dataset.enlarged;
  }
}

function enlargeSmall(root, least, leastIndex) {
  const changes = [...root.querySelectorAll("*")].filter(holdsWords).flatMap((box) => {
    const wanted = (box.closest(INDICES) ? leastIndex : least) / scaleOf(box);
    return parseFloat(getComputedStyle(box).fontSize) < wanted ? [[box, wanted]] : [];
  });
  for (const [box, size] of changes) {
    box.dataset.enlarged = box.style.fontSize;
    box.style.fontSize = `${size}px`;
  }
}
