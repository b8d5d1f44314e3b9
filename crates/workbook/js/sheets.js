// Drives the binary that opens workbooks. The message is a file's bytes. The answer is its sheets as bytes of text, an
// array with a refusal in each language, "unreadable" if the binary broke on the file, or "failed" if it did not load.

/**
 * @typedef {object} SheetsBinary
 * @property {() => Promise<unknown>} default Loads the WebAssembly.
 * @property {(bytes: Uint8Array) => Uint8Array} sheets
 */

const SHEETS_BINDINGS = "./limiar-sheets.js";

/** @type {Promise<SheetsBinary>} */
const sheetsBinary = import(SHEETS_BINDINGS).then(async (binary) => (await binary.default(), binary));

/**
 * @param {SheetsBinary} binary
 * @param {Uint8Array} bytes
 */
function sheetsOf(binary, bytes) {
  try {
    return binary.sheets(bytes);
  } catch (refusal) {
    return Array.isArray(refusal) ? refusal : "unreadable";
  }
}

self.onmessage = ({ data }) => sheetsBinary.then((binary) => sheetsOf(binary, data), () => "failed").then((answer) => postMessage(answer));
