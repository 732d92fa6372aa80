// Runs before JupyterLite starts, and puts the page under JupyterLite's own service worker, through
// which Python reads and writes files. Left to itself, JupyterLite takes the live pages' worker for
// an old one of its own, and removes every worker of the origin.
const WORKER = new URL("service-worker.js?enableCache=false", import.meta.url).href;
const PATIENCE = 10_000;

async function takeControl(workers) {
  const settings = await (await fetch(new URL("jupyter-lite.json", import.meta.url))).json();
  // JupyterLite removes nothing while it finds its version under this key.
  localStorage.setItem(`${WORKER}-version`, settings["jupyter-config-data"].appVersion);
  const changed = new Promise((resolve) => workers.addEventListener("controllerchange", resolve));
  const registration = await workers.register(WORKER);
  if (workers.controller?.scriptURL !== WORKER && !registration.active) await changed;
}

try {
  const givenUp = new Promise((resolve) => setTimeout(resolve, PATIENCE));
  await Promise.race([takeControl(navigator.serviceWorker), givenUp]);
} catch (error) {
  console.warn("Python's files will not be kept, since there is no service worker.", error);
}
