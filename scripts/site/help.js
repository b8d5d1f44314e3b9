// Makes the manual in the app from docs/: one file that holds each page as HTML, under its language and name.

import { cpSync, readFileSync, readdirSync, writeFileSync } from "node:fs";
import { join, posix } from "node:path";
import { fileURLToPath } from "node:url";
import { deflateSync } from "node:zlib";

import { Marked } from "marked";

const DOCS = fileURLToPath(new URL("../../docs", import.meta.url));
/** A page's name in the app is that of its English file, except for these. */
const NAMES = new Map([
  ["README", "contents"],
  ["guia-do-professor", "teachers-guide"],
]);
const OPEN_MODEL = { en: "Open this model", pt: "Abrir este modelo" };

/** @typedef {keyof typeof OPEN_MODEL} Language */

/** @param {string} file */
function nameOf(file) {
  const stem = posix.basename(file, ".md");
  return NAMES.get(stem) ?? stem;
}

/** @type {(file: string) => Language} */
const languageOf = (file) => (file.startsWith("pt/") || file === "guia-do-professor.md" ? "pt" : "en");

/** As GitHub makes it, so that a link to a heading works in both places. @param {string} heading */
const anchorOf = (heading) => heading.toLowerCase().replace(/[^\p{L}\p{Nd} _-]/gu, "").replaceAll(" ", "-");

/** @param {string} text */
const escaped = (text) => text.replace(/[&<>"]/g, (sign) => `&#${sign.charCodeAt(0)};`);

/** @param {string} file Within docs/. */
function toHtml(file) {
  /** @param {string} path */
  const placed = (path) => (path ? posix.join(posix.dirname(file), path) : file);
  const marked = new Marked({
    renderer: {
      heading({ tokens, depth, text }) {
        // A glossary's entry states its id, which is the same in both languages.
        const id = /<a id="([^"]+)">/.exec(text)?.[1] ?? anchorOf(text);
        return `<h${depth} id="help-${id}">${this.parser.parseInline(tokens.filter(({ type }) => type !== "html"))}</h${depth}>`;
      },
      link({ href, tokens }) {
        const [path, anchor] = href.split("#");
        const words = this.parser.parseInline(tokens);
        // The app holds nothing of the repository but the manual, and leads to no other host.
        if (href.includes(":") || !placed(path).endsWith(".md") || placed(path).startsWith("..")) return words;
        return `<a href="#/help/${nameOf(placed(path))}${anchor ? `/${anchor}` : ""}">${words}</a>`;
      },
      image({ href, text }) {
        const header = readFileSync(join(DOCS, placed(href)));
        return `<img src="${placed(href)}" alt="${escaped(text)}" width="${header.readUInt32BE(16)}" height="${header.readUInt32BE(20)}" loading="lazy">`;
      },
      codespan({ text }) {
        const code = `<code>${escaped(text)}</code>`;
        return /^#\/(model|figure|lesson|source)\/[^<…\s]+$/.test(text) ? `<a href="${escaped(text)}">${code}</a>` : code;
      },
      code({ text, lang }) {
        const block = `<pre tabindex="0"><code>${escaped(text)}</code></pre>`;
        if (lang !== "limiar") return block;
        const address = `#/own/1${deflateSync(`${text}\n`).toString("base64url")}?.edit=1`;
        return `${block}<p><a class="button" href="${address}">${OPEN_MODEL[languageOf(file)]}</a></p>`;
      },
    },
  });
  // The app has its own switch of language.
  const source = readFileSync(join(DOCS, file), "utf8").replace(/^\*\[(Em português|In English)\].*$/m, "");
  const html = marked.parse(source, { async: false });
  return html.replaceAll("<table>", '<div class="scroller" tabindex="0"><table>').replaceAll("</table>", "</table></div>");
}

/** @returns {Record<string, string>} Under keys such as `pt/glossary`. */
export function helpPages() {
  const files = readdirSync(DOCS, { recursive: true, encoding: "utf8" }).filter((file) => file.endsWith(".md"));
  return Object.fromEntries(files.sort().map((file) => [`${languageOf(file)}/${nameOf(file)}`, toHtml(file)]));
}

/** @param {string} site The folder that Trunk has written. */
export function writeHelp(site) {
  writeFileSync(join(site, "help.json"), JSON.stringify(helpPages()));
  cpSync(join(DOCS, "images"), join(site, "images"), { recursive: true, filter: (path) => !path.endsWith("workbench.png") });
}
