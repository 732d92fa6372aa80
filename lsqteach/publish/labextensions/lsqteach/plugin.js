// What happens when a notebook is opened. Its panel's `data-lsq-start` is "pending" until that is
// over, and then "ran" if every cell was run, or else "left".
import { putOffFormulas } from "./formulas.js";
import { startKernel, startLesson } from "./start.js";
import { showLivingWidgets } from "./stills.js";

const BORROWED = ["@jupyterlab/notebook", "@jupyterlab/cells", "@jupyterlab/services", "@lumino/widgets"];

const hasAdvice = ({ cells }) => cells.length > 1 && cells.get(0).getMetadata("tags")?.includes("how-to-run");

// A lesson's first cell says how to run it by hand. The function that this returns brings it back.
function hideAdvice(notebook) {
  if (!hasAdvice(notebook.model)) return () => {};
  const [first] = notebook.widgets;
  first.hide();
  notebook.activeCellIndex ||= 1;
  return () => first.show();
}

export async function makePlugin(borrow) {
  const [{ INotebookTracker, NotebookActions }, { CodeCell }, { ServerConnection }, { Widget }] =
    await Promise.all(BORROWED.map(borrow));
  const openings = new WeakMap(); // two views of one notebook share a context, and start once

  async function open(app, panel) {
    const { context } = panel;
    await context.ready;
    const { cells } = context.model;
    cells.changed.connect((_, { type, newValues }) => {
      if (type === "add") showLivingWidgets(context, newValues); // pasted, or read from disk again
    });
    const lab = { NotebookActions, CodeCell, ServerConnection, Widget, server: app.serviceManager.serverSettings };
    if (hasAdvice(context.model)) startKernel(lab, context);
    const isAlive = showLivingWidgets(context, [...cells]);
    const showAdvice = hideAdvice(panel.content);
    const hasRun = await startLesson(lab, panel, isAlive).catch(console.warn);
    if (!hasRun && !(await isAlive)) showAdvice();
    return hasRun;
  }

  return {
    id: "lsqteach:lessons",
    description: "Starts a lesson when it is opened.",
    autoStart: true,
    requires: [INotebookTracker],
    activate(app, notebooks) {
      async function watch(panel) {
        panel.node.dataset.lsqStart = "pending";
        const catchUp = putOffFormulas(panel);
        if (!openings.has(panel.context)) openings.set(panel.context, open(app, panel).catch(console.warn));
        const hasRun = await openings.get(panel.context);
        await catchUp();
        panel.node.dataset.lsqStart = hasRun ? "ran" : "left";
      }
      notebooks.forEach(watch);
      notebooks.widgetAdded.connect((_, panel) => watch(panel));
    },
  };
}
