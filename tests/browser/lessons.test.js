import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { test } from "node:test";

import { LAPTOP, PHONE, open } from "./support/app.js";
import { eventually } from "./support/workbench.js";

const pane = (app, selector) => app.page.locator(`.lesson ${selector}`);
const result = (app) => pane(app, ".lesson-result");
const expectStep = (app, step) => app.expectText(pane(app, "#lesson-progress"), new RegExp(`^(Step|Passo) ${step} `));
const expectFocus = (app, selector) => app.page.locator(`${selector}:focus`).waitFor();

/** Halves the slider's range again and again, as the feedback directs. The top end shows which way to go. */
async function doTask(app) {
  const slider = pane(app, "input[type=range]").first();
  const sayingAt = async (position) => {
    await slider.fill(String(position));
    await app.settle();
    return (await result(app).innerText()).match(/Too high|Too low|Done!/)?.[0];
  };
  assert.doesNotMatch(await result(app).innerText(), /Done!/);
  const atTop = await sayingAt(200);
  for (let [low, high] = [0, 200], saying = atTop; saying !== "Done!"; ) {
    assert.ok(low < high, "no place on the slider does the task");
    const middle = Math.floor((low + high) / 2);
    saying = await sayingAt(middle);
    [low, high] = saying === atTop ? [low, middle] : [middle + 1, high];
  }
}

test("every lesson is played to its end, and leads to the next", async (t) => {
  const app = await open(t, "#/");
  const titles = await app.page.locator(".lesson-list a").allInnerTexts();
  assert.equal(titles.length, readdirSync(new URL("../../crates/catalog/lessons", import.meta.url)).length);
  await app.page.getByRole("link", { name: titles[0] }).click();
  for (const title of titles) {
    await pane(app, "h2").getByText(title).waitFor();
    const count = await pane(app, ".lesson-marks i").count();
    for (let step = 1; step <= count; step++) {
      await expectStep(app, step);
      if (await pane(app, ".lesson-choices").count()) {
        await pane(app, ".lesson-choices button").first().click();
        await app.expectText(result(app), /✓[^]*(You were right|Not this time)/);
      } else if (await app.button("Show me").count()) {
        await doTask(app);
      }
      assert.doesNotMatch(await pane(app, ".lesson-page").innerText(), /[{—∞]/, `${title}, ${step}`);
      await app.button("Next").click();
    }
    await app.expectText(pane(app, "h3"), /To take away/);
    await (title === titles.at(-1) ? app.button("Explore this model freely") : pane(app, ".lesson-offer")).click();
  }
  await app.page.getByRole("link", { name: `Lesson: ${titles.at(-1)}` }).waitFor();
});

test("a prediction shows nothing of its answer until one is chosen, and Back and reload keep the place", async (t) => {
  const app = await open(t, "#/model/ross");
  await app.page.getByRole("link", { name: "Lesson: Ross’s threshold" }).click();
  await expectFocus(app, "#lesson-step");
  await app.button("Next").press("Enter");
  await expectStep(app, 2);
  await expectFocus(app, "#lesson-step");
  await app.expectText(app.page.locator(".r0"), /4\.5/);
  assert.equal(await app.page.locator("input[type=range]:visible, [data-panel=portrait]:visible").count(), 0);
  await app.expectRedrawn("time-series", () => app.button("Malaria disappears").press("Enter"));
  await expectFocus(app, ".lesson-result");
  await app.page.reload();
  await app.expectText(result(app), /less than half[^]*Not this time.*45\.5%/);
  await app.expectValue("p_m", "750");
  await app.page.goBack();
  await app.button("They fall by less than half").click();
  await app.expectText(result(app), /You were right/);
});

test("a task gives a hint, shows its solution, announces success and notices other changes", async (t) => {
  const app = await open(t, "#/model/ross?.lesson=ross,6");
  await app.expectText(result(app), /R₀ = 4\.5\. Too high/);
  await app.button("Hint").click();
  await app.expectText(pane(app, ".lesson-hint"), /recovery rate/);
  await app.button("Show me").click();
  await eventually(async () => assert.match(await pane(app, ".announcer").textContent(), /Done!/));
  await app.button("All values").click();
  await app.type("p_m", "10");
  await app.expectText(result(app), /you also changed: number of mosquitoes/);
  await app.button("Start again").click();
  await app.expectText(result(app), /R₀ = 4\.5\. Too high/);
});

test("in a presented lesson the clicker turns the steps, by way of a prediction's result, and changes no value", async (t) => {
  const app = await open(t, "#/lesson/ross?.present=1", { locale: "pt-BR" });
  await expectStep(app, 1);
  await app.page.keyboard.press("n");
  await expectStep(app, 2);
  await app.page.keyboard.press("PageDown");
  await app.expectText(result(app), /^✓[^✗]*45,5%/);
  await app.page.keyboard.press("PageDown");
  await expectStep(app, 3);
  await app.expectFragment(/\.sliders=p_m&/);
  await app.expectText(result(app), /R₀ = 4,5\. Alto demais/);
  await app.page.keyboard.press("-");
  await app.expectText(result(app), /R₀ = 3,9\d?\. Alto demais/);
  await app.page.keyboard.press("PageUp");
  await expectStep(app, 2);
  assert.deepEqual(await app.page.evaluate(() => Object.keys(localStorage).filter((key) => key.includes("answers"))), []);
});

test("on a phone, the bars that a step speaks of are on screen", async (t) => {
  const app = await open(t, "#/model/ross?.lesson=ross,6", PHONE);
  await app.button("Next").click();
  await app.picture("elasticities");
  const [bars, stage] = [await app.canvas("elasticities").boundingBox(), await app.page.locator(".stage").boundingBox()];
  assert.ok(bars.y + 120 < stage.y + stage.height, JSON.stringify([bars, stage]));
});

for (const [name, screen] of [["laptop", LAPTOP], ["phone", PHONE]]) {
  test(`on a ${name} the plot, the task's slider and the way on are in view together`, async (t) => {
    const app = await open(t, "#/model/ross?.lesson=ross,3", screen);
    await expectStep(app, 3);
    for (const [part, least] of [[app.canvas("time-series"), 120], [app.slider("p_m"), 24], [app.button("Next"), 24]]) {
      const { y, height } = await part.boundingBox();
      assert.ok(y >= 0 && y + height <= screen.viewport.height && height >= least, `${part}: ${y}, ${height}`);
    }
  });
}
