// Writes a smaller copy of the app's WebAssembly for first visits, and has the page fetch it through web/boot/unpack.js.

import { spawnSync } from "node:child_process";
import { readFileSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

import { buildSync } from "esbuild";

import { HEAD_BYTES } from "../../web/boot/unpack.js";

/**
 * The stream goes in a custom section, "lz1", of an empty module: a host that serves the app will serve that too.
 * @param {Uint8Array} bytes
 * @returns {Buffer | undefined} Nothing on a machine without `xz`.
 */
export function packed(bytes) {
  const options = ["--stdout", "--format=raw", "--lzma1=preset=9e,dict=4MiB,lc=4,lp=0,pb=0"];
  const { status, stdout } = spawnSync("xz", options, { input: bytes, maxBuffer: Infinity });
  if (status !== 0) return undefined;
  const file = Buffer.concat([Buffer.alloc(HEAD_BYTES), stdout]);
  const section = file.length - 12;
  if (section >= 1 << 21) throw new Error("The packed app has outgrown the three bytes of its length.");
  file.set([0, 0x61, 0x73, 0x6d, 1, 0, 0, 0, 0, section | 0x80, (section >> 7) | 0x80, section >> 14]);
  file.write("\x03lz1", 12);
  file.writeUInt32BE(file.length, 16);
  file.writeUInt32BE(bytes.length, 20);
  return file;
}

/** @param {string} site The folder that Trunk has written. */
export function packApp(site) {
  const plain = /** @type {string} */ (readdirSync(site).find((file) => /^limiar-web-\w+_bg\.wasm$/.test(file)));
  const content = packed(readFileSync(join(site, plain)));
  if (!content) return console.warn("limiar: without the program xz, the site's first download is a quarter larger.");
  const name = plain.replace("_bg.wasm", "-packed_bg.wasm");
  writeFileSync(join(site, name), content);

  const resolveDir = fileURLToPath(new URL("../../web/boot", import.meta.url));
  const contents = `import { fetchApp } from "./unpack.js"; app = fetchApp("./${plain}", "./${name}");`;
  const [loader] = buildSync({ stdin: { contents, resolveDir }, bundle: true, minify: true, format: "iife", write: false }).outputFiles;
  const page = readFileSync(join(site, "index.html"), "utf8");
  const [request, preload] = [`let app = "./${plain}";`, /<link rel="preload"[^>]*_bg\.wasm[^>]*>/];
  if (!page.includes(request) || !preload.test(page)) throw new Error("The page has changed: mend scripts/site/pack.js.");
  writeFileSync(join(site, "index.html"), page.replace(preload, "").replace(request, () => `let app; ${loader.text}`));
}
