// Takes comments and spaces out of what the first plot waits for. The scripts in the page itself are left as written,
// since they must run in browsers that are too old for the app.

import { readFileSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";

import { transformSync } from "esbuild";

/** The oldest that the README names. */
const BROWSERS = ["chrome111", "firefox121", "safari16.2"];

/** @param {string} site The folder that Trunk has written. */
export function minify(site) {
  /** @type {(file: string, change: (text: string) => string) => void} */
  const rewrite = (file, change) => writeFileSync(join(site, file), change(readFileSync(join(site, file), "utf8")));
  rewrite("index.html", (page) =>
    page.replace(/<\/style>\s*<style[^>]*>/g, "").replace(/(?<=<style[^>]*>)[^]*?(?=<\/style>)/g, (css) => transformSync(css, { loader: "css", minify: true, target: BROWSERS }).code),
  );
  for (const file of readdirSync(site).filter((name) => /^limiar-web-.*\.js$/.test(name))) {
    rewrite(file, (script) => transformSync(script, { format: "esm", minify: true }).code);
  }
}
