const [WIDTH, HEIGHT, SWIPE] = [1280, 720, 50];
const FIELDS = "textarea, select, [data-grip], .lsq-panel input:not(.lsq-bar *)";
const BUTTONS = 'button:not([data-grip]), summary, input[type="checkbox"]';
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

const foldsOf = (slide) => [...slide.querySelectorAll("details")].filter(isLaidOut);
const sliderOf = (slide) => slide.querySelector(".lsq-bar input") ?? slide.querySelector('input[type="range"]');
const positionOf = (slider, value) => Math.round((value - slider.min) / (slider.step || 1));
const positions = (slide) => sliderOf(slide) && positionOf(sliderOf(slide), sliderOf(slide).max) + 1;
const frameOf = (slide) => positionOf(sliderOf(slide), sliderOf(slide).value);

// Coming backwards, a slide is found as it was left: folds open, and its player at the end.
function show(index, atEnd = false) {
  current = Math.min(Math.max(index, 0), slides.length - 1);
  const slide = slides[current];
  for (const each of main.children) each.classList.toggle("shown", each === slide);
  if (slide.matches(".widget")) fitFrame(slide);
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
  writeAddress();
}

// #7 is slide 7, and #7.3 its third frame, or the slide with two folds open.
function writeAddress() {
  const slide = slides[current];
  const step = stopsOf(slide).length ? frameOf(slide) : foldsOf(slide).filter((fold) => fold.open).length;
  const address = `#${current + 1}${step ? `.${step + 1}` : ""}`;
  if (address !== location.hash) history.replaceState(null, "", address); // browsers limit how often
}

const readAddress = () => [0, 1].map((i) => (parseInt(location.hash.slice(1).split(".")[i]) || 1) - 1);

function followAddress() {
  const named = document.getElementById(decodeURIComponent(location.hash.slice(1)))?.closest(".slide");
  const [index, step] = named ? [slides.indexOf(named), 0] : readAddress();
  show(index);
  showStep(step);
}

function showStep(step) {
  const slide = slides[current];
  foldsOf(slide).forEach((fold, i) => (fold.open = i < step));
  if (stopsOf(slide).length && frameOf(slide) !== step) showFrame(step);
}

// By the player's slider, which also ends Play.
function showFrame(index) {
  const slider = sliderOf(slides[current]);
  slider.value = Number(slider.min) + index * (slider.step || 1);
  slider.dispatchEvent(new Event("input"));
}

function forward() {
  const slide = slides[current];
  const fold = foldsOf(slide).find((each) => !each.open);
  const stop = stopsOf(slide).find((index) => index > frameOf(slide));
  if (fold) fold.open = true;
  else if (stop !== undefined) showFrame(stop);
  else if (current < slides.length - 1) show(current + 1);
}

function back() {
  const slide = slides[current];
  const fold = foldsOf(slide).findLast((each) => each.open);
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

// A live widget's fields and handles keep all but a clicker's keys. The space bar is left only to
// what is typed in, and to a button that was reached by the keyboard: a click leaves it no focus.
function isTheirs({ key, target }) {
  if (key === " ") return target.matches(`textarea, input[type="text"], ${BUTTONS}`);
  return target.closest(FIELDS) && !["PageDown", "PageUp", "F5"].includes(key);
}

function pressed(event) {
  const action = KEYS[event.key.length === 1 ? event.key.toLowerCase() : event.key];
  if (!action || event.altKey || event.ctrlKey || event.metaKey) return;
  if (isTheirs(event)) return;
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

await document.fonts.load("1em LsqMath");
await Promise.allSettled([...document.images].map((image) => image.decode()));
layOut(main);
slides = slidesWithContent();
scaleStage();
followAddress();

let touch;
main.addEventListener("touchstart", (event) => (touch = event.target.closest(`input, ${FIELDS}`) ? null : event.touches[0]), { passive: true });
main.addEventListener("touchend", (event) => {
  const moved = touch && visualViewport.scale <= 1 ? event.changedTouches[0].clientX - touch.clientX : 0;
  if (Math.abs(moved) > SWIPE) (moved < 0 ? forward : back)();
});
// A live widget is fitted again when it replaces its still, and goes on from the same frame.
main.addEventListener("replaced", ({ target }) => {
  const slide = target.closest(".slide");
  slide.frameZoom = undefined;
  if (slide === slides[current]) showStep(readAddress()[1]);
});
for (const slide of main.querySelectorAll(".slide.widget")) {
  const followFrame = () => {
    if (slide !== slides[current]) return;
    fitFrame(slide);
    if (stopsOf(slide).length) writeAddress();
  };
  new MutationObserver(followFrame).observe(slide, { childList: true, characterData: true, subtree: true });
}
main.addEventListener("toggle", writeAddress, true);
addEventListener("click", ({ detail }) => detail && document.activeElement.matches(BUTTONS) && document.activeElement.blur());
addEventListener("keydown", pressed, true);
new MutationObserver(followVersion).observe(document.documentElement, { attributeFilter: ["data-live"] });
addEventListener("resize", scaleStage);
addEventListener("hashchange", followAddress);
byId("forward").addEventListener("click", forward);
byId("back").addEventListener("click", back);
byId("full").addEventListener("click", fullScreen);
