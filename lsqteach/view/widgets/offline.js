// With no kernel, this stands in for the widget's model. It follows player.js, whose `render` it uses.
function standIn(values) {
  const listeners = {};
  return {
    get: (name) => values[name],
    set(name, value) {
      values[name] = value;
      listeners[`change:${name}`]?.();
    },
    on: (event, listener) => (listeners[event] = listener),
    save_changes() {},
    send() {}, // every frame is here already
  };
}

// Each still that comes with frames gives way to a player. The model is kept for the slides.
for (const el of document.querySelectorAll(".lsq-offline")) {
  el.model = standIn(JSON.parse(el.querySelector("script").textContent));
  el.replaceChildren();
  render({ model: el.model, el });
}
