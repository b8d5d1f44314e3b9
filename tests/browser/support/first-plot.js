import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";

import { DIST } from "./app.js";

/** The gzipped size of every file that the page has asked for, arrived or not, when it first paints a plot. */
export async function bytesBeforeFirstPlot(openWith) {
  const app = await openWith((page) =>
    page.addInitScript(() => {
      const { stroke } = CanvasRenderingContext2D.prototype;
      CanvasRenderingContext2D.prototype.stroke = function (...values) {
        window.firstPlot ??= performance.now();
        stroke.apply(this, values);
      };
    }),
  );
  await app.page.waitForFunction(() => window.firstPlot);
  await app.page.waitForLoadState("networkidle");
  const paths = await app.page.evaluate(() =>
    performance
      .getEntriesByType("resource")
      .filter((entry) => entry.startTime < window.firstPlot)
      .map((entry) => entry.name.slice(location.origin.length + location.pathname.length)),
  );
  return [...new Set(["index.html", ...paths])].reduce((sum, path) => sum + gzipSync(readFileSync(`${DIST}/${path}`)).length, 0);
}
