// The set-up's patience with rustup, against a stand-in that only writes to its own folder.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { fileURLToPath } from "node:url";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));

function withRustup(t, script) {
  const home = mkdtempSync(join(tmpdir(), "limiar-"));
  t.after(() => rmSync(home, { recursive: true }));
  writeFileSync(join(home, "rustup"), `#!/usr/bin/env bash\nmkdir "$RUSTUP_HOME/downloads"\n${script}`, { mode: 0o755 });
  const env = { ...process.env, RUSTUP_HOME: home, LIMIAR_RUSTUP_SECONDS: "3" };
  const command = 'set -euo pipefail; . scripts/setup/tools.sh; put_first_on_path "$RUSTUP_HOME"; patient_rustup target add any';
  return spawnSync("bash", ["-c", command], { cwd: ROOT, env, encoding: "utf8" });
}

test("a download that is slow, but moving, is waited for", (t) => {
  const { status } = withRustup(t, 'for _ in {1..25}; do head -c 9000 /dev/urandom >>"$RUSTUP_HOME/downloads/part"; sleep 0.2; done');
  assert.equal(status, 0);
});

test("one that has stalled is given up, with the reason", (t) => {
  const { status, stderr } = withRustup(t, "exec sleep 600");
  assert.equal(status, 1);
  assert.match(stderr, /downloaded nothing for 3 seconds/);
});

test("rustup's own failure is passed on", (t) => {
  assert.equal(withRustup(t, "exit 7").status, 7);
});

test("the workflow builds with the Rust that the set-up installs", () => {
  const read = (file, pattern) => readFileSync(join(ROOT, file), "utf8").match(pattern)[1];
  assert.equal(read(".github/workflows/pages.yml", /RUSTUP_TOOLCHAIN: (.+)/), read("scripts/setup/rust.sh", /^RUST_VERSION=(.+)/m));
});
