// Keeps whole releases of the site. A release is stored completely and checked, or not at all, and each open page is
// served only from the release that it was loaded with.

/** Filled in by scripts/site/seal.js. `files` maps each path to its SHA-256. @type {{ id: string, files: Record<string, string> }} */
const RELEASE = { id: "", files: {} };

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
const SCOPE = worker.registration.scope;
/** Caches belong to the origin, which other copies of the site may share. The number is the version of this layout. */
const PREFIX = `limiar 1 ${SCOPE} `;
/** Which release each open page and its workers use. It is stored, since the browser stops this script at will. */
const PINS = `${PREFIX}pins`;
/** A page that is still loading is not yet listed among the clients. */
const LOADING_MS = 60_000;

const cacheOf = (/** @type {string} */ release) => `${PREFIX}release ${release}`;

worker.addEventListener("install", (event) => event.waitUntil(store().then(() => worker.skipWaiting())));
worker.addEventListener("activate", (event) => event.waitUntil(worker.clients.claim().then(sweep)));

worker.addEventListener("message", (event) => {
  const page = /** @type {Client} */ (event.source);
  event.waitUntil(pin(page.id, event.data.release).then(() => page.postMessage({ release: RELEASE.id })));
});

worker.addEventListener("fetch", (event) => {
  const { request } = event;
  if (request.method !== "GET" || !request.url.startsWith(SCOPE)) return;
  const path = request.url.slice(SCOPE.length).split(/[?#]/)[0];
  if (request.mode !== "navigate") event.respondWith(serveFile(event, path));
  else if (path === "" || path === "index.html") event.respondWith(servePage(event));
});

/** @param {FetchEvent} event */
async function servePage(event) {
  const page = await stored(RELEASE.id, "index.html");
  if (!page) {
    // The cache was cleared from outside, perhaps by another app on this origin.
    event.waitUntil(store().catch(() => {}));
    return fetch(event.request);
  }
  await pin(event.resultingClientId, RELEASE.id);
  event.waitUntil(sweep());
  return page;
}

/**
 * @param {FetchEvent} event
 * @param {string} path
 */
async function serveFile(event, path) {
  const release = (await pinOf(event.clientId))?.release;
  if (release) {
    await pin(event.resultingClientId, release);
    return (await stored(release, path)) ?? fetch(event.request);
  }
  // A page that came from the network goes on using it until it has said which release it is.
  return fetch(event.request).catch(async () => (await stored(RELEASE.id, path)) ?? Response.error());
}

/**
 * @param {string} release
 * @param {string} path
 */
function stored(release, path) {
  return caches.match(SCOPE + path, { cacheName: cacheOf(release) });
}

/** Nothing is written until every file has come and is the right one. */
async function store() {
  const files = await Promise.all(Object.keys(RELEASE.files).map(async (path) => ({ path, file: await obtain(path) })));
  const cache = await caches.open(cacheOf(RELEASE.id));
  await Promise.all(files.map(({ path, file }) => cache.put(SCOPE + path, file)));
  if (!(await caches.has(cacheOf(RELEASE.id)))) throw new Error("The release was swept away while it was being stored.");
}

/**
 * Takes the cheapest copy that has the right content. A host's own cache may serve the last release for minutes.
 * @param {string} path
 */
async function obtain(path) {
  const [url, hash] = [SCOPE + path, RELEASE.files[path]];
  for (const source of [() => caches.match(url), () => fetch(url), () => fetch(`${url}?${hash}`, { cache: "reload" })]) {
    const response = await source();
    if (!response?.ok) continue;
    const content = await response.arrayBuffer();
    const digest = new Uint8Array(await crypto.subtle.digest("SHA-256", content));
    if (Array.from(digest, (byte) => byte.toString(16).padStart(2, "0")).join("") !== hash) continue;
    // A fresh response, since one that came through a redirect may not answer a navigation.
    const type = path.endsWith(".wasm") ? "application/wasm" : response.headers.get("content-type");
    return new Response(content, { headers: type ? { "content-type": type } : {} });
  }
  throw new Error(`${path} is not the file of release ${RELEASE.id}.`);
}

/**
 * @param {string} client
 * @param {string} release
 */
async function pin(client, release) {
  if (!client) return;
  const record = new Response(JSON.stringify({ release, time: Date.now() }));
  // Full storage must not keep a page from loading.
  await caches.open(PINS).then((pins) => pins.put(SCOPE + client, record)).catch(() => {});
}

/**
 * @param {string} client
 * @returns {Promise<{ release: string, time: number } | undefined>}
 */
async function pinOf(client) {
  return (await caches.match(SCOPE + client, { cacheName: PINS }))?.json();
}

/** Drops the releases that no open page uses. */
async function sweep() {
  const clients = (await worker.clients.matchAll({ type: "all" })).map((client) => client.id);
  const [pins, used] = [await caches.open(PINS), new Set([PINS, cacheOf(RELEASE.id)])];
  for (const { url } of await pins.keys()) {
    const client = url.slice(SCOPE.length);
    const record = await pinOf(client);
    if (record && (clients.includes(client) || Date.now() - record.time < LOADING_MS)) used.add(cacheOf(record.release));
    else await pins.delete(url);
  }
  for (const name of await caches.keys()) {
    const isUpdating = worker.registration.installing ?? worker.registration.waiting;
    if (name.startsWith(PREFIX) && !used.has(name) && !isUpdating) await caches.delete(name);
  }
}
