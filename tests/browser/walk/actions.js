// What the walk may do. Controls are found by their kind, so a new button, link, field, menu or plot is walked as soon as
// it is on a page. One that needs a particular gesture or input needs an action here, or an entry in material.js.
//
// An action gives what it did it to, or nothing if the page has no such thing.

import { setSlow } from "../support/slow-clock.js";
import { headingOf } from "../support/workbench.js";
import { anyAddress, anyText, BLOCKS, KEYS, LESSON_FILES, LINES, NUMBERS, SBML, TABLES } from "./material.js";

const EDITOR = 'textarea[name="model"]';
const SIZES = [[1366, 768], [1920, 1080], [360, 640], [740, 360]];

/** Back and Forward, but never out of the app. */
const travel = (can, by) => async ({ page }) => {
  const go = ([can, by]) =>
    window.navigation[can] &&
    new Promise((arrived) => {
      addEventListener("popstate", () => arrived(location.hash.slice(0, 60)), { once: true });
      history.go(by);
    });
  return (await page.evaluate(go, [can, by])) || undefined;
};

const press = (keys) => async ({ page, chance }) => {
  const key = chance.oneOf(keys);
  await page.keyboard.press(key);
  return key;
};

/** Opens the editor if it is closed, and puts the caret somewhere in it. */
const inEditor = (edit) => async (walker) => {
  if ((await walker.click(EDITOR)) === undefined) return walker.click('#edit[aria-expanded="false"]');
  if (walker.chance.share() < 0.5) await walker.page.keyboard.press("ControlOrMeta+End");
  return edit(walker);
};

async function open({ page, chance }) {
  const address = anyAddress(chance);
  const go = (address) =>
    new Promise((arrived) => {
      addEventListener("hashchange", () => arrived(), { once: true });
      if (location.hash === address) arrived();
      location.hash = address;
    });
  await page.evaluate(go, address);
  return address;
}

/** Sometimes it is left half typed. */
async function typeInField(walker) {
  const name = await walker.click("input[type=text]");
  if (name === undefined) return undefined;
  const text = walker.chance.oneOf(NUMBERS);
  await walker.page.keyboard.press("ControlOrMeta+a");
  await walker.page.keyboard.press("Backspace");
  await walker.type(text + walker.chance.oneOf(["\n", "\n", ""]), 0);
  return `${name} = ${text}`;
}

async function choose(walker) {
  const box = await walker.reach("select");
  const pick = (share) => {
    const menu = window.reached;
    menu.selectedIndex = Math.floor(share * menu.length);
    const chosen = menu.value;
    menu.dispatchEvent(new Event("change", { bubbles: true }));
    return chosen;
  };
  return box ? `${box.name} = ${await walker.page.evaluate(pick, walker.chance.share())}` : undefined;
}

async function typeLine(walker) {
  const line = walker.chance.oneOf(LINES);
  await walker.type(line, walker.chance.oneOf([0, 200, 200, 400]));
  return line;
}

async function startAfresh(walker) {
  await walker.click('#edit[aria-expanded="false"]');
  await walker.pause(100);
  if ((await walker.click(EDITOR)) === undefined) return undefined;
  await walker.page.keyboard.press("ControlOrMeta+a");
  await walker.page.keyboard.press("Backspace");
  return (await typeLine(walker)) + (await typeLine(walker));
}

async function erase({ page, chance }) {
  const selection = chance.oneOf(["ControlOrMeta+a", "Shift+Home", "Shift+ArrowUp", "ControlOrMeta+Shift+Home"]);
  await page.keyboard.press(selection);
  await page.keyboard.press("Backspace");
  return selection;
}

async function pasteModel({ page, chance }) {
  const text = anyText(chance);
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.insertText(text);
  return text;
}

async function giveFile({ page, chance }) {
  const field = chance.oneOf(await page.locator("input[type=file]").all());
  if (!field) return undefined;
  const anyModel = () => chance.oneOf([anyText(chance), anyText(chance), SBML, SBML.slice(0, chance.below(SBML.length))]);
  const kinds = { "model-file": anyModel, "lesson-file": () => chance.oneOf(LESSON_FILES) };
  const text = kinds[await field.getAttribute("id")]?.() ?? chance.oneOf(TABLES);
  await field.setInputFiles({ name: "mine.txt", mimeType: "text/plain", buffer: Buffer.from(text) });
  return typeof text === "string" ? text : "a workbook";
}

/** A fit lies several answers deep, which chance alone would seldom reach. */
async function workOnData(walker) {
  const { page, chance } = walker;
  if ((await page.locator(".data-tab").count()) === 0) return walker.click('.tabs [data-view="data"]');
  if ((await page.locator("[data-panel=data-intake]").count()) > 0) return giveFile(walker);
  const date = page.locator(".data-tab input[type=date]:visible").first();
  if (chance.share() < 0.15 && (await date.count()) > 0) {
    const day = chance.oneOf(["2024-01-02", "2024-03-10", "0002-01-01", "9999-12-31", ""]);
    await date.fill(day);
    return day;
  }
  return walker.click(".data-question button, .fit-actions button");
}

