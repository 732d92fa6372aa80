// Keeps the site for use with no network. Each export changes this file, and so replaces the old copy.
const VERSION = {{ version|tojson }};
const FILES = {{ names|tojson }};
const PATIENCE = 3000; // milliseconds that a page may take, before the kept one is shown

const PREFIX = `lsqteach ${registration.scope} `;
const addresses = new Set(FILES.map((name) => new URL(name, registration.scope).href));
// A name under live/ holds a version or a hash, so its content never changes.
const isFixed = (address) => address.startsWith(`${registration.scope}live/`);

async function keepAll() {
  const cache = await caches.open(PREFIX + VERSION);
  for (const address of addresses) {
    if (await cache.match(address)) continue;
    const response = (isFixed(address) && (await caches.match(address))) || (await fetch(address, { cache: "no-cache" }));
    if (!response.ok) throw new Error(`${address}: ${response.status}`);
    // A server may redirect a.html to a, and a browser refuses a kept redirect as a page.
    await cache.put(address, new Response(await response.blob(), { headers: { "Content-Type": response.headers.get("Content-Type") ?? "" } }));
  }
  await skipWaiting();
}

async function dropOld() {
  for (const name of await caches.keys()) if (name.startsWith(PREFIX) && name !== PREFIX + VERSION) await caches.delete(name);
  await clients.claim();
}

async function answer(request, address) {
  const kept = await caches.match(address, { cacheName: PREFIX + VERSION });
  if (!kept) return fetch(request);
  if (isFixed(address)) return kept;
  const fresh = fetch(request, { cache: "no-cache" }).then((response) => (response.status < 500 ? response : kept), () => kept);
  return Promise.race([fresh, new Promise((resolve) => setTimeout(resolve, PATIENCE, kept))]);
}

addEventListener("install", (event) => event.waitUntil(keepAll()));
addEventListener("activate", (event) => event.waitUntil(dropOld()));
addEventListener("fetch", (event) => {
  const path = event.request.url.split(/[?#]/)[0];
  const address = [path, `${path}index.html`, `${path}.html`].find((each) => addresses.has(each));
  if (address && event.request.method === "GET") event.respondWith(answer(event.request, address));
});
