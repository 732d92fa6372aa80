// The state of each widget, kept in step with Python by the messages of ipywidgets.

class Model {
  listeners = {};
  changed = {}; // here, and not yet sent
  isSending = false;

  constructor(id, state, models) {
    // Our style sheet is in the page already.
    Object.assign(this, { id, models, state: "own_id" in state ? { ...state, css: "" } : state });
  }

  get = (name) => this.state[name];
  on = (event, listener) => (this.listeners[event] ??= new Set()).add(listener);
  off = (event, listener) => this.listeners[event]?.delete(listener);
  emit = (event, ...given) => [...(this.listeners[event] ?? [])].forEach((listener) => listener(...given));
  send = (content, _, buffers = []) => this.models.tell(this.id, { method: "custom", content }, buffers);

  set(name, value) {
    this.changed[name] = value;
    this.update({ [name]: value });
  }

  update(state) {
    const names = Object.keys(state).filter((name) => JSON.stringify(state[name]) !== JSON.stringify(this.state[name]));
    for (const name of names) this.state[name] = state[name];
    for (const name of names) this.emit(`change:${name}`);
    if (names.length) this.emit("change");
  }

  // Quick typing sends only its latest text.
  async save_changes() {
    if (this.isSending) return;
    this.isSending = true;
    while (Object.keys(this.changed).length) {
      const state = this.changed;
      this.changed = {};
      await this.models.tell(this.id, { method: "update", state, buffer_paths: [] }, []);
    }
    this.isSending = false;
  }
}

class Models extends Map {
  // With no Python, these are the states that the export saved, and nothing answers.
  constructor(python, states = {}) {
    super();
    this.python = python;
    for (const [id, state] of Object.entries(states)) this.set(id, new Model(id, state, this));
  }

  named = (reference) => this.get(reference?.replace("IPY_MODEL_", ""));
  tell = (id, data, buffers) => this.python?.ask("tell", [id, data], { buffers, needsExtras: buffers.length > 0 });

  receive(events) {
    for (const { type, model: id, method, state, content } of events) {
      const model = this.get(id);
      if (type === "comm_open") this.set(id, new Model(id, state, this));
      else if (type === "comm_close") this.delete(id);
      else if (method === "custom") model?.emit("msg:custom", content, []);
      // What the student has changed since is newer than this.
      else if (method === "update" && model) model.update(Object.fromEntries(Object.entries(state).filter(([name]) => !(name in model.changed))));
    }
  }
}
