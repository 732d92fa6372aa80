// Paper has no folds, and a link between lessons stays within the document.
for (const fold of document.querySelectorAll("details")) fold.open = true;
for (const link of document.querySelectorAll("article a[href]")) {
  const page = decodeURIComponent(link.getAttribute("href").split("#")[0]);
  if (document.getElementById(page)) link.href = `#${page}`;
}

// Nor does paper scroll: what is too wide shrinks.
function fitWidths() {
  for (const box of document.querySelectorAll(".displayed, .lsq-formulas, .lsq-table, .prose table, .output")) {
    box.style.zoom = "";
    const share = box.clientWidth / box.scrollWidth;
    if (share < 1) box.style.zoom = share - 0.02;
  }
}
addEventListener("beforeprint", fitWidths);
