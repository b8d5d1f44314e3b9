// Folders and servers of a test's own, gone when it ends.

import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

import { serve } from "../../../scripts/serve.js";

/** An empty folder, served under a sub-path. */
export async function emptyHost(test) {
  const folder = mkdtempSync(join(tmpdir(), "limiar-"));
  const { url, close } = await serve(folder, { base: "/~teacher/" });
  test.after(() => {
    close();
    rmSync(folder, { recursive: true });
  });
  return { folder, url, stop: close };
}
