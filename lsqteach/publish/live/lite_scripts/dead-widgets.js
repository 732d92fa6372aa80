// A JupyterLab extension, in the form that a bundler would give it. A reload ends every kernel, and
// a saved notebook would then say "model not found" for each widget. This says what to do instead.
(() => {
  const VIEW = "application/vnd.jupyter.widget-view+json";
  const ADVICE = "To bring this widget back, choose Run ▸ Run All Cells.";

  function activate({ serviceManager: { contents, sessions } }) {
    const get = contents.get.bind(contents);
    contents.get = async (...question) => {
      const model = await get(...question);
      const hasKernel = [...sessions.running()].some(({ path }) => path === model.path);
      if (model.type !== "notebook" || hasKernel) return model;
      for (const { data } of model.content?.cells?.flatMap((cell) => cell.outputs ?? []) ?? []) {
        if (!data?.[VIEW]) continue;
        delete data[VIEW];
        data["text/plain"] = ADVICE;
      }
      return model;
    };
  }

  const plugin = { id: "lsqteach-lite:dead-widgets", autoStart: true, activate };
  (window._JUPYTERLAB ??= {})["lsqteach-lite"] = {
    init() {},
    get: async () => () => ({ __esModule: true, default: plugin }),
  };
})();
