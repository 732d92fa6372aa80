// What the player and the stage share.

// Once for the page. anywidget's own `_css` would restyle all of JupyterLab for every new widget.
function addStyle(css) {
  const style = document.getElementById("lsq-style") ?? document.head.appendChild(document.createElement("style"));
  style.id = "lsq-style";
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

// Replace the frame in one go, so that nothing flickers. The screen never shrinks, so that what
// stands below it does not jump, and the keyboard's focus stays inside.
function paint(screen, html, fallback) {
  const hadFocus = screen.contains(document.activeElement);
  if (screen.offsetWidth === screen.paintedWidth) screen.style.minHeight = `${screen.offsetHeight}px`;
  else screen.style.minHeight = "";
  screen.paintedWidth = screen.offsetWidth;
  screen.innerHTML = html;
  if (hadFocus) fallback()?.focus({ preventScroll: true });
}
