// Drives the binary that derives formulas. Each message is its arguments, and each answer its result, or "failed".

/**
 * @typedef {object} Binary
 * @property {() => Promise<unknown>} default Loads the WebAssembly.
 * @property {(...question: unknown[]) => string[]} derive
 */

const DERIVER_BINDINGS = "./limiar-deriver.js";

/** @type {Promise<Binary>} */
const deriver = import(DERIVER_BINDINGS).then(async (binary) => (await binary.default(), binary));

self.onmessage = ({ data }) => deriver.then((binary) => binary.derive(...data)).catch(() => "failed").then((answer) => postMessage(answer));
