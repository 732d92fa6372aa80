// What happens when a notebook is opened. Its panel's `data-lsq-start` is "pending" until that is
// over, and then "ran" if every cell was run, or else "left".
import { startLesson } from "./start.js";
import { showLivingWidgets } from "./stills.js";

const BORROWED = ["@jupyterlab/notebook", "@jupyterlab/cells", "@jupyterlab/services", "@lumino/widgets"];

// A lesson's first cell says how to run it by hand. The function that this returns brings it back.
function hideAdvice(notebook) {
  const [first, second] = notebook.widgets;
  if (!second || !first.model.getMetadata("tags")?.includes("how-to-run")) return () => {};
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
        if (!openings.has(panel.context)) openings.set(panel.context, open(app, panel).catch(console.warn));
        panel.node.dataset.lsqStart = (await openings.get(panel.context)) ? "ran" : "left";
      }
      notebooks.forEach(watch);
      notebooks.widgetAdded.connect((_, panel) => watch(panel));
    },
  };
}
