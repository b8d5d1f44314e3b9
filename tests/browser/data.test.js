import assert from "node:assert/strict";
import { test } from "node:test";

import { PHONE, open } from "./support/app.js";
import { violations, withAxe } from "./support/axe.js";
import { TAB, choose, expectMisfit, fit, misfit } from "./support/data.js";
import { eventually } from "./support/workbench.js";

const OUTBREAK = "day;reports\n4;28\n8;43\n12;175\n16;307\n20;326\n24;253\n28;159\n32;107\n36;62\n40;60\n44;26\n48;12\n";
const NAMED = OUTBREAK.replace("reports", "I");

async function withData(t, content = NAMED, options = {}) {
  const app = await open(t, TAB, options);
  await choose(app, content);
  await expectMisfit(app);
  return app;
}

test("the example is one click away, says that it is simulated, and a fit finds its true values", async (t) => {
  const app = await open(t, TAB);
  await app.button("Try a simulated example").click();
  await app.expectText(app.panel("data-table"), /Simulated data, not real: this model with beta = 0.39; gamma = 0.085/);
  await fit(app);
  for (const [name, truth] of [["beta", 0.39], ["gamma", 0.085]]) {
    assert.ok(Math.abs((await app.field(name).inputValue()) / truth - 1) < 0.05);
    await app.expectText(app.page.locator(`[data-free="${name}"]`), /0\.\d+ ±\s0\.00\d+/);
  }
});

test("a column is matched by hand, and the plot and the error follow a slider", async (t) => {
  const app = await open(t, TAB);
  await choose(app, OUTBREAK);
  await app.page.getByLabel("What column “reports” measures").selectOption("I");
  await expectMisfit(app);
  const before = await misfit(app).innerText();
  await app.expectRedrawn("data-plot", () => app.slide("beta", 0.3));
  assert.notEqual(await misfit(app).innerText(), before);
});

test("a fit of an initial value too meets SciPy's, and is one step back", async (t) => {
  const app = await withData(t);
  await app.page.getByLabel("Also fit…").selectOption("I");
  await fit(app);
  await app.expectFragment(/I=3\.856.*beta=0\.5036.*gamma=0\.1519/);
  await app.expectText(misfit(app), /sum of squares 936/);
  await app.page.goBack();
  await app.expectValue("beta", "0.3");
  await app.expectValue("I", "10");
  await app.button("Go back to the fitted values").click();
  await app.expectFragment(/beta=0\.5036/);
});

test("a fit keeps within a bound and says that it stopped there", async (t) => {
  const app = await withData(t);
  await app.page.getByLabel("Upper bound of β").fill("0,35");
  await app.page.keyboard.press("Enter");
  await fit(app);
  await app.expectValue("beta", "0.35");
  await app.expectText(app.panel("data-fit"), /β stopped at its bound, 0.35/);
});

test("a fit shows its progress, and cancelling it changes nothing", async (t) => {
  const app = await withData(t);
  // The worker is held, so that the fit is surely still going.
  await app.page.evaluate(() => {
    const post = Worker.prototype.postMessage;
    const held = [];
    Worker.prototype.postMessage = function (order) {
      if (held.push(order) < 2) return;
      Worker.prototype.postMessage = post;
      held.forEach((each) => this.postMessage(each));
    };
  });
  await app.button("Fit").click();
  await app.page.getByRole("progressbar", { name: "Fitting" }).waitFor();
  await app.button("Cancel").click();
  await app.button("Fit").waitFor();
  assert.equal(await app.fragment(), TAB);
  await fit(app);
});

test("what can be read in two ways is asked, and the preview shows the answer's effect", async (t) => {
  const app = await open(t, TAB);
  await choose(app, Buffer.from("Infecções\ndata;I\n03/04/2024;987\n05/04/2024;1.234\nTotal;2.221", "latin1"));
  await app.expectText(app.panel("data-table"), /Line 3: in “03\/04\/2024”, which comes first/);
  await app.button("The day").click();
  await app.button("Thousands: 1234").click();
  await app.expectText(app.panel("data-table"), /2024-04-05 \(t = 2\)\s+1234[^]*skipped “Infecções”[^]*skipped the totals/);
});

