// What JupyterLite's kernel imports in place of Pyodide. It starts the Pyodide at `indexURL` with
// the packages of this folder, from a server that need not know the types of .mjs and .wasm.
const PACKAGES = new URL("./", import.meta.url).href;

WebAssembly.instantiateStreaming = ((instantiate) => async (answer, imports) => {
  const headers = { "Content-Type": "application/wasm" };
  return instantiate(new Response((await answer).body, { headers }), imports);
})(WebAssembly.instantiateStreaming);

export async function loadPyodide(options) {
  const [runtime, interpreter, lock] = await Promise.all([
    import(`${options.indexURL}pyodide.js`),
    import(`${options.indexURL}pyodide.asm.js`),
    // A lock from the browser's cache may name a wheel that a newer export has removed.
    fetch(`${PACKAGES}pyodide-lock.json`, { cache: "no-cache" }).then((answer) => answer.json()),
  ]);
  return runtime.loadPyodide({
    ...options,
    createPyodideModule: interpreter.default,
    lockFileContents: lock,
    packageBaseUrl: PACKAGES,
  });
}
