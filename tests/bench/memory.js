// Memory during a live sweep, in real time. Usage: memory.js [MINUTES]

import { setTimeout as sleep } from "node:timers/promises";

import { withBrowser } from "./browser.js";
import { printTable } from "./timing.js";

const minutes = Number(process.argv[2] ?? 10);

await withBrowser(async (open) => {
  const page = await open("#/model/leishmaniasis?.sweep=N_f,2000,11000", (page) =>
    page.addInitScript(() => addEventListener("TrunkApplicationStarted", ({ detail }) => (window.memory = detail.wasm.memory))),
  );
  await page.getByRole("button", { name: "Play", exact: true }).click();
  const session = await page.context().newCDPSession(page);
  const rows = [];
  for (let minute = 1; minute <= minutes; minute++) {
    await sleep(60_000);
    await session.send("HeapProfiler.collectGarbage");
    const [{ usedSize }, { nodes }] = [await session.send("Runtime.getHeapUsage"), await session.send("Memory.getDOMCounters")];
    const sizes = [await page.evaluate(() => window.memory.buffer.byteLength), usedSize];
    rows.push([minute, ...sizes.map((bytes) => (bytes / 1e6).toFixed(2)), nodes]);
  }
  printTable(["Minute", "WebAssembly, MB", "JavaScript, MB", "DOM nodes"], rows);
});
