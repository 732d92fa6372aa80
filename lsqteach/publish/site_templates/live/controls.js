// Draws the widgets of ipywidgets that the course uses, as the browser's own controls, and any anywidget.
// They have the class names of ipywidgets, so that one style sheet serves here and in JupyterLab.

function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

// Calls `show` now, and after each change of the model.
function follow(model, show) {
  show();
  model.on("change", show);
}

function save(model, name, value) {
  model.set(name, value);
  model.save_changes();
}

let controlCount = 0;
function labelled(model, kind, control, ...after) {
  control.id = `control-${++controlCount}`;
  const label = element("label", { className: "widget-label", htmlFor: control.id });
  follow(model, () => {
    label.textContent = model.get("description");
    label.hidden = !label.textContent;
    control.disabled = model.get("disabled") ?? false;
  });
  return element("div", { className: `widget-inline-hbox widget-${kind}` }, label, control, ...after);
}

function textView(model, kind, control) {
  Object.assign(control, { spellcheck: false, autocapitalize: "off", autocomplete: "off" });
  control.setAttribute("autocorrect", "off");
  const show = () => control.value !== model.get("value") && (control.value = model.get("value"));
  show();
  model.on("change:value", show);
  follow(model, () => (control.placeholder = model.get("placeholder").replace("\u200b", "")));
  control.addEventListener(model.get("continuous_update") ? "input" : "change", () => save(model, "value", control.value));
  return labelled(model, kind, control);
}

function sliderView(model, name, range, words) {
  const [input, readout] = [element("input", { type: "range" }), element("span", { className: "widget-readout" })];
  follow(model, () => {
    Object.assign(input, range(), { value: model.get(name) });
    readout.textContent = words(model.get(name));
    input.setAttribute("aria-valuetext", readout.textContent);
  });
  input.addEventListener("input", () => save(model, name, Number(input.value)));
  return labelled(model, "slider", input, readout);
}

const numberSlider = (model) =>
  sliderView(
    model,
    "value",
    () => ({ min: model.get("min"), max: model.get("max"), step: model.get("step") }),
    (value) => value.toFixed(/\.(\d+)f/.exec(model.get("readout_format"))?.[1] ?? 0).replace("-", "−"),
  );

function boxView(model, view, kind) {
  const box = element("div", { className: `widget-box widget-${kind}` });
  let drawn = new Map();
  const show = () => {
    drawn = new Map(model.get("children").map((child) => [child, drawn.get(child) ?? view.draw(model.models.named(child))]));
    // A child that stays is not moved, or it would lose the keyboard's focus.
    const wanted = [...drawn.values()];
    for (const child of [...box.children]) if (!wanted.includes(child)) child.remove();
    wanted.forEach((child, i) => box.children[i] !== child && box.insertBefore(child, box.children[i] ?? null));
  };
  show();
  model.on("change:children", show);
  return box;
}

const modules = new Map();
function anyView(model, view) {
  const [el, source] = [element("div"), model.get("_esm")];
  if (!modules.has(source)) modules.set(source, import(URL.createObjectURL(new Blob([source], { type: "text/javascript" }))));
  const render = async (module) => {
    const widget = typeof module.default === "function" ? await module.default() : module.default;
    if (model.get("_css")) el.append(element("style", { textContent: model.get("_css") }));
    await widget.initialize?.({ model });
    view.stops.push(await widget.render({ model, el }));
  };
  view.drawing.push(modules.get(source).then(render));
  if (model.get("deck")) view.players.push({ el, model });
  return el;
}

const VIEWS = {
  BoxView: (model, view) => boxView(model, view, "hbox"),
  HBoxView: (model, view) => boxView(model, view, "hbox"),
  VBoxView: (model, view) => boxView(model, view, "vbox"),
  AnyView: anyView,
  TextView: (model) => textView(model, "text", element("input", { type: "text" })),
  TextareaView: (model) => textView(model, "textarea", element("textarea", { rows: model.get("rows") ?? 2 })),
  IntSliderView: numberSlider,
  FloatSliderView: numberSlider,
  SelectionSliderView: (model) =>
    sliderView(model, "index", () => ({ min: 0, max: model.get("_options_labels").length - 1, step: 1 }), (i) => model.get("_options_labels")[i]),
  DropdownView(model) {
    const select = element("select");
    const list = () => select.replaceChildren(...model.get("_options_labels").map((label) => new Option(label)));
    list();
    model.on("change:_options_labels", list);
    follow(model, () => (select.selectedIndex = model.get("index") ?? -1));
    select.addEventListener("change", () => save(model, "index", select.selectedIndex));
    return labelled(model, "dropdown", select);
  },
  CheckboxView(model) {
    const box = element("input", { type: "checkbox" });
    follow(model, () => (box.checked = model.get("value")));
    box.addEventListener("change", () => save(model, "value", box.checked));
    return labelled(model, "checkbox", box);
  },
  ButtonView(model) {
    const button = element("button", { type: "button", className: "jupyter-button widget-button" });
    follow(model, () => Object.assign(button, { textContent: model.get("description"), disabled: model.get("disabled") }));
    button.addEventListener("click", () => model.send({ event: "click" }));
    return button;
  },
  HTMLView(model) {
    const content = element("div", { className: "widget-html-content" });
    const show = () => (content.innerHTML = model.get("value"));
    show();
    model.on("change:value", show);
    return element("div", { className: "widget-html" }, content);
  },
  ProgressView(model) {
    const bar = element("progress");
    follow(model, () => Object.assign(bar, { max: model.get("max") - model.get("min"), value: model.get("value") - model.get("min") }));
    return labelled(model, "hprogress", bar);
  },
};

const unknownView = () => element("p", { className: "aside", textContent: "This control works only in a notebook." });

// One widget that a cell shows, with all that is inside it.
class View {
  drawing = []; // promises, of the anywidgets
  stops = [];
  players = [];

  constructor(model) {
    this.el = this.draw(model);
    this.drawn = Promise.all(this.drawing);
  }

  draw(model) {
    const el = (VIEWS[model?.get("_view_name")] ?? unknownView)(model, this);
    if (!model) return el;
    const own = [...el.classList, "jupyter-widgets"];
    follow(model, () => (el.className = [...own, ...(model.get("_dom_classes") ?? [])].join(" ")));
    const layout = model.models.named(model.get("layout"));
    if (layout) follow(layout, () => Object.entries(layout.state).forEach(([name, value]) => name[0] !== "_" && el.style.setProperty(name.replaceAll("_", "-"), value)));
    return el;
  }

  // While no Python answers. A player that has all its frames needs none.
  rest() {
    const whole = this.players.filter(({ model }) => Object.keys(model.get("deck").frames).length === model.get("deck").count);
    for (const part of this.el.querySelectorAll(".jupyter-widgets:not(.widget-box)")) part.inert ||= !whole.some(({ el }) => el === part);
    this.el.classList.add("resting");
  }

  stop() {
    for (const stop of this.stops) stop?.();
  }
}
