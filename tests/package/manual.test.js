// Runs the examples in the package's manual as one program. A line of the form `expression; // value` is checked, and
// a number to as many digits as are written.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";

const manual = readFileSync(new URL("../../docs/javascript.md", import.meta.url), "utf8");

test("the manual's examples give what it says", async () => {
  const program = [...manual.matchAll(/```js\n([^]*?)```/g)]
    .map(([, code]) => code)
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
