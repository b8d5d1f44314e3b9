// Runs the manual's JavaScript examples as one program. A line of the form `expression; // value` is checked, and
// a number to as many digits as are written.

import assert from "node:assert/strict";
import { readFileSync, readdirSync } from "node:fs";
import { test } from "node:test";

const DOCS = new URL("../../docs/", import.meta.url);

function examplesIn(page) {
  const blocks = readFileSync(new URL(page, DOCS), "utf8").matchAll(/```js\n([^]*?)```/g);
  return [...blocks].map(([, code]) => code).join("\n");
}

test("the manual's examples give what it says", async () => {
  const others = readdirSync(DOCS).filter((page) => page.endsWith(".md") && page !== "javascript.md");
  const program = [examplesIn("javascript.md"), ...others.map((page) => `{\n${examplesIn(page)}}`)]
    .join("\n")
    .replace('"limiar"', JSON.stringify(import.meta.resolve("../../pkg/limiar.js")))
    .replace(/^(.+); \/\/ (.+)$/gm, (line, expression, value) => `claims.push([${expression}, ${JSON.stringify(value)}]);`);
  const { claims } = await import(`data:text/javascript,${encodeURIComponent(`export const claims = [];\n${program}`)}`);

  assert.ok(claims.length > 10);
  for (const [actual, written] of claims) {
    const decimals = Math.max(2, written.split(".")[1]?.length ?? 0);
    assert.deepEqual(typeof actual === "number" ? Number(actual.toFixed(decimals)) : actual, JSON.parse(written));
  }
});
