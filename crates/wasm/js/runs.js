// Moves lists of numbers in and out of WebAssembly's memory. It is here because each call across the boundary is dear,
// and so is each new typed array.

/**
 * Makes a run from one copy of `values`, which holds the times and then a series for each name.
 * @param {string[]} names
 * @param {Float64Array} values
 * @param {{ t: Float64Array } | undefined} sibling A run with the same times, which `values` then leaves out.
 */
export function wrapRun(names, values, sibling) {
  const copy = new Float64Array(values);
  const t = sibling?.t ?? copy.subarray(0, copy.length / (names.length + 1));
  /** @type {Record<string, Float64Array>} */
  const series = {};
  let start = sibling ? 0 : t.length;
  for (const name of names) {
    const value = copy.subarray(start, (start += t.length));
    // Assigning to "__proto__" would not make a key.
    if (name === "__proto__") Object.defineProperty(series, name, { value, enumerable: true, writable: true });
    else series[name] = value;
  }
  return { t, series };
}

/**
 * The length of an array or typed array, or -1.
 * @param {any} list
 */
export const lengthOf = (list) =>
  Array.isArray(list) || ArrayBuffer.isView(list) ? (/** @type {number[]} */ (list).length ?? -1) : -1;

/**
 * Copies the list, as long as it holds only finite numbers.
 * @param {number[]} list
 * @param {Float64Array} target
 */
export function copyNumbers(list, target) {
  for (let index = 0, length = target.length; index < length; index++) {
    const value = list[index];
    if (typeof value !== "number" || value - value !== 0) return false;
    target[index] = value;
  }
  return true;
}
