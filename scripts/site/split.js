// Splits the app's WebAssembly into what the first plot needs and parts that load later (see web/src/lazy.rs).
// Trunk cannot do this, so its output for the app is made again, under the same names, from the split module.

import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, readdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

const LOADER = "__wasm_split.js";
const FEATURES = ["--enable-bulk-memory", "--enable-nontrapping-float-to-int", "--enable-simd"];
/** Those of wasm-streams, which comes with Leptos. */
const UNUSED_EXPORTS = ["--remove-exports", "--pass-arg=remove-exports@*intounderlying*"];

/** @type {(command: string, ...values: string[]) => string} */
const run = (command, ...values) => execFileSync(command, values, { encoding: "utf8" });

/**
 * Once the app has started, it is entered only through wasm-bindgen's two kinds of closure. They are made to tell
 * web/boot/trouble.js of what is thrown, since no browser's stack trace says reliably whose an error is.
 * @param {string} glue
 */
function reportingErrors(glue) {
  const call = /(state\.b, \.\.\.args\);\s*\}) finally \{/g;
  if (glue.match(call)?.length !== 2) throw new Error("wasm-bindgen's closures have changed: mend scripts/site/split.js.");
  return glue.replace(call, '$1 catch (error) { dispatchEvent(new ErrorEvent("limiar-error", { error })); throw error; } finally {');
}

/**
 * wasm-bindgen ends the name of each import in a hash, which no compression shrinks. A count of the same length tells
 * namesakes apart as well, and leaves the module's offsets as they are.
 * @param {string[]} files The module and its glue.
 */
function countImports(files) {
  /** @type {Map<string, string[]>} */
  const hashes = new Map();
  /** @type {(whole: string, name: string, hash: string) => string} */
  const counted = (whole, name, hash) => {
    const known = hashes.get(name) ?? [];
    if (!known.includes(hash)) hashes.set(name, known.concat(hash));
    return name + String((hashes.get(name) ?? []).indexOf(hash)).padStart(hash.length, "0");
  };
  for (const file of files) writeFileSync(file, readFileSync(file, "latin1").replace(/(__wbg_\w+?_)([0-9a-f]{16})/g, counted), "latin1");
}

/**
 * @param {string} site The folder that Trunk has written.
 * @param {string} profile "debug" or "release".
 */
export function splitApp(site, profile) {
  // The name holds a hash of the whole module. Every part carries it, so no cache can mix two releases.
  const stem = readdirSync(site).find((file) => /^limiar-web-.*_bg\.wasm$/.test(file))?.replace("_bg.wasm", "");
  if (!stem) throw new Error(`Trunk left no app in ${site}`);
  const target = JSON.parse(run("cargo", "metadata", "--no-deps", "--format-version=1")).target_directory;
  const scratch = mkdtempSync(join(tmpdir(), "limiar-"));

  run("wasm-split-cli", join(target, "wasm32-unknown-unknown", profile === "release" ? "site" : profile, "limiar-web.wasm"), scratch, "--out-name", stem);
  const keep = ["--keep-lld-exports"];
  run("wasm-bindgen", join(scratch, `${stem}.wasm`), "--target=web", "--no-typescript", "--out-dir", site, ...keep);

  let loader = readFileSync(join(scratch, LOADER), "utf8");
  const modules = [`${stem}_bg.wasm`];
  for (const part of readdirSync(scratch).filter((file) => file.endsWith(".wasm") && !file.startsWith(stem))) {
    modules.push(`${stem}-${part}`);
    writeFileSync(join(site, `${stem}-${part}`), readFileSync(join(scratch, part)));
    loader = loader.replaceAll(`"./${part}"`, `"./${stem}-${part}"`);
  }
  // Streaming needs the host to know the media type of .wasm, and not every static host does.
  loader = loader.replaceAll("instantiateStreaming(src,", "instantiate(await (await src).arrayBuffer(),");
  writeFileSync(join(site, `${stem}-parts.js`), loader);
  const glue = join(site, `${stem}.js`);
  writeFileSync(glue, reportingErrors(readFileSync(glue, "utf8")).replaceAll(`from "./${LOADER}"`, `from "./${stem}-parts.js"`));
  countImports([join(site, modules[0]), glue]);
  rmSync(scratch, { recursive: true });

  for (const module of profile === "release" ? modules.map((file) => join(site, file)) : []) {
    // Sorted by name, the copies of a generic function lie side by side, where gzip finds their likeness.
    run("wasm-opt", ...UNUSED_EXPORTS, "-Oz", "--reorder-functions-by-name", "--strip-debug", ...FEATURES, module, "-o", `${module}.small`);
    renameSync(`${module}.small`, module);
  }
}
