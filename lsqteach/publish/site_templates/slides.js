const [WIDTH, HEIGHT, SWIPE] = [1280, 720, 50];
const FIELDS = "textarea, select, [data-grip], .lsq-panel input:not(.lsq-bar *)";
const byId = (id) => document.getElementById(id);
const main = document.querySelector("main");
let slides, current;

// The frames at which a clicker stops. The player's own buttons reach the others.
// A live widget stops at every frame of its player, or at every few settings of its slider.
function stopsOf(slide) {
  if (!slide.querySelector(".lsq-panel")) return JSON.parse(slide.dataset.stops ?? "[]");
  if (sliderOf(slide)?.closest("[inert]")) return [];
  const stops = JSON.parse(slide.dataset.stops);
  const count = modelOf(slide)?.get("deck").count ?? 0;
  return modelOf(slide) ? [...Array(count).keys()] : positions(slide) === stops.at(-1) + 1 ? stops : [];
}

const sliderOf = (slide) => slide.querySelector(".lsq-bar input") ?? slide.querySelector('input[type="range"]');
const positionOf = (slider, value) => Math.round((value - slider.min) / (slider.step || 1));
const positions = (slide) => sliderOf(slide) && positionOf(sliderOf(slide), sliderOf(slide).max) + 1;
const frameOf = (slide) => positionOf(sliderOf(slide), sliderOf(slide).value);

// Coming backwards, a slide is found as it was left: folds open, and its player at the end.
function show(index, atEnd = false) {
  current = Math.min(Math.max(index, 0), slides.length - 1);
  const slide = slides[current];
  for (const each of main.children) each.classList.toggle("shown", each === slide);
  if (slide.matches(".widget") && !contentOf(slide).style.zoom) fitFrames(slide);
  for (const fold of slide.querySelectorAll("details")) fold.open = atEnd;
  if (stopsOf(slide).length) showFrame(stopsOf(slide).at(atEnd ? -1 : 0));
  showPlace();
}

function showPlace() {
  const headings = slides.slice(0, current + 1).flatMap((each) => [...each.querySelectorAll("h2")]);
  byId("section").innerHTML = headings.at(-1)?.innerHTML ?? "";
  byId("count").textContent = `${current + 1} / ${slides.length}`;
  byId("progress").style.scale = `${(current + 1) / slides.length} 1`;
  if (byId("onward")) byId("onward").hidden = current < slides.length - 1;
  history.replaceState(null, "", `#${current + 1}`);
}

// By the player's slider, which also ends Play.
function showFrame(index) {
  const slider = sliderOf(slides[current]);
  slider.value = Number(slider.min) + index * (slider.step || 1);
  slider.dispatchEvent(new Event("input"));
}

function forward() {
  const slide = slides[current];
  const fold = [...slide.querySelectorAll("details:not([open])")].find(isLaidOut);
  const stop = stopsOf(slide).find((index) => index > frameOf(slide));
  if (fold) fold.open = true;
  else if (stop !== undefined) showFrame(stop);
  else if (current < slides.length - 1) show(current + 1);
}

function back() {
  const slide = slides[current];
  const fold = [...slide.querySelectorAll("details[open]")].findLast(isLaidOut);
  const stop = stopsOf(slide).findLast((index) => index < frameOf(slide));
  if (fold) fold.open = false;
  else if (stop !== undefined) showFrame(stop);
  else if (current > 0) show(current - 1, true);
}

const fullScreen = () => (document.fullscreenElement ? document.exitFullscreen() : document.documentElement.requestFullscreen?.());
const blank = () => document.body.classList.toggle("blank");
const KEYS = {
  PageDown: forward, ArrowRight: forward, ArrowDown: forward, " ": forward,
  PageUp: back, ArrowLeft: back, ArrowUp: back,
  Home: () => show(0), End: () => show(Infinity),
  n: () => show(current + 1), p: () => show(current - 1),
  f: fullScreen, F5: fullScreen, b: blank, ".": blank, // F5 and the stop are a clicker's other two buttons
};

function pressed(event) {
  const action = KEYS[event.key.length === 1 ? event.key.toLowerCase() : event.key];
  if (!action || event.altKey || event.ctrlKey || event.metaKey) return;
  // In a live widget's fields and on its handles, only a clicker's keys are ours.
  if (event.target.closest(FIELDS) && !["PageDown", "PageUp", "F5"].includes(event.key)) return;
  if (event.key === " " && event.target.closest("button, summary")) return;
  event.preventDefault();
  event.stopPropagation(); // or the player would take a second step
  if (document.body.classList.contains("blank")) blank();
  else action();
}

function scaleStage() {
  byId("stage").style.scale = Math.min(innerWidth / WIDTH, innerHeight / HEIGHT);
}

// A slide whose words all belong to the other version is passed over.
const slidesWithContent = () => [...main.children].filter((slide) => !isEmpty(slide));

function followVersion() {
  const [all, shown] = [[...main.children], slides[current]];
  slides = slidesWithContent();
  current = slides.filter((slide) => all.indexOf(slide) < all.indexOf(shown)).length;
  if (slides[current] === shown) showPlace();
  else show(current);
}

const slideInAddress = () => (parseInt(location.hash.slice(1)) || 1) - 1;

await document.fonts.load("1em LsqMath");
await Promise.allSettled([...document.images].map((image) => image.decode()));
layOut(main);
slides = slidesWithContent();
scaleStage();
show(slideInAddress());

let touch;
main.addEventListener("touchstart", (event) => (touch = event.target.closest(`input, ${FIELDS}`) ? null : event.touches[0]), { passive: true });
main.addEventListener("touchend", (event) => {
  const moved = touch && visualViewport.scale <= 1 ? event.changedTouches[0].clientX - touch.clientX : 0;
  if (Math.abs(moved) > SWIPE) (moved < 0 ? forward : back)();
});
// A live widget is fitted again when it replaces its still, and whenever it outgrows the slide.
main.addEventListener("replaced", ({ target }) => fitFrames(target.closest(".slide")));
function makeRoom({ target }) {
  const slide = target.closest(".slide");
  if (!contentOf(slide).style.zoom || spareHeight(slide) >= 0) return;
  shrink(slide, Number(contentOf(slide).style.zoom));
  centre(slide, 0);
}
const growth = new ResizeObserver((entries) => requestAnimationFrame(() => entries.forEach(makeRoom)));
for (const place of main.querySelectorAll(".place")) growth.observe(place);
addEventListener("keydown", pressed, true);
new MutationObserver(followVersion).observe(document.documentElement, { attributeFilter: ["data-live"] });
addEventListener("resize", scaleStage);
addEventListener("hashchange", () => {
  const named = document.getElementById(decodeURIComponent(location.hash.slice(1)))?.closest(".slide");
  show(named ? slides.indexOf(named) : slideInAddress());
});
byId("forward").addEventListener("click", forward);
byId("back").addEventListener("click", back);
byId("full").addEventListener("click", fullScreen);