/** So does a step's form, and what follows from it. */
async function workOnLesson(walker) {
  const { page, chance } = walker;
  if ((await page.locator(".writer, .lesson, .answer-sheet").count()) === 0) return walker.click(".lesson-offers > *");
  if (chance.share() < 0.25 && (await walker.click(":is(.writer, .lesson) textarea")) !== undefined) return typeLine(walker);
  const parts = [".writer-add button", ".writer-kinds button", ".writer-form :is(button, summary, .check)", ".writer-foot > button", "[data-turn=on], .lesson-page :is(button, a)", ".answer-sheet :is(a, button)"];
  for (let tries = 0; tries < 8; tries++) {
    const name = await walker.click(chance.oneOf(parts));
    if (name !== undefined) return name;
  }
  return undefined;
}

async function workOnGroups(walker) {
  const { page, chance } = walker;
  if ((await page.locator(".grid-editor").count()) === 0) return walker.click(".by-group");
  if (chance.share() < 0.6) return walker.click(".heat .cell, .by-group");
  if ((await walker.click(".grid-editor textarea")) === undefined) return undefined;
  const block = chance.oneOf(BLOCKS);
  await page.keyboard.insertText(block);
  await page.keyboard.press("Tab");
  return block;
}

async function workWithChance(walker) {
  if ((await walker.page.locator(".chance-line, .uncertain").count()) > 0) return walker.click(":is(.chance-line, .uncertain, .paired) :is(button, summary)");
  return walker.click(".chance-switch button");
}

async function composeFigure(walker) {
  if ((await walker.page.locator('[data-dialog="figure"][open]').count()) > 0) return (await typeInField(walker)) ?? walker.click(".check");
  if ((await walker.click(".panel .menu-button")) === undefined) return undefined;
  return walker.click("[role=menuitem]:nth-last-child(2)");
}

async function dragSlowly(walker) {
  await setSlow(walker.page, true);
  const name = await walker.drag("input[type=range]", { leastMoves: 6, shareReleased: 0.5 });
  await setSlow(walker.page, false);
  return name;
}

async function resize({ page, chance }) {
  const [width, height] = chance.oneOf(SIZES);
  await page.setViewportSize({ width, height });
  return `${width} × ${height}`;
}

async function reload({ page }) {
  await page.reload();
  await page.locator("#loading").waitFor({ state: "detached" });
  return "";
}

export const ACTIONS = [
  { weight: 9, name: "open", act: open },
  { weight: 8, name: "go Back", act: travel("canGoBack", -1) },
  { weight: 2, name: "go Forward", act: travel("canGoForward", 1) },
  { weight: 12, name: "change tab", act: (walker) => walker.click(".tabs button") },
  { weight: 8, name: "work on data", act: workOnData },
  { weight: 14, name: "work on a lesson", act: workOnLesson },
  { weight: 6, name: "work on groups", act: workOnGroups },
  { weight: 5, name: "work with chance", act: workWithChance },
  { weight: 4, name: "compose a figure", act: composeFigure },
  { weight: 14, name: "click", act: (walker) => walker.click("button, summary, a[href], input[type=checkbox]") },
  { weight: 10, name: "click in the view", act: (walker) => walker.click(":is(.stage, .lesson, .editor, dialog) :is(button, summary):not(.tabs *)") },
  { weight: 4, name: "use a figure's controls", act: (walker) => walker.click(":is(.forms, .comparisons, .neighbours) :is(button, a)") },
  { weight: 4, name: "use the R₀ tab", act: async (walker) => (await walker.click(".r0-bar button")) ?? walker.click(headingOf("r0")) },
  { weight: 4, name: "play", act: (walker) => walker.click(".play, .play-pause") },
  { weight: 9, name: "drag a slider", act: (walker) => walker.drag("input[type=range]") },
  { weight: 5, name: "drag a slider on a slow device", act: dragSlowly },
  { weight: 5, name: "drag on a plot", act: (walker) => walker.drag(".panel canvas") },
  { weight: 8, name: "type in a field", act: typeInField },
  { weight: 4, name: "choose", act: choose },
  { weight: 5, name: "undo or redo", act: press(["ControlOrMeta+z", "ControlOrMeta+z", "ControlOrMeta+Shift+z"]) },
  { weight: 5, name: "press", act: press(KEYS) },
  { weight: 7, name: "type in the editor", act: inEditor(typeLine) },
  { weight: 3, name: "clear the editor and type", act: startAfresh },
  { weight: 3, name: "erase in the editor", act: inEditor(erase) },
  { weight: 3, name: "paste in the editor", act: inEditor(pasteModel) },
  { weight: 3, name: "give a file", act: giveFile },
  { weight: 1, name: "resize", act: resize },
  { weight: 0.5, name: "reload", act: reload },
];
