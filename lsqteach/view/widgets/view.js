// What our widgets share.

// Once for the page. anywidget's own `_css` would restyle all of JupyterLab for every new widget.
function addStyle(css, id = "lsq-style") {
  const style = document.getElementById(id) ?? document.head.appendChild(document.createElement("style"));
  style.id = id;
  if (style.textContent !== css) style.textContent = css;
}

// anywidget gives a script two seconds to load. After that it still draws the widget, but drops every
// message from the kernel, and Run All on a slow laptop can take that long. If this has happened,
// hand the messages to the plain ipywidgets model underneath, and ask for what was missed.
async function reconnect(proxy) {
  const model = await proxy.widget_manager?.get_model(proxy.get("own_id"));
  try {
    await model?._handle_comm_msg?.({ content: { data: {} } });
  } catch {
    const plain = Object.getPrototypeOf(Object.getPrototypeOf(model));
    model.comm?.on_msg(plain._handle_comm_msg.bind(model));
    model.comm?.send({ method: "request_state" }, {});
  }
}

const inJupyter = (render) => ({
  async render(view) {
    addStyle(view.model.get("css"));
    await reconnect(view.model);
    const stopNaming = nameSliders(view.el);
    const stop = render(view);
    return () => [stopNaming, stop].forEach((each) => each?.());
  },
});

// ipywidgets leaves a slider's handle without a name, which a screen reader needs. Lend it the
// label beside it. Controls are drawn at their own pace, so look again whenever the panel changes.
function nameSliders(element) {
  let observer;
  const name = (panel) => {
    for (const handle of panel.querySelectorAll('[role="slider"]:not([aria-label])')) {
      const label = handle.closest(".widget-slider")?.querySelector(".widget-label");
      if (label?.textContent) handle.setAttribute("aria-label", label.textContent);
    }
  };
  const timer = setInterval(() => {
    if (!element.isConnected) return;
    clearInterval(timer);
    const panel = element.closest(".lsq-panel");
    if (!panel) return;
    name(panel);
    observer = new MutationObserver(() => name(panel));
    observer.observe(panel.querySelector(".lsq-controls") ?? panel, { childList: true, subtree: true });
  }, 50);
  return () => {
    clearInterval(timer);
    observer?.disconnect();
  };
}

// Turn the children of `old` into those of `next`. What two frames share stays in place, since
// laying out text is the slowest part of a new picture.
function morph(old, next) {
  const [olds, nexts] = [[...old.childNodes], [...next.childNodes]];
  nexts.forEach((node, i) => {
    const here = olds[i];
    if (!here) return old.append(node);
    if (here.isEqualNode(node)) return;
    if (here.nodeName !== node.nodeName || !node.attributes) return here.replaceWith(node);
    for (const name of here.getAttributeNames()) if (!node.hasAttribute(name)) here.removeAttribute(name);
    for (const { name, value } of node.attributes) if (here.getAttribute(name) !== value) here.setAttribute(name, value);
    morph(here, node);
  });
  for (const node of olds.slice(nexts.length)) node.remove();
}

function parsed(html) {
  const template = document.createElement("template");
  template.innerHTML = html;
  return template.content;
}

// Show a frame in one go, so that nothing flickers. `focusable` says where the keyboard's focus
// belongs afterwards, if it was inside.
function paint(screen, content, focusable) {
  const hadFocus = screen.contains(document.activeElement);
  morph(screen, content);
  const target = hadFocus && focusable();
  if (target && target !== document.activeElement) target.focus({ preventScroll: true });
}

// A screen keeps the height of its tallest frame, so that what stands below it does not jump.
// The function that this returns lets it shrink again.
function holdHeight(screen) {
  let width;
  const release = () => (screen.style.minHeight = "");
  new ResizeObserver(([{ contentRect }]) => {
    const isSameWidth = (width ?? contentRect.width) === contentRect.width;
    width = contentRect.width;
    requestAnimationFrame(() => (isSameWidth ? (screen.style.minHeight = `${screen.offsetHeight}px`) : release()));
  }).observe(screen);
  return release;
}
