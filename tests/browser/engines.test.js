// The main paths, in the two engines that the other tests do not use.

import assert from "node:assert/strict";
import { after, afterEach, before, describe, test } from "node:test";
import { fileURLToPath } from "node:url";

import { By, Key } from "selenium-webdriver";

import { serve } from "../../scripts/serve.js";
import { ENGINES } from "./support/engines.js";
import { eventually, headingOf } from "./support/workbench.js";

const DIST = fileURLToPath(new URL("../../dist", import.meta.url));

class Reader {
  constructor(driver, url) {
    this.driver = driver;
    this.url = url;
  }

  run = (script, ...values) => this.driver.executeScript(script, ...values);
  find = (selector) => eventually(() => this.driver.findElement(By.css(selector)));
  click = (selector) => eventually(async () => (await this.find(selector)).click());
  text = (selector) => this.run((selector) => document.querySelector(selector).innerText, selector);
  expectText = (selector, pattern) => eventually(async () => assert.match(await this.text(selector), pattern));

  async open(fragment) {
    await this.driver.get("about:blank");
    await this.driver.get(this.url + fragment);
    await this.run(() => {
      window.faults = [];
      addEventListener("error", (event) => window.faults.push(event.message));
      addEventListener("unhandledrejection", (event) => window.faults.push(String(event.reason)));
    });
    await this.find("main");
  }

  /** Waits until the canvas holds a curve: bare axes have no saturated colour. */
  expectDrawn(selector) {
    const hasColour = (selector) => {
      const canvas = document.querySelector(`${selector} canvas[width]`);
      const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
      return data.some((red, at) => at % 4 === 0 && Math.abs(red - data[at + 2]) > 60);
    };
    return eventually(async () => assert.ok(await this.run(hasColour, selector), `nothing is drawn in ${selector}`));
  }

  async type(selector, text) {
    await this.click(selector);
    await this.run((field) => field.select(), await this.find(selector));
    await this.driver.actions().sendKeys(Key.BACK_SPACE, text).perform();
  }
}

