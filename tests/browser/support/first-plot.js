import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";

const DIST = new URL("../../../dist/", import.meta.url);

/** The gzipped size of every file that the page has asked for, arrived or not, when it first paints a plot. */
export async function bytesBeforeFirstPlot(openWith) {
  const page = await openWith((page) =>
    page.addInitScript(() => {
      const { stroke } = CanvasRenderingContext2D.prototype;
      CanvasRenderingContext2D.prototype.stroke = function (...values) {
        window.firstPlot ??= performance.now();
        stroke.apply(this, values);
      };
    }),
  );
  await page.waitForFunction(() => window.firstPlot);
  await page.waitForLoadState("networkidle");
  const paths = await page.evaluate(() =>
    performance
      .getEntriesByType("resource")
      .filter((entry) => entry.startTime < window.firstPlot)
      .map((entry) => entry.name.slice(location.origin.length + location.pathname.length)),
  );
  return [...new Set(["index.html", ...paths])].reduce((sum, path) => sum + gzipSync(readFileSync(new URL(path, DIST))).length, 0);
}
