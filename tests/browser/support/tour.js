// Walks through every kind of page, and through whatever tabs, menus and dialogs it finds there.

import { pack } from "./lessons.js";
import { eventually } from "./workbench.js";

const PAGES = ["#/", "#/source/cattle", "#/source/schistosomiasis", "#/nowhere", "#/help", "#/help/first-model", "#/help/glossary/r0", "#/help/teachers-guide", "#/model/ross?b_m=x&.embed=1"];
const CLASSROOM = [".sweep=beta,0,1&.pins=/beta:0.5", ".view=compare&.pins=/beta:0.5", ".predict=1", ".present=1&.time=30"];
/** A question, its answer, a task and an ending. */
const LESSON = ["2", "2&.answer=1", "3", "8"].map((place) => `#/model/ross?.lesson=ross,${place}`);
/** Between them, these have every tab. A tab is visited in the first that has it. */
const BENCHES = ["#/model/ross", "#/model/feng-density", "#/figure/cattle/27"];
/** Tabs that look quite different from their first showing. */
const VARIANTS = [
  "#/figure/schistosomiasis/2.1",
  "#/figure/leishmaniasis/5",
  "#/model/ross?.view=r0&.formulas=1",
  "#/model/sir?.view=sweep&.tiles=1",
  "#/model/sir?.view=compare&.pins=/beta:0.2",
];

/** Waits until what is on screen is drawn and nothing is still being worked out. */
export async function ready(app) {
  await app.page.locator("main").waitFor();
  await app.settle();
  await eventually(async () => {
    const view = app.page.locator(".view");
    if ((await view.count()) && !(await view.locator(".panel").count())) throw new Error("the view is empty");
    if (await app.page.locator('.panel canvas:not([width]):visible, .loading, [aria-busy="true"]').count()) throw new Error("still drawing");
  });
}

/** Calls `look` with a name for each tab of each kind of bench. */
export async function everyTab(app, look) {
  const seen = new Set();
  for (const fragment of BENCHES) {
    await app.go(fragment);
    await ready(app);
    for (const id of await app.views()) {
      if (seen.has(id)) continue;
      seen.add(id);
      await app.showView(id);
      await ready(app);
      await look(`${fragment}, ${id}`);
    }
  }
  for (const fragment of VARIANTS) {
    await app.go(fragment);
    await ready(app);
    await look(fragment);
  }
}

/** Calls `look` with a name for each scene. */
export async function tour(app, look) {
  const { page } = app;
  const unfold = () => page.locator("details").evaluateAll((folds) => folds.forEach((fold) => (fold.open = true)));
  for (const fragment of [...PAGES, ...LESSON]) {
    await app.go(fragment);
    await ready(app);
    await look(fragment);
  }
  await app.go("#/model/sir?.write=tour");
  await app.button("+ Add this as a step").or(app.button("+ Adicionar como um passo")).click();
  for (const kind of await page.locator(".writer-kinds button").all()) {
    await kind.click();
    await look(`writing a step: ${await kind.innerText()}`);
  }
  await app.go(`#/model/ross?.lesson=ross,1&.sheet=${pack("1\nAluna\n1 choice 0\n2 scene .until=1500&p_m=300")}`);
  await page.locator(".sheet-plot").first().waitFor();
  await ready(app);
  await look("an answer sheet");
  await everyTab(app, look);
  for (const settings of CLASSROOM) {
    await app.go(`#/model/sir?${settings}`);
    await ready(app);
    await look(settings);
  }
  for (const key of ["c", "q", "h"]) {
    await page.keyboard.press(key);
    await page.locator("dialog[open] .dialog-body > *").first().waitFor();
    await look(`the presenter's dialog ${key}`);
    await page.keyboard.press("Escape");
  }

  await app.go("#/model/leishmaniasis?.method=euler");
  await ready(app);
  await unfold();
  await look("every slider");
  await page.locator(".panel .menu-button:visible").first().click();
  await look("the export menu");
  await page.keyboard.press("End");
  await page.keyboard.press("Enter");
  await app.dialog("data").locator("table").waitFor();
  await look("the data dialog");
  await page.keyboard.press("Escape");
  await app.exportAs("time-series", /…$/);
  await app.dialog("figure").locator(".figure-preview").waitFor();
  await look("the figure's dialog");
  await page.keyboard.press("Escape");
  for (const [index, button] of (await page.locator(".top-actions [aria-haspopup]:visible").all()).entries()) {
    await button.click();
    await page.locator("dialog[open] :is(.dialog-body > :not(.loading), [role=menuitem]):visible").first().waitFor();
    await unfold();
    await look(`dialog ${index} of the top bar`);
    await page.keyboard.press("Escape");
  }
}
