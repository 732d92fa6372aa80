// Run a lesson as it opens. The server says how many of its cells are the course's own code.
import { addStill, hasWidget, stillOf } from "./stills.js";

const PAINTING = 50; // milliseconds
const sourceOf = (cell) => cell.model.sharedModel.getSource();
const codeCells = (notebook) => notebook.widgets.filter((cell) => cell.model.type === "code" && sourceOf(cell).trim());
const textOf = (notebook) => JSON.stringify(notebook.widgets.map((cell) => [cell.model.type, sourceOf(cell)]));

// JupyterLab asks for a kernel once it has drawn the text. Ask now, so that both get ready at once.
// It then finds this session, or starts one as usual if this request failed.
export function startKernel(lab, { localPath: path, model, sessionContext }) {
  if (sessionContext.kernelPreference.shouldStart === false || !model.defaultKernelName) return;
  const session = { path, name: sessionContext.name, type: "notebook", kernel: { name: model.defaultKernelName } };
  const asked = askServer(lab, "api/sessions", session).catch(console.warn);
  const initialize = sessionContext.initialize.bind(sessionContext);
  sessionContext.initialize = () => asked.then(initialize); // or each might start a kernel
}

// Resolves to true if every cell was run. `isAlive` resolves to true if the widgets already work.
export async function startLesson(lab, panel, isAlive) {
  const { content: notebook, context, sessionContext } = panel;
  const asOpened = textOf(notebook);
  let isRunByHand = false;
  whenRunByHand(lab, notebook, () => (isRunByHand = true));
  await Promise.all([sessionContext.ready, whenSeen(panel.node)]);
  if (await isAlive) return false;
  const kernel = sessionContext.session?.kernel;
  if ((await kernel?.info)?.language_info.name !== "python") return false;

  // What runs must be what the server saw, so ask again if it has been edited meanwhile.
  let asked, plan;
  while (asked !== textOf(notebook)) {
    asked = textOf(notebook);
    plan = await askServer(lab, "lsqteach/start", { path: context.localPath, cells: codeCells(notebook).map(sourceOf) });
  }
  if (isRunByHand) return false;
  if (plan.note) showNote(lab, panel, plan.note);
  if (!plan.count) return false;

  const cells = codeCells(notebook).slice(0, plan.count).map((cell) => ({ cell, source: sourceOf(cell) }));
  const isOk = await runInTurn(lab, cells, sessionContext);
  if (panel.isDisposed) return false;
  // Nobody has changed anything, so nobody should be asked to save.
  if (textOf(notebook) === asOpened && !isRunByHand) {
    if (plan.savesInMemory && context.contentsModel.writable) await context.save();
    else context.model.dirty = false;
  }
  return !plan.note && isOk;
}

// Not Run All, which goes to the last cell. Until the first widget is drawn, nothing competes with it.
async function runInTurn(lab, cells, sessionContext) {
  const isAsApproved = ({ cell, source }) => !cell.isDisposed && sourceOf(cell) === source;
  while (cells.length) {
    const next = cells.shift();
    if (!isAsApproved(next) || !(await run(lab, next.cell, sessionContext))) return false;
    if (hasWidget(next.cell)) break;
  }
  await new Promise((resolve) => setTimeout(resolve, PAINTING));
  if (!cells.every(isAsApproved)) return false;
  return (await Promise.all(cells.map(({ cell }) => run(lab, cell, sessionContext)))).every(Boolean);
}

// Resolves once the cell's widgets are drawn. The still's room is kept, so that the text stays put.
async function run({ CodeCell }, cell, sessionContext) {
  const { node } = cell.outputArea;
  node.style.minHeight = `${node.offsetHeight}px`;
  const still = stillOf(cell);
  const running = CodeCell.execute(cell, sessionContext, still && { lsqteach_has_still: true });
  if (still) cell.outputArea.future?.registerMessageHook((message) => addStill(message, still));
  const reply = await running.catch(() => {}); // run again, or restarted
  const isLoading = () => hasWidget(cell) && !node.querySelector(".lsq-frame, .lsq-card");
  for (let tries = 100; tries && isLoading(); tries--) await new Promise((resolve) => setTimeout(resolve, 50));
  node.style.minHeight = "";
  return reply?.content.status === "ok";
}

async function askServer({ ServerConnection, server }, address, question) {
  const request = { method: "POST", body: JSON.stringify(question) };
  const response = await ServerConnection.makeRequest(server.baseUrl + address, request, server);
  if (!response.ok) throw await ServerConnection.ResponseError.create(response);
  return response.json();
}

// Of the tabs that JupyterLab restores, only the one in front should take the processor.
function whenSeen(node) {
  return new Promise((resolve) => {
    new IntersectionObserver((entries, observer) => {
      if (!entries.some((entry) => entry.isIntersecting)) return;
      observer.disconnect();
      resolve();
    }).observe(node);
  });
}

function whenRunByHand({ NotebookActions }, notebook, then) {
  // With the notebook as its receiver, the connection ends when the notebook is closed.
  NotebookActions.executionScheduled.connect((_, run) => run.notebook === notebook && then(), notebook);
}

function showNote(lab, panel, text) {
  const note = new lab.Widget();
  note.addClass("lsq-start-note");
  note.node.setAttribute("role", "status");
  note.node.textContent = text;
  note.node.style.cssText += `
    display: flex; align-items: center; box-sizing: border-box; min-height: 44px; padding: 0 12px;
    overflow: auto; font-size: 14px; color: var(--jp-ui-font-color0); background: var(--jp-layout-color2);
    border-left: 4px solid var(--jp-warn-color1);`;
  panel.contentHeader.addWidget(note);
  whenRunByHand(lab, panel.content, () => note.dispose());
}
