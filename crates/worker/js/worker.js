// Drives the worker's binary. Between two slices of work it returns to the event loop, so that a newer order replaces
// an older one. The page gets each report as its bytes and a list of bitmaps, "heard" for each order, and "failed" if the
// worker cannot go on.

/**
 * @typedef {object} Binary
 * @property {() => Promise<unknown>} default Loads the WebAssembly.
 * @property {(order: Uint8Array) => boolean} receive
 * @property {() => number | undefined} work Gives its reports to `tell`.
 */

const BINDINGS = "./limiar-worker.js";
const fail = () => postMessage("failed");

/** @type {Promise<Binary>} */
const loading = import(BINDINGS).then(async (binary) => (await binary.default(), binary));

// A message to oneself comes back at once, where a timer would wait 4 ms.
const { port1: alarm, port2: bell } = new MessageChannel();
let isAwake = false;
/** @type {ReturnType<typeof setTimeout> | undefined} */
let rest;

let told = Promise.resolve();

/**
 * Posts the reports in the order given. The canvases are copied, not transferred: one that has given its pixels away
 * needs new ones, and where Chromium has no GPU it then waits for the page's thread, which is the one that is busy.
 * @param {Uint8Array} report
 * @param {OffscreenCanvas[]} canvases
 */
function tell(report, canvases) {
  const copies = Promise.all(canvases.map((canvas) => createImageBitmap(canvas)));
  /** @param {ImageBitmap[]} bitmaps */
  const post = (bitmaps) => postMessage([report, bitmaps], { transfer: [report.buffer, ...bitmaps] });
  told = told.then(() => copies).then(post).catch(fail);
}

function wake() {
  clearTimeout(rest);
  if (!isAwake) bell.postMessage(null);
  isAwake = true;
}

/** @param {Binary} binary */
function work(binary) {
  const milliseconds = binary.work();
  isAwake = false;
  if (milliseconds === 0) wake();
  else if (milliseconds) rest = setTimeout(wake, milliseconds);
}

/**
 * @param {Binary} binary
 * @param {Uint8Array} order
 */
function take(binary, order) {
  if (!binary.receive(order)) return fail();
  postMessage("heard");
  wake();
}

Object.assign(self, { tell });
loading.catch(fail);
alarm.onmessage = () => loading.then(work).catch(fail);
self.onmessage = ({ data }) => loading.then((binary) => take(binary, data)).catch(fail);
