import assert from "node:assert/strict";
import { readFileSync } from "node:fs";

import init from "../../pkg/limiar.js";

await init();

export * from "../../pkg/limiar.js";

export const reference = JSON.parse(readFileSync(new URL("../reference/models.json", import.meta.url)));

export function assertClose(actual, expected, relative, scale = Math.abs(expected)) {
  assert.ok(Math.abs(actual - expected) <= relative * scale, `${actual} is not within ${relative} of ${expected}`);
}
