// The package's entry point. The generated loader fetches the WebAssembly file, which Node cannot do for a local one.

import load from "./bindings.js";

export * from "./bindings.js";

/** @type {typeof load} */
export default async function init(source) {
  const address = new URL("limiar_bg.wasm", import.meta.url);
  if (source !== undefined || address.protocol !== "file:" || !("process" in globalThis)) return load(source);
  // Named through a variable, so that bundlers for the browser leave it alone.
  const fileSystem = "node:fs/promises";
  const { readFile } = await import(/* webpackIgnore: true */ /* @vite-ignore */ fileSystem);
  return load({ module_or_path: await readFile(address) });
}
