// JupyterLab loads an extension as a container with `init` and `get`. A bundler usually writes that.
// Ours borrows all that it needs from JupyterLab, so these lines do, and there is nothing to build.
(() => {
  const here = document.currentScript.src;
  let shared;
  const borrow = async (name) => (await Object.values(shared[name])[0].get())();

  (window._JUPYTERLAB ??= {}).lsqteach = {
    init(scope) {
      shared = scope;
    },
    async get() {
      const { makePlugin } = await import(new URL("plugin.js", here));
      const plugin = await makePlugin(borrow);
      return () => ({ __esModule: true, default: plugin });
    },
  };
})();
