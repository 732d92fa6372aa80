// JupyterLab typesets all the formulas of a notebook before it finds time to start the kernel, and in
// a lesson that takes seconds. So while a notebook starts, only those on the screen are typeset.
const waiting = new Map(); // for each element, the function that typesets it
const patient = new WeakSet();
const observer = new IntersectionObserver((entries) => entries.forEach((it) => it.isIntersecting && release(it.target)));

function release(element) {
  const typeset = waiting.get(element);
  waiting.delete(element);
  observer.unobserve(element);
  return typeset?.();
}

// The function that this returns typesets what was put off, an element at a time.
export function putOffFormulas(panel) {
  const typesetter = panel.content.rendermime.latexTypesetter; // all notebooks share it
  if (typesetter && !patient.has(typesetter)) {
    patient.add(typesetter);
    const typeset = typesetter.typeset.bind(typesetter);
    typesetter.typeset = (element) => {
      if (!element.closest("[data-lsq-formulas-wait]")) return typeset(element);
      return new Promise((resolve) => {
        waiting.set(element, async () => resolve(await typeset(element)));
        observer.observe(element);
      });
    };
  }
  panel.node.toggleAttribute("data-lsq-formulas-wait", true);
  return async () => {
    panel.node.toggleAttribute("data-lsq-formulas-wait", false);
    for (const element of [...waiting.keys()]) {
      if (element.closest("[data-lsq-formulas-wait]")) continue; // of another notebook
      await release(element);
      await new Promise((resolve) => setTimeout(resolve));
    }
  };
}
