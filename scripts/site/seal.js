// Makes a built site a release: names it by its content, and writes the service worker that stores every file of it.

import { createHash } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

import { filesIn } from "./files.js";

const WORKER = "service-worker.js";
const SOURCE = new URL(`../../web/service-worker/${WORKER}`, import.meta.url);

const sha256 = (/** @type {string | Buffer} */ content) => createHash("sha256").update(content).digest("hex");

/**
 * @param {string} text
 * @param {RegExp} blank
 * @param {string} filled
 */
function fill(text, blank, filled) {
  if (!blank.test(text)) throw new Error(`Cannot seal the site: nothing matches ${blank}.`);
  return text.replace(blank, () => filled);
}

/**
 * @param {string} folder
 * @returns {string} The release's id.
 */
export function seal(folder) {
  const [page, source] = [join(folder, "index.html"), readFileSync(SOURCE, "utf8")];
  const stamp = (/** @type {string} */ id) =>
    writeFileSync(page, fill(readFileSync(page, "utf8"), /<meta name="?release"?[^>]*>/, `<meta name="release" content="${id}">`));
  const paths = filesIn(folder).filter((path) => path !== WORKER);
  const hashes = () => Object.fromEntries(paths.map((path) => [encodeURI(path), sha256(readFileSync(join(folder, path)))]));

  stamp("");
  const id = sha256(source + JSON.stringify(hashes())).slice(0, 16);
  stamp(id);
  const release = `const RELEASE = ${JSON.stringify({ id, files: hashes() })};`;
  writeFileSync(join(folder, WORKER), fill(source, /^const RELEASE = .*$/m, release));
  return id;
}
