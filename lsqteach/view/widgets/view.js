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
async function reconnect(model) {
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
    const model = await view.model.widget_manager?.get_model(view.model.get("own_id"));
    await reconnect(model);
    const stops = [inPanel(view.el, nameSliders), inPanel(view.el, (panel) => watchKernel(model, panel)), render(view)];
    return () => stops.forEach((stop) => stop?.());
  },
});

// A view is drawn before it is put in its panel. Call `start(panel)` once it is there.
function inPanel(element, start) {
  let stop;
  const timer = setInterval(() => {
    if (!element.isConnected) return;
    clearInterval(timer);
    const panel = element.closest(".lsq-panel");
    if (panel) stop = start(panel);
  }, 50);
  return () => {
    clearInterval(timer);
    stop?.();
  };
}

// ipywidgets leaves a slider's handle without a name, which a screen reader needs. Lend it the
// label beside it. Controls are drawn at their own pace, so look again whenever the panel changes.
function nameSliders(panel) {
  const name = () => {
    for (const handle of panel.querySelectorAll('[role="slider"]:not([aria-label])')) {
      const label = handle.closest(".widget-slider")?.querySelector(".widget-label");
      if (label?.textContent) handle.setAttribute("aria-label", label.textContent);
    }
  };
  name();
  const observer = new MutationObserver(name);
  observer.observe(panel.querySelector(".lsq-controls") ?? panel, { childList: true, subtree: true });
  return () => observer.disconnect();
}

// Without its kernel, a panel would take a new b and go on showing the old x. Any widget manager
// may say so by `comm_live`. Jupyter's does that only for a restart, so ask its kernel too.
function watchKernel(model, panel) {
  if (!model?.on) return;
  const manager = model.widget_manager;
  const kernel = manager?.kernel;
  const wayOut = manager?.context ? "Choose Run ▸ Run All Cells." : "Run the code again.";
  let hasEnded = false;

  function update() {
    const isRestarting = ["restarting", "autorestarting"].includes(kernel?.status);
    const isClosed = kernel === null || kernel?.isDisposed || kernel?.status === "dead";
    hasEnded ||= isRestarting || isClosed || model.comm_live === false || model.comm?.jsServicesComm?.isDisposed;
    const isCutOff = !isRestarting && !isClosed && ["connecting", "disconnected"].includes(kernel?.connectionStatus);
    if (isCutOff) setOutOfOrder(panel, "This widget cannot reach Python. If Jupyter was stopped, start it again.");
    else setOutOfOrder(panel, hasEnded && `Python has stopped or restarted, so this widget no longer works. ${wayOut}`);
  }

  // A restart that was asked for in another window shows here only by this message.
  function overhear(_, { header }) {
    if (header.msg_type !== "shutdown_reply") return;
    hasEnded = true;
    update();
  }

  const slots = [[kernel?.iopubMessage, overhear]];
  for (const name of ["statusChanged", "connectionStatusChanged", "disposed"]) slots.push([kernel?.[name], update]);
  for (const [signal, slot] of slots) signal?.connect(slot);
  model.on("comm_live_update", update);
  update();
  return () => {
    for (const [signal, slot] of slots) signal?.disconnect(slot);
    model.off("comm_live_update", update);
  };
}

// Say why, and take no more input. Without a reason, the panel works again.
function setOutOfOrder(panel, reason) {
  let notice = panel.querySelector(":scope > .lsq-gone");
  if ((notice?.textContent ?? "") === (reason || "")) return;
  notice?.remove();
  for (const child of panel.children) child.inert = Boolean(reason);
  if (!reason) return;
  notice = Object.assign(document.createElement("div"), { className: "lsq-gone", textContent: reason });
  notice.setAttribute("role", "status");
  panel.prepend(notice);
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
    if (!contentRect.width) return; // it is hidden, or not on the page yet
    const isSameWidth = (width ?? contentRect.width) === contentRect.width;
    width = contentRect.width;
    requestAnimationFrame(() => (isSameWidth ? (screen.style.minHeight = `${screen.offsetHeight}px`) : release()));
  }).observe(screen);
  return release;
}
