// Drives the worker's binary. Between two slices of work it returns to the event loop, so that a newer order replaces
// an older one. The page gets reports as bytes, "heard" for each order, and "failed" if the worker cannot go on.

/* global importScripts, wasm_bindgen */
importScripts("./limiar-worker.js");

const fail = () => postMessage("failed");
const loading = wasm_bindgen({ module_or_path: "./limiar-worker_bg.wasm" }).catch(fail);

// A message to oneself comes back at once, where a timer would wait 4 ms.
const { port1: alarm, port2: bell } = new MessageChannel();
let isAwake = false;

alarm.onmessage = () => {
  const report = wasm_bindgen.work();
  isAwake = report !== undefined;
  if (!isAwake) return;
  postMessage(report, [report.buffer]);
  bell.postMessage(null);
};

/** @param {Uint8Array} order */
function take(order) {
  if (!wasm_bindgen.receive(order)) return fail();
  postMessage("heard");
  if (!isAwake) bell.postMessage(null);
  isAwake = true;
}

self.onmessage = ({ data }) => loading.then(() => take(data)).catch(fail);
