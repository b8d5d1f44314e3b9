import assert from "node:assert/strict";
import { test } from "node:test";

import { coverage } from "./outbreaks.js";
import { Model } from "./support.js";

for (const likelihood of ["normal", "poisson", "negative-binomial"]) {
  test(`${likelihood} intervals cover the truth in 90 to 98% of 200 simulated outbreaks`, () => {
    const counts = coverage(Model.builtIn("sir"), likelihood, false);
    assert.deepEqual(Object.keys(counts), ["beta", "gamma", "reporting", "r0"]);
    assert.ok(Object.values(counts).every((count) => count >= 180 && count <= 196), JSON.stringify(counts));
  });
}
