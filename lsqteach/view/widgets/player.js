// The frame player. It knows no mathematics: it is handed a deck, and asks for the frames it lacks.
// model: deck = {id, count, frames: {index: html}}, index; messages {want, deck} and {frames, deck}.

const PAUSE = 1800; // milliseconds that Play rests on a frame
const IDLE_DELAY = 40; // milliseconds left to the picture, before any work that can wait
const BATCH = 6; // frames asked for at once, few enough that typing never waits long
const SMALL_DECK = 130; // up to here every frame is fetched ahead, and beyond it only the near ones

function render({ model, el }) {
  const root = document.createElement("div");
  root.className = "lsq-player";
  root.tabIndex = 0;
  root.setAttribute("role", "group");
  root.setAttribute("aria-label", "Frames. Left and right arrows step; Home and End jump.");
  root.dataset.lmSuppressShortcuts = "true";
  root.innerHTML = `
    <div class="lsq-bar">
      <button type="button" data-go="first" aria-label="First frame" title="First frame (Home)">«</button>
      <button type="button" data-go="back" title="Previous frame (←)">‹ Back</button>
      <button type="button" data-go="next" title="Next frame (→)">Next ›</button>
      <button type="button" data-go="last" aria-label="Last frame" title="Last frame (End)">»</button>
      <button type="button" data-go="play">Play</button>
      <input type="range" min="0" aria-label="Frame">
      <span class="lsq-count" role="status"></span>
    </div>
    <div class="lsq-screen"></div>`;
  el.append(root);
  const [slider, count, screen, play] = ["input", ".lsq-count", ".lsq-screen", '[data-go="play"]']
    .map((selector) => root.querySelector(selector));
  const letShrink = holdHeight(screen);
  let deck, frames, index, painted, asking, playing, waiting, sending, ahead;

  function ask() {
    if (asking) return;
    const reach = deck.count <= SMALL_DECK ? deck.count : BATCH;
    const near = [index];
    for (let step = 1; step <= reach; step++) near.push(index + step, index - step);
    const missing = near.filter((i) => i >= 0 && i < deck.count && !(i in frames));
    if (!missing.length) return;
    asking = true;
    model.send({ deck: deck.id, want: index in frames ? missing.slice(0, BATCH) : [index] });
  }

  function show() {
    slider.value = index;
    clearTimeout(waiting);
    if (!(index in frames)) {
      waiting = setTimeout(() => (count.textContent = "Waiting for the kernel…"), 1000);
    } else if (painted !== index) {
      paint(screen, ahead?.html === frames[index] ? ahead.content : parsed(frames[index]), () => root);
      ahead = undefined;
      root.dataset.frame = painted = index;
      slider.setAttribute("aria-valuetext", screen.querySelector(".lsq-title")?.textContent ?? "");
    }
    if (index in frames) count.textContent = `${index + 1} / ${deck.count}`;
    setTimeout(prepare, IDLE_DELAY);
    ask();
  }

  function prepare() {
    const html = frames[index + 1];
    if (html && ahead?.html !== html) ahead = { html, content: parsed(html) };
  }

  function go(target) {
    index = Math.min(Math.max(target, 0), deck.count - 1);
    show();
    model.set("index", index);
    clearTimeout(sending);
    sending = setTimeout(sendIndex, IDLE_DELAY);
    root.toggleAttribute("data-unsent", true);
  }

  function sendIndex() {
    model.save_changes();
    root.removeAttribute("data-unsent");
  }

  function setPlaying(on) {
    clearInterval(playing);
    playing = on ? setInterval(advance, PAUSE) : null;
    play.textContent = on ? "Pause" : "Play";
    if (on) go(index === deck.count - 1 ? 0 : index + 1);
  }

  function advance() {
    if (painted === index) go(index + 1);
    if (index === deck.count - 1) setPlaying(false);
  }

  function act(action) {
    if (action === "play") return setPlaying(!playing);
    setPlaying(false);
    go({ first: 0, back: index - 1, next: index + 1, last: deck.count - 1 }[action]);
  }

  function load() {
    deck = model.get("deck");
    frames = { ...deck.frames };
    index = Math.min(model.get("index"), deck.count - 1);
    painted = asking = undefined;
    letShrink();
    slider.max = deck.count - 1;
    show();
  }

  function follow() {
    if (deck !== model.get("deck")) return; // the new deck's own event comes next
    index = Math.min(model.get("index"), deck.count - 1);
    show();
  }

  function receive(message) {
    if (message.deck !== deck.id) return;
    Object.assign(frames, message.frames);
    asking = false;
    show();
  }

  root.addEventListener("click", (event) => {
    const action = event.target.closest("[data-go]")?.dataset.go;
    if (action) act(action);
  });
  root.addEventListener("keydown", (event) => {
    const action = { ArrowLeft: "back", ArrowRight: "next", Home: "first", End: "last" }[event.key];
    if (!action || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    event.stopPropagation();
    act(action);
  });
  // JupyterLab would hand the focus to the cell, and the arrow keys with it.
  screen.addEventListener("click", () => root.focus({ preventScroll: true }));
  slider.addEventListener("input", () => {
    setPlaying(false);
    go(Number(slider.value));
  });
  model.on("change:deck", load);
  model.on("change:index", follow);
  model.on("msg:custom", receive);
  load();
  return () => clearInterval(playing);
}

export default inJupyter(render);
