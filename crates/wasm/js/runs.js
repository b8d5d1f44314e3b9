// Wraps results from WebAssembly's memory as objects. It is here because each call across the boundary is dear.

/**
 * Copies `values` once, and cuts the copy into a series for each name.
 * @param {string[]} names
 * @param {Float64Array} t
 * @param {Float64Array} values
 */
export function wrapRun(names, t, values) {
  const copy = values.slice();
  /** @type {Record<string, Float64Array>} */
  const series = {};
  names.forEach((name, index) => {
    const value = copy.subarray(index * t.length, (index + 1) * t.length);
    // Assigning to "__proto__" would not make a key.
    if (name === "__proto__") Object.defineProperty(series, name, { value, enumerable: true, writable: true });
    else series[name] = value;
  });
  return { t, series };
}

/**
 * The list as a new Float64Array, if it is a list of no more than `most` finite numbers.
 * @param {any} list
 * @param {number} most
 */
export function copyNumbers(list, most) {
  const length = Array.isArray(list) || ArrayBuffer.isView(list) ? /** @type {number[]} */ (list).length : NaN;
  if (!(length <= most)) return undefined;
  for (let index = 0; index < length; index++) if (!Number.isFinite(list[index])) return undefined;
  return new Float64Array(list);
}
