import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { fileURLToPath } from "node:url";

test("the packed tarball installs and runs in an empty project", (t) => {
  const cwd = mkdtempSync(join(tmpdir(), "limiar-"));
  t.after(() => rmSync(cwd, { recursive: true }));
  const run = (command, ...values) => execFileSync(command, values, { cwd, encoding: "utf8" }).trim();

  writeFileSync(join(cwd, "package.json"), '{ "type": "module" }');
  const tarball = run("npm", "pack", "--silent", fileURLToPath(new URL("../../pkg", import.meta.url)));
  run("npm", "install", "--silent", "--offline", "--no-audit", `./${tarball}`);
  const program = 'import init, { Model } from "limiar"; await init(); console.log(Model.builtIn("ross").analyse().r0);';
  writeFileSync(join(cwd, "main.js"), program);
  assert.ok(Math.abs(run(process.execPath, "main.js") - 4.5) < 1e-12);
});
