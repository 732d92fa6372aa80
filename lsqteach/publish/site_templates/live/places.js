// Where a widget stands on the page. It is first a still, then its controls at rest, and then alive.

// Change the page, and leave what the reader sees in its place. Safari does not do this by itself.
function keepingPlace(change) {
  const anchor = [...document.querySelectorAll("main > :not(nav)")].find((each) => each.getBoundingClientRect().top >= 0);
  const before = anchor?.getBoundingClientRect().top;
  change();
  const moved = anchor && scrollY > 0 && before < innerHeight ? anchor.getBoundingClientRect().top - before : 0;
  if (Math.abs(moved) >= 1) scrollBy(0, moved);
}

class Place {
  constructor(el) {
    this.el = el;
    this.still = [...el.childNodes];
    this.offline = el.querySelector(".lsq-offline")?.model;
  }

  // The controls as the export saved them, so that they take their room from the start.
  async prepare({ root, states, steps }, scripts) {
    const own = structuredClone(states);
    for (const state of Object.values(own)) {
      if ("_esm" in state) state._esm = scripts[state._esm];
      if (steps && state.deck) state.deck = this.offline.get("deck");
    }
    const view = new View(new Models(null, own).get(root));
    view.rest();
    await view.drawn;
    if (!this.view && !this.hasFailed) this.put(view);
  }

  // `settled` resolves once Python has answered all that was asked before it.
  async bringToLife(model, settled) {
    const view = new View(model);
    await view.drawn;
    const pairs = view.players.map((player, i) => [player.model, this.view?.players[i]?.model]);
    const behind = () => pairs.filter(([now, old]) => old?.get("deck").count === now.get("deck").count && old.get("index") !== now.get("index"));
    while (behind().length) {
      for (const [now, old] of behind()) save(now, "index", old.get("index"));
      await settled();
      await settled(); // the player may have had to wait for other frames first
    }
    this.put(view);
  }

  put(view) {
    const focusable = () => [...this.el.querySelectorAll("button, input, select, textarea, [tabindex]")];
    const focused = focusable().indexOf(document.activeElement);
    const wasPlaying = this.el.querySelector('[data-go="play"]')?.textContent === "Pause";
    const height = this.el.querySelector(".lsq-screen")?.style.minHeight;
    this.view?.stop();
    this.view = view;
    if (height) view?.el.querySelector(".lsq-screen")?.style.setProperty("min-height", height);
    keepingPlace(() => this.el.replaceChildren(...(view ? [view.el] : this.still)));
    this.el.model = view?.players[0]?.model; // for the slides
    this.el.dataset.state = !view ? "still" : view.el.matches(".resting") ? "resting" : "alive";
    focusable()[focused]?.focus({ preventScroll: true });
    if (wasPlaying) this.el.querySelector('[data-go="play"]')?.click();
    this.el.dispatchEvent(new Event("replaced", { bubbles: true }));
  }

  rest() {
    this.view?.rest();
    if (this.view) this.el.dataset.state = "resting";
  }

  giveUp() {
    const player = this.view?.players[0]?.model;
    if (player && player.get("deck").count === this.offline?.get("deck").count) this.offline.set("index", player.get("index"));
    this.hasFailed = true;
    if (this.still.length) this.put(undefined);
  }
}
