// Holds the compiled routines, which Rust knows by their index.

/** @type {(((banks: number) => number) | null)[]} */
const routines = [];

/**
 * @param {Uint8Array} code
 * @param {WebAssembly.Memory} memory
 * @param {WebAssembly.Table} functions
 * @param {number} apply The index in `functions` of the one that the routine calls back.
 */
export function instantiate(code, memory, functions, apply) {
  const module = new WebAssembly.Module(code.slice());
  const { step } = new WebAssembly.Instance(module, { host: { memory, apply: functions.get(apply) } }).exports;
  const index = routines.includes(null) ? routines.indexOf(null) : routines.length;
  routines[index] = /** @type {(banks: number) => number} */ (step);
  return index;
}

/**
 * @param {number} routine
 * @param {WebAssembly.Table} functions
 * @param {number} socket The index in `functions` at which Rust calls whichever routine is plugged in.
 */
export function plugIn(routine, functions, socket) {
  functions.set(socket, routines[routine]);
}

/** @param {number} routine */
export function release(routine) {
  routines[routine] = null;
}
