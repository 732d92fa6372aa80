// A saved output may name a widget that the kernel no longer has, and Jupyter would then say "model
// not found". So each shows its still, until the kernel has confirmed its widget.
const VIEW = "application/vnd.jupyter.widget-view+json";
const PNG = "image/png";
const STATE = "application/vnd.jupyter.widget-state+json";

const outputsOf = ({ outputs }) => Array.from({ length: outputs?.length ?? 0 }, (_, i) => outputs.get(i));

export const hasWidget = (cell) => !cell.isDisposed && outputsOf(cell.model).some(({ data }) => data[VIEW]);

// The kernel would draw the same still again, and needs longer for that than for the widget.
export function stillOf(cell) {
  const outputs = outputsOf(cell.model);
  const [picture, about] = [outputs[0]?.data[PNG], outputs[0]?.metadata[PNG]];
  return outputs.length === 1 && picture && about?.alt ? { picture, about } : undefined;
}

export function addStill({ content: { data, metadata } }, { picture, about }) {
  if (data?.[VIEW] && !data[PNG]) [data[PNG], metadata[PNG]] = [picture, about];
  return true; // or JupyterLab would drop the message
}

// Resolves to true if these cells have widgets, and all of them are alive.
export async function showLivingWidgets(context, cells) {
  const { model, sessionContext } = context;
  const embedded = model.getMetadata("widgets")?.[STATE]?.state ?? {}; // these need no kernel
  const doubtful = cells
    .flatMap(outputsOf)
    .filter(({ data }) => data[VIEW] && !(data[VIEW].model_id in embedded))
    .map((output) => ({ output, data: output.data }));
  if (!doubtful.length) return false;

  function show(output, data) {
    const { dirty } = model;
    output.setData({ data });
    model.dirty = dirty;
  }

  for (const { output, data: { [VIEW]: _, ...still } } of doubtful) show(output, still);
  await sessionContext.ready;
  const asked = sessionContext.session?.kernel?.requestCommInfo({ target_name: "jupyter.widget" });
  const comms = (await asked?.catch(console.warn))?.content.comms ?? {};
  const present = new Set(model.isDisposed ? [] : [...model.cells].flatMap(outputsOf));
  const living = doubtful.filter(({ output, data }) => present.has(output) && data[VIEW].model_id in comms);
  for (const { output, data } of living) show(output, data);
  return living.length === doubtful.length;
}
