// What happens when a notebook is opened. Its panel's `data-lsq-start` is "pending" until that is
// over, and then "ran" if every cell was run, or else "left".
import { startLesson } from "./start.js";
import { showLivingWidgets } from "./stills.js";

const BORROWED = ["@jupyterlab/notebook", "@jupyterlab/cells", "@jupyterlab/services", "@lumino/widgets"];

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
    return startLesson(lab, panel, showLivingWidgets(context, [...cells]));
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
