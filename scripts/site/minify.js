// Takes comments and spaces out of what the first plot waits for. Styles marked `<!-- later -->` move to one file,
// a sheet to a line, which web/src/lazy.rs fetches. Scripts in the page itself stay as written, since they must run
// in browsers that are too old for the app.

import { readFileSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";

import { transformSync } from "esbuild";

/** The oldest that the README names. */
const BROWSERS = ["chrome111", "firefox121", "safari16.2"];

/** @param {string} site The folder that Trunk has written. */
export function minify(site) {
  /** @type {(file: string, change: (text: string) => string) => void} */
  const rewrite = (file, change) => writeFileSync(join(site, file), change(readFileSync(join(site, file), "utf8")));
  /** @type {string[]} */
  const later = [];
  /** @type {(element: string, mark: string | undefined, css: string) => string} */
  const place = (element, mark, css) => {
    const { code } = transformSync(css, { loader: "css", minify: true, target: BROWSERS });
    if (!mark) return `<style>${code.trim()}</style>`;
    later.push(code.trim());
    return "<style data-later></style>";
  };
  rewrite("index.html", (page) => page.replace(/(<!-- later -->)?<style[^>]*>([^]*?)<\/style>/g, place));
  if (later.length === 0) throw new Error("Trunk has dropped the comments that mark styles: mend scripts/site/minify.js.");
  writeFileSync(join(site, "later.css"), later.join("\n"));
  for (const file of readdirSync(site).filter((name) => /^limiar-web-.*\.js$/.test(name))) {
    rewrite(file, (script) => transformSync(script, { format: "esm", minify: true }).code);
  }
}
