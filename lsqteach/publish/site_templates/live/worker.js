// Starts Pyodide, and hands each request of the page to live/kernel.py.
// The first message lists the files. Each later one is {request, buffers}, and gets {reply} or {broken}.

// latex2mathml imports saxutils, which would load the slow urllib.request, only to open addresses.
const WITHOUT_NETWORK_MODULES = `
import sys
sys.modules["urllib.request"] = type(sys)("urllib.request")
import xml.sax.saxutils
del sys.modules["urllib.request"]`;

const plainFetch = self.fetch.bind(self);

// Counts the bytes, and gives each file its type, which some servers do not know.
async function counted(address, count) {
  const response = await plainFetch(address);
  if (!response.ok) throw new Error(`the server has no ${address.split("/").at(-1)}`);
  const counter = new TransformStream({
    transform(chunk, next) {
      count(chunk.length);
      next.enqueue(chunk);
    },
  });
  const type = address.endsWith(".wasm") ? "application/wasm" : "application/octet-stream";
  return new Response(response.body.pipeThrough(counter), { headers: { "Content-Type": type } });
}

const bytesOf = async (response) => new Uint8Array(await (await response).arrayBuffer());

async function start({ root, runtime, lesson }) {
  let loaded = 0;
  const count = (bytes) => postMessage({ progress: Math.min((loaded += bytes) / runtime.bytes, 1) });
  const at = (name) => new URL(name, root).href;
  // Pyodide only logs some failures, and would then wait for ever.
  const giveUp = (error) => postMessage({ broken: String(error?.message ?? error) });
  self.fetch = (address) => counted(String(address), count).catch((error) => (giveUp(error), Promise.reject(error)));
  self.addEventListener("unhandledrejection", (event) => giveUp(event.reason));
  const instantiate = WebAssembly.instantiateStreaming;
  WebAssembly.instantiateStreaming = (...given) => instantiate(...given).catch((error) => (giveUp(error), Promise.reject(error)));

  const archives = runtime.unpacked.map((name) => bytesOf(fetch(at(name))));
  const [{ loadPyodide }, core] = await Promise.all(["pyodide.js", "pyodide.asm.js"].map((name) => import(at(runtime.pyodide + name))));
  const pyodide = await loadPyodide({ indexURL: at(runtime.pyodide), stdLibURL: at(runtime.library), createPyodideModule: core.default });
  const extractDir = pyodide.runPython("import site; site.getsitepackages()[0]");
  for (const archive of archives) pyodide.unpackArchive(await archive, "zip", { extractDir });
  pyodide.runPython(WITHOUT_NETWORK_MODULES);
  const kernel = pyodide.pyimport("lsqteach.publish.live.kernel").Kernel(lesson);
  kernel.install();
  const answer = pyodide.runPython("lambda kernel, text, buffers: kernel.answer(text, [it.to_bytes() for it in buffers])");

  // What only a student's own run or a workbook needs is fetched last, and imported from its zip.
  let extras;
  const addExtras = () =>
    (extras ??= Promise.all(
      runtime.zipped.map(async (name) => {
        const path = `/tmp/${name.split("/").at(-1)}`;
        pyodide.FS.writeFile(path, await bytesOf(counted(at(name), () => {})));
        pyodide.runPython(`import sys; sys.path.append(${JSON.stringify(path)})`);
      }),
    ).catch(() => (extras = undefined)));

  return async ({ request, buffers, needsExtras }) => {
    if (needsExtras) await addExtras();
    postMessage({ reply: answer(kernel, request, buffers) });
  };
}

let handle;
let queue = Promise.resolve();
self.onmessage = ({ data }) => {
  queue = queue
    .then(async () => (handle ? handle(data) : (handle = await start(data))))
    .catch((error) => postMessage({ broken: String(error?.message ?? error) }));
};