test("a table may be pasted, dropped or typed", async (t) => {
  const app = await open(t, TAB);
  await app.page.locator("textarea[name='.table']").fill("t I\n1 5\n2 7");
  await app.button("Use this text").click();
  await app.expectText(app.panel("data-table"), /Pasted table · rows: 2/);
  await app.page.evaluate(() => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", "t\tI\n1\t5\n2\t7\n3\t9");
    document.body.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
  });
  await app.expectText(app.panel("data-table"), /Pasted table · rows: 3/);
  await app.page.locator(".data-tab").evaluate((tab, text) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([text], "dropped.csv"));
    tab.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
  }, NAMED);
  await app.expectText(app.panel("data-table"), /dropped.csv · rows: 12/);
});

test("the points show on the Curves tab, outlast a reload, stay off other models, and can be removed", async (t) => {
  const app = await open(t, "#/model/sir");
  const plain = await app.picture("time-series");
  await app.showView("data");
  await choose(app, NAMED);
  await app.expectText(app.panel("data-table"), /Links do not carry them/);
  await app.showView("curves");
  await app.page.reload();
  await expectMisfit(app);
  assert.notEqual(await app.picture("time-series"), plain);
  await app.go("#/model/sis");
  assert.equal(await misfit(app).count(), 0);
  await app.go(TAB);
  await app.button("Remove these data").click();
  await app.page.reload();
  await app.panel("data-intake").waitFor();
});

test("a large table is sampled for the plot, with a warning that it is not kept", async (t) => {
  const rows = Array.from({ length: 100_000 }, (_, row) => `${row / 1000},${row % 97}.5\n`);
  const app = await withData(t, `t,I\n${rows.join("")}`);
  await app.expectText(misfit(app), /over \d+ of the 100\s000 rows/);
  await app.expectText(app.panel("data-table"), /gone after a reload/);
});

test("a file over the limit and a damaged workbook are refused with what to do", async (t) => {
  const app = await open(t, TAB);
  await choose(app, Buffer.alloc((20 << 20) + 1, "1"));
  await app.expectText(app.page.locator(".data-tab"), /over the limit of 20 MB/);
  await choose(app, "PK\x03\x04\x14\x00\x06\x00", "book.xlsx");
  await app.expectText(app.page.locator(".data-tab"), /save it as CSV/);
});

test("markup and formulas in a header stay text in the page and in exports", async (t) => {
  const app = await open(t, TAB);
  await choose(app, "<i>title</i>\nt,=1+1<img src=x>\n1,2\n2,3", "<b>name.csv");
  await app.page.getByLabel("What column “=1+1<img src=x>” measures").selectOption("I");
  await app.expectText(app.panel("data-plot"), /=1\+1<img src=x>/);
  assert.equal(await app.page.locator(".data-tab :is(img, i, b)").count(), 0);
  await app.picture("data-plot");
  const svg = String((await app.downloaded(() => app.exportAs("data-plot", /SVG/))).content);
  assert.ok(svg.includes("&lt;img") && !svg.includes("<img"));
  const csv = String((await app.downloaded(() => app.exportAs("data-plot", /CSV/))).content);
  assert.ok(csv.includes("1+1"));
  assert.doesNotMatch(csv, /(^|[,;])"?=/m);
});

test("on a phone the tab fits the screen's width, and axe finds no violation after a fit", async (t) => {
  const app = await withData(t, NAMED, { ...PHONE, prepare: withAxe });
  await fit(app);
  await app.page.getByText("Change how it is read").click();
  assert.deepEqual(await violations(app.page, "data"), []);
  await eventually(async () => assert.ok(await app.page.locator(".view").evaluate((view) => view.scrollWidth <= view.clientWidth)));
});