for (const { name, start, skip } of ENGINES) {
  describe(name, { skip }, () => {
    let browser, site, reader;

    before(async () => {
      site = await serve(DIST, { base: "/courses/limiar/" });
      browser = await start();
      await browser.driver.manage().window().setRect({ width: 1366, height: 860 });
      reader = new Reader(browser.driver, site.url);
    });

    after(async () => {
      site.close();
      await browser?.stop();
    });

    afterEach(async () => {
      assert.deepEqual(await reader.run(() => [...window.faults, ...[...document.querySelectorAll(".trouble:not([hidden])")].map((notice) => notice.innerText)]), []);
    });

    test("a model opens from the gallery, follows a drag and a typed value, and Back returns", async () => {
      await reader.open("#/");
      await reader.click('a.card[href="#/model/sir"]');
      await reader.expectDrawn('[data-panel="time-series"]');
      await reader.expectDrawn('[data-panel="portrait"]');
      await reader.expectText(".r0", /= 3$/);
      const slider = await reader.find('[data-slider="beta"] input[type=range]');
      await reader.driver.actions().move({ origin: slider }).press().move({ origin: slider, x: 40 }).release().perform();
      await eventually(async () => assert.ok(Number((await reader.text(".r0")).split("=")[1]) > 4));
      await reader.type('input[name="beta"]', `0,05${Key.ENTER}`);
      await reader.expectText(".verdict", /= 0\.5\s[^]*Below the threshold/);
      await reader.run(() => history.go(-3));
      await reader.find(".hero");
    });

    test("every tab fills, also those that need the worker", async () => {
      await reader.open("#/model/ross");
      for (const id of await reader.run(() => [...document.querySelectorAll(".tabs [data-view]")].map((tab) => tab.dataset.view))) {
        if (await reader.run((heading) => document.querySelector(heading) !== null, headingOf(id))) await reader.click(headingOf(id));
        await reader.click(`.tabs [data-view="${id}"]`);
        await reader.find(`.view[data-view="${id}"] .panel`);
        await eventually(async () => assert.equal(await reader.run(() => document.querySelector('.loading, [aria-busy="true"], .view [role=alert]')?.outerHTML), null));
        if (["bifurcations", "maps", "sweep"].includes(id)) await reader.expectDrawn(".view");
      }
    });

    test("the formulas are derived", async () => {
      await reader.open("#/model/sir?.view=r0&.formulas=1");
      await reader.find('[data-step="result"] mfrac');
      await reader.expectText('[data-step="result"] .aside', /≈ 3$/);
    });

    test("a matrix's entries stand clear of its brackets", async () => {
      await reader.open("#/model/ross?.view=equilibria");
      await reader.find("mtable.matrix");
      const gaps = await reader.run(() => {
        const matrix = document.querySelector("mtable.matrix");
        const [whole, entries] = [matrix.getBoundingClientRect(), [...matrix.querySelectorAll("mtd > *")].map((entry) => entry.getBoundingClientRect())];
        return [Math.min(...entries.map(({ left }) => left)) - whole.left, whole.right - Math.max(...entries.map(({ right }) => right))];
      });
      assert.ok(Math.min(...gaps) >= 6, `the gaps are ${gaps}`);
    });

    test("a drag over a plot selects no text", async () => {
      await reader.open("#/model/sir");
      await reader.expectDrawn('[data-panel="time-series"]');
      const plot = await reader.find('[data-panel="time-series"] canvas');
      await reader.driver.actions().move({ origin: plot, x: -100 }).press().move({ origin: plot, x: 100, y: 30 }).release().perform();
      await eventually(async () => assert.match(await reader.driver.getCurrentUrl(), /\.zoom=/));
      assert.equal(await reader.run(() => String(getSelection())), "");
    });

    test("a typed model is shown as it is typed, runs, and is there after a reload", async () => {
      const lines = ["param k = 2", "state x = 1", "dx/dt = k - x"];
      await reader.open("#/model/sir?.edit=1");
      await reader.expectText(".code-lines", /param/);
      await reader.type('textarea[name="model"]', lines.join(Key.ENTER));
      const shown = () => reader.run(() => [...document.querySelector(".code-lines").children].map((line) => line.textContent));
      assert.deepEqual(await shown(), lines);
      await reader.expectText(".verdict", /settles with x = 2/);
      await eventually(async () => assert.match(await reader.driver.getCurrentUrl(), /#\/own\//));
      await reader.open(new URL(await reader.driver.getCurrentUrl()).hash);
      await eventually(async () => assert.deepEqual(await shown(), lines));
    });

    test("a figure has the work's numbers, and switches to the printed equations", async () => {
      await reader.open("#/figure/cattle/27");
      await reader.expectDrawn(".figure");
      await reader.expectText(".comparisons", /about 6250\s+6242\s+✓\s+2744/);
      await reader.click('.forms [aria-pressed="false"]');
      await reader.expectText(".verdict", /27\.4% of cattle/);
    });

    test("a sweep plays, a lesson turns, and the link has its QR code", async () => {
      await reader.open("#/model/sir");
      await reader.click('[data-slider="beta"] .play');
      await reader.expectText(".r0", /= (?!3$)/);
      await reader.click(".play-pause");
      await reader.click('.top-actions [aria-haspopup="dialog"]');
      await reader.find("dialog[open] .qr-code svg");
      await reader.open("#/lesson/ross");
      await reader.click('[data-turn="on"]');
      await reader.click(".lesson-choices button");
      await reader.expectText(".lesson-result", /✓/);
    });

    test("a table is read and fitted", async () => {
      await reader.open("#/model/sir?.view=data");
      await reader.click('[data-panel="data-intake"] .dialog-actions button:not(.primary)');
      await reader.click(".fit-actions .primary");
      await reader.expectText(".fit-status", /hold the fitted values/);
    });
  });
}
