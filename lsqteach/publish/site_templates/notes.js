const SMALLEST = 11.5; // px
const main = document.querySelector("main");
const sectionLinks = [...document.querySelectorAll(".sections a")];
const headings = sectionLinks.map((link) => document.getElementById(decodeURIComponent(link.hash.slice(1))));

function showProgress() {
  const room = document.documentElement.scrollHeight - innerHeight;
  const read = room > 0 ? scrollY / room : 1;
  document.getElementById("progress").style.scale = `${read} 1`;
  if (read > 0.95) remembered(`read ${main.dataset.page}`, "yes");
  const current = headings.findLastIndex((heading) => heading.getBoundingClientRect().top < innerHeight / 3);
  sectionLinks.forEach((link, i) => link.classList.toggle("here", i === current));
}

// What is a little too wide for the screen shrinks, but stays legible. Printed lines then wrap.
// What is too wide even so scrolls by itself, and so must be within the keyboard's reach.
function fitWidths() {
  for (const box of main.querySelectorAll(".displayed, pre.columns, .prose table")) {
    box.style.zoom = box.style.whiteSpace = "";
    const share = box.clientWidth / box.scrollWidth;
    if (!(share < 1)) continue;
    const least = SMALLEST / parseFloat(getComputedStyle(box).fontSize);
    if (share - 0.02 < least && box.matches("pre")) box.style.whiteSpace = "break-spaces";
    else box.style.zoom = Math.max(share - 0.02, least);
  }
  for (const box of main.querySelectorAll(".displayed, .prose, .output, pre, .prose table, details")) {
    if (box.scrollWidth > box.clientWidth) box.tabIndex = 0;
    else box.removeAttribute("tabindex");
  }
}

let fittedWidth = innerWidth;
addEventListener("scroll", showProgress, { passive: true });
addEventListener("resize", () => {
  if (fittedWidth !== innerWidth) fitWidths(); // a phone's height changes whenever it scrolls
  fittedWidth = innerWidth;
});
addEventListener("cell-run", fitWidths);
main.addEventListener("toggle", fitWidths, true);
document.fonts.load("1em LsqMath").then(fitWidths);
showProgress();
