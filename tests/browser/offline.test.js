import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "node:test";

import { unzipSync } from "fflate";

import { filesIn } from "../../scripts/site/files.js";
import { seal } from "../../scripts/site/seal.js";
import { DIST, open } from "./support/app.js";
import { emptyHost } from "./support/folders.js";
import { eventually } from "./support/workbench.js";

/** Puts the site on the host, made a release of its own by one more file. Returns the release's id. */
function publish(host, edition, copy = "a") {
  const folder = join(host.folder, copy);
  cpSync(DIST, folder, { recursive: true });
  writeFileSync(join(folder, "edition.txt"), edition);
  return seal(folder);
}

const untilStored = (page) => eventually(async () => assert.ok(await page.evaluate(() => navigator.serviceWorker.controller)));
const editionOf = (page) => page.evaluate(async () => (await fetch("edition.txt")).text());
const releaseOf = (page) => page.locator('meta[name="release"]').getAttribute("content");
const storedReleases = async (page) =>
  (await page.evaluate(() => caches.keys())).flatMap((name) => name.split(" release ").slice(1)).sort();

/** Looks for a new release, and tells how its installation ended. */
const update = (page) =>
  page.evaluate(async () => {
    const registration = await navigator.serviceWorker.ready;
    const found = new Promise((done) => (registration.onupdatefound = () => done(registration.installing)));
    await registration.update();
    const next = registration.installing ?? (await found);
    while (!["activated", "redundant"].includes(next.state)) await new Promise((done) => (next.onstatechange = done));
    return next.state;
  });

async function visit(t, host, fragment = "#/model/ross?b_m=0.3") {
  const app = await open(t, `a/${fragment}`, { url: host.url, serviceWorkers: "allow" });
  await untilStored(app.page);
  return app;
}

test("after one visit to the gallery, everything works with the server stopped", async (t) => {
  const host = await emptyHost(t);
  publish(host, "first");
  const app = await visit(t, host, "#/");
  host.stop();
  await app.page.reload();
  await app.go("#/model/ross");
  await app.expectRedrawn("time-series", () => app.type("b_m", "0.4"));
  for (const view of await app.views()) {
    await app.showView(view);
    await app.page.locator(`.view[data-view="${view}"] .panel`).first().waitFor();
  }
  await app.go("#/help/glossary");
  await app.expectText(app.page.locator("h1"), /Glossary/);
  const paths = filesIn(DIST).filter((path) => path !== "service-worker.js");
  const missing = await app.page.evaluate(
    async (paths) => (await Promise.all(paths.map((path) => fetch(path)))).filter((file) => !file.ok).length,
    paths,
  );
  assert.equal(missing, 0);
});

test("nothing is stored before the first plot, and the browser finds the app installable", async (t) => {
  const watch = () => {
    const register = navigator.serviceWorker.register.bind(navigator.serviceWorker);
    navigator.serviceWorker.register = (...all) => {
      window.wasDrawnFirst = Boolean(document.querySelector("canvas[width]"));
      return register(...all);
    };
  };
  const { page } = await open(t, "#/model/ross", { serviceWorkers: "allow", prepare: (page) => page.addInitScript(watch) });
  await untilStored(page);
  assert.equal(await page.evaluate(() => window.wasDrawnFirst), true);
  const devtools = await page.context().newCDPSession(page);
  const { installabilityErrors } = await devtools.send("Page.getInstallabilityErrors");
  // A test's profile is a private one, which installs nothing.
  assert.deepEqual(installabilityErrors.filter(({ errorId }) => errorId !== "in-incognito"), []);
  assert.equal((await devtools.send("Page.getAppManifest")).manifest.startUrl, page.url().split("#")[0]);
});

test("a new release is offered, open pages keep their own, and a reload loses nothing", async (t) => {
  const host = await emptyHost(t);
  publish(host, "first");
  const app = await visit(t, host);
  const other = await app.page.context().newPage();
  await other.goto(app.page.url());
  await app.type("b_m", "0.45");
  await app.page.evaluate(() => localStorage.setItem("draft", "kept"));
  assert.equal(await app.button("Reload").isVisible(), false);

  const second = publish(host, "second");
  assert.equal(await update(app.page), "activated");
  await app.button("Reload").waitFor();
  assert.equal(await editionOf(app.page), "first");
  host.stop();
  await Promise.all([app.page.waitForEvent("load"), app.button("Reload").click()]);
  await app.expectValue("b_m", "0.45");
  assert.deepEqual([await releaseOf(app.page), await editionOf(app.page), await editionOf(other)], [second, "second", "first"]);
  assert.equal(await app.page.evaluate(() => localStorage.getItem("draft")), "kept");
  assert.equal(await app.button("Reload").isVisible(), false);

  // Once its last page has been closed for a while, the old release goes.
  await other.close();
  await app.page.context().serviceWorkers().at(-1).evaluate(() => (Date.now = () => new Date().getTime() + 3600e3));
  await eventually(async () => {
    await app.page.reload();
    assert.deepEqual(await storedReleases(app.page), [second]);
  });
});

test("a release with one stale file is refused whole, and taken once the host has it right", async (t) => {
  const host = await emptyHost(t);
  const first = publish(host, "first");
  const { page } = await visit(t, host);
  publish(host, "second");
  writeFileSync(join(host.folder, "a/edition.txt"), "first");
  assert.equal(await update(page), "redundant");
  assert.deepEqual(await storedReleases(page), [first]);
  writeFileSync(join(host.folder, "a/edition.txt"), "second");
  assert.equal(await update(page), "activated");
});

test("two copies on one origin do not disturb each other", async (t) => {
  const host = await emptyHost(t);
  publish(host, "first");
  publish(host, "neighbour", "b");
  const { page } = await visit(t, host);
  await page.goto(`${host.url}b/`);
  await untilStored(page);
  publish(host, "new neighbour", "b");
  await update(page);
  host.stop();
  for (const [copy, edition] of [["b", "new neighbour"], ["a", "first"]]) {
    await page.goto(`${host.url}${copy}/`);
    await page.locator("main").waitFor();
    assert.equal(await editionOf(page), edition);
  }
});

test("the zip, unpacked under a sub-path, is the whole site", async (t) => {
  const host = await emptyHost(t);
  const zip = join(host.folder, "site.zip");
  execFileSync(process.execPath, [join(DIST, "../scripts/site/zip.js"), DIST, zip]);
  for (const [path, content] of Object.entries(unzipSync(readFileSync(zip)))) {
    mkdirSync(dirname(join(host.folder, "a", path)), { recursive: true });
    writeFileSync(join(host.folder, "a", path), content);
  }
  // The service worker takes over only if every file is there and whole.
  const app = await visit(t, host);
  await app.expectRedrawn("time-series", () => app.type("b_m", "0.4"));
});
