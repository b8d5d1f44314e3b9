// The page object: what a user can do and see.

import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { setTimeout as sleep } from "node:timers/promises";

/** Retries an assertion until it holds. The limit is there to end a failing test, not to judge speed. */
export async function eventually(check) {
  for (const deadline = Date.now() + 30_000; ; await sleep(25)) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
  }
}

/** The selector of the heading that a view stands under, where it is not alone there. */
export const headingOf = (id) => `.tabs .heading:has(+ .subtabs [data-view="${id}"])`;

export class Workbench {
  /** `faults` are the errors that the page has had so far. */
  constructor(page, faults) {
    this.page = page;
    this.faults = faults;
  }

  field = (name) => this.page.locator(`input[name="${name}"]`);
  slider = (name) => this.page.locator(`[data-slider="${name}"] input[type=range]`);
  button = (name) => this.page.getByRole("button", { name, exact: true });
  panel = (name) => this.page.locator(`[data-panel="${name}"]`);
  canvas = (name) => this.panel(name).locator("canvas").first();
  fragment = () => this.page.evaluate(() => location.hash);
  historyLength = () => this.page.evaluate(() => history.length);
  views = () => this.page.locator(".tabs [data-view]").evaluateAll((tabs) => tabs.map((tab) => tab.dataset.view));

  /** By way of its heading, if that is not the open one. */
  async showView(id) {
    const tab = this.page.locator(`.tabs [data-view="${id}"]`);
    await tab.waitFor({ state: "attached" });
    if (!(await tab.isVisible())) await this.page.locator(headingOf(id)).click();
    await tab.click();
  }

  dialog = (name) => this.page.locator(`[data-dialog="${name}"][open]`);

  /** Chooses from a card's export menu. */
  async exportAs(panel, item) {
    await this.panel(panel).locator(".menu-button").click();
    await this.page.getByRole("menuitem", { name: item }).click();
  }

  /** The file that an action downloads. */
  async downloaded(action) {
    const [download] = await Promise.all([this.page.waitForEvent("download"), action()]);
    return { name: download.suggestedFilename(), content: await readFile(await download.path()) };
  }

  /** Follows a link within the app. */
  async go(fragment) {
    await this.page.evaluate((hash) => (location.hash = hash), fragment);
    await this.settle();
  }

  /** Waits for what has happened so far to reach the screen. */
  settle() {
    return this.page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));
  }

  async unfold(control) {
    if (!(await control.isVisible())) await this.page.locator("details", { has: control }).locator("summary").click();
    await control.scrollIntoViewIfNeeded();
  }

  async type(name, text) {
    await this.unfold(this.field(name));
    await this.field(name).fill(text);
    await this.field(name).press("Enter");
  }

  /** Drags the mouse over an element, between places given as shares of its width and height. */
  async drag(element, from, to, steps = 5) {
    const { x, y, width, height } = await element.boundingBox();
    const place = ([across, down]) => [x + across * width, y + down * height];
    await this.page.mouse.move(...place(from));
    await this.page.mouse.down();
    await this.page.mouse.move(...place(to), { steps });
    await this.page.mouse.up();
  }

  async slide(name, to, steps) {
    await this.unfold(this.slider(name));
    await this.drag(this.slider(name), [0.5, 0.5], [to, 0.5], steps);
  }

  /** A panel's picture, once it has been drawn. */
  async picture(name) {
    await this.settle();
    return eventually(async () => {
      const [isDrawn, picture] = await this.canvas(name).evaluate((canvas) => [
        canvas.hasAttribute("width"),
        canvas.toDataURL(),
      ]);
      assert.ok(isDrawn, `${name} is not drawn`);
      return picture;
    });
  }

  async expectRedrawn(name, action) {
    const before = await this.picture(name);
    await action();
    await eventually(async () => assert.ok((await this.picture(name)) !== before, `${name} did not change`));
  }

  expectText = (locator, pattern) => eventually(async () => assert.match(await locator.innerText(), pattern));
  expectValue = (name, value) => eventually(async () => assert.equal(await this.field(name).inputValue(), value));
  expectFragment = (pattern) => eventually(async () => assert.match(await this.fragment(), pattern));
}
