import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { test } from "node:test";

import { packed } from "../../scripts/site/pack.js";
import { unpack } from "../../web/boot/unpack.js";

const MODULE = readFileSync(new URL("../../pkg/limiar_bg.wasm", import.meta.url)).subarray(0, 600_000);
const NOISE = createHash("shake256", { outputLength: 50_000 }).update("seed").digest();

function inPieces(bytes, size) {
  let at = 0;
  return new ReadableStream({ pull: (stream) => (at < bytes.length ? stream.enqueue(bytes.subarray(at, (at += size))) : stream.close()) });
}

test("what xz packs is unpacked byte for byte, however it is cut on the way", async () => {
  const samples = [[MODULE, 65_536], [MODULE.subarray(0, 30_000), 1], [NOISE, 1400], [Buffer.concat([NOISE, Buffer.alloc(9000), NOISE]), 1e6]];
  for (const [bytes, size] of samples) assert.ok(bytes.equals(await unpack(inPieces(packed(bytes), size))), `${bytes.length} bytes by ${size}`);
});

test("the packed file is a valid module", () => assert.ok(WebAssembly.validate(packed(NOISE))));

test("a file that is cut short, or is something else, is refused", async () => {
  for (const length of [0, 30, 20_000]) await assert.rejects(unpack(inPieces(packed(NOISE).subarray(0, length), 999)), /cut short/);
  await assert.rejects(unpack(inPieces(MODULE, 999)), /not the packed app/);
});
