// One frame whose handles can be dragged. The kernel answers each move with a new frame.
// At most one move is on its way; a newer one replaces the one that waits, so nothing queues up.
// model: shown = {html, answered, more}; messages {grip, name, action, x, y, ticket}.
// While `more` is set the frame is unfinished, and the action "more" asks the kernel to go on with it.

const DOUBLE_TAP = 400; // milliseconds, at most, between the two taps that remove a point
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };

function render({ model, el }) {
  const root = document.createElement("div");
  root.className = "lsq-stage";
  root.dataset.lmSuppressShortcuts = "true";
  el.append(root);
  holdHeight(root);
  const waiting = [];
  let ticket, drag, lastTap, html;

  function pump() {
    if (ticket || !waiting.length) return;
    ticket = Math.random().toString(36).slice(2);
    model.send({ ...waiting.shift(), ticket });
  }

  function send(target, action, x = 0, y = 0) {
    const last = waiting.at(-1);
    const repeats = last?.name === target.name && last.action === action;
    if (repeats && action === "move") Object.assign(last, { x, y });
    else if (repeats && (action === "turn" || action === "nudge")) Object.assign(last, { x: last.x + x, y: last.y + y });
    else waiting.push({ grip: target.grip, name: target.name, action, x, y });
    pump();
  }

  function show() {
    const shown = model.get("shown");
    if (shown.html !== html) {
      const { grip, name, kind } = document.activeElement?.dataset ?? {};
      const grips = () => [...root.querySelectorAll("[data-grip]")];
      const same = ({ dataset }) => dataset.grip === grip && dataset.name === name && dataset.kind === kind;
      paint(root, parsed((html = shown.html)), () => grips().find(same) ?? grips().at(-1));
    }
    if (shown.answered === ticket) ticket = undefined;
    if (shown.more && !ticket && !waiting.length) waiting.push({ action: "more" });
    pump();
  }

  // Places are sent as shares of the picture's width and height.
  const place = (event, box) => [(event.clientX - box.left) / box.width, (event.clientY - box.top) / box.height];

  root.addEventListener("pointerdown", (event) => {
    const element = event.target.closest("[data-grip]");
    if (!element || event.button !== 0 || element.dataset.kind === "add") return;
    event.preventDefault();
    element.focus({ preventScroll: true });
    const target = { ...element.dataset };
    const isSecondTap = lastTap?.name === target.name && event.timeStamp - lastTap.time < DOUBLE_TAP;
    const box = element.parentElement.getBoundingClientRect();
    drag = { target, box, from: place(event, box), start: [event.clientX, event.clientY], moved: false, isSecondTap };
    root.setPointerCapture(event.pointerId); // a new frame may replace the handle itself
  });
  root.addEventListener("pointermove", (event) => {
    if (!drag) return;
    drag.moved ||= Math.hypot(event.clientX - drag.start[0], event.clientY - drag.start[1]) > 2;
    if (!drag.moved) return;
    const [x, y] = place(event, drag.box);
    if (drag.target.kind === "turn") send(drag.target, "turn", x - drag.from[0], y - drag.from[1]);
    else send(drag.target, "move", x, y);
    drag.from = [x, y];
  });
  for (const type of ["pointerup", "pointercancel"]) {
    root.addEventListener(type, (event) => {
      if (!drag) return;
      // Only now is it known that a second tap was no drag.
      const isTap = type === "pointerup" && !drag.moved;
      if (isTap && drag.isSecondTap) send(drag.target, "remove");
      lastTap = isTap && !drag.isSecondTap ? { name: drag.target.name, time: event.timeStamp } : undefined;
      drag = undefined;
    });
  }
  root.addEventListener("click", (event) => {
    const element = event.target.closest('[data-kind="add"]');
    if (!element || event.detail > 1) return;
    const byKeyboard = event.detail === 0;
    const at = byKeyboard ? [0.5, 0.5] : place(event, element.parentElement.getBoundingClientRect());
    send({ ...element.dataset }, "add", ...at);
  });
  root.addEventListener("keydown", (event) => {
    const target = { ...event.target.dataset };
    const removes = event.key === "Delete" || event.key === "Backspace";
    if (!target.grip || target.kind === "add" || !(removes || event.key in ARROWS)) return;
    event.preventDefault();
    event.stopPropagation();
    if (removes) send(target, "remove");
    else send(target, "nudge", ...ARROWS[event.key].map((step) => step * (event.shiftKey ? 5 : 1)));
  });

  model.on("change:shown", show);
  show();
}

export default inJupyter(render);
