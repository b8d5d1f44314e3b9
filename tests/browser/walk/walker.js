// A reader's hands and eyes. The page's clock stands still but for the pauses, so five seconds take a moment.

import assert from "node:assert/strict";

import { editorTexts } from "../support/editor.js";

/** So much of a pause passes frame by frame. The rest passes at once, which fires each timer that falls due. */
const FRAME_BY_FRAME_MS = 64;

export class Walker {
  constructor(page, chance) {
    this.page = page;
    this.chance = chance;
  }

  async pause(ms) {
    await this.page.clock.runFor(Math.min(ms, FRAME_BY_FRAME_MS));
    if (ms > FRAME_BY_FRAME_MS) await this.page.clock.fastForward(ms - FRAME_BY_FRAME_MS);
  }

  /** One of the elements that a pointer could reach, scrolled into view: its box and its name. `null` if there is none. */
  reach(selector) {
    return this.page.evaluate(
      ([selector, share]) => {
        const within = document.querySelector("dialog[open]") ?? document;
        const all = [...within.querySelectorAll(selector)].filter((element) => !element.disabled && element.checkVisibility({ visibilityProperty: true }));
        const first = Math.floor(share * all.length);
        for (const element of [...all.slice(first), ...all.slice(0, first)].slice(0, 20)) {
          element.scrollIntoView({ block: "nearest", inline: "nearest" });
          const box = element.getBoundingClientRect();
          const [left, top] = [Math.max(box.left, 0), Math.max(box.top, 0)];
          const [width, height] = [Math.min(box.right, innerWidth) - left, Math.min(box.bottom, innerHeight) - top];
          if (!element.contains(document.elementFromPoint(left + width / 2, top + height / 2))) continue;
          window.reached = element;
          return { left, top, width, height, name: (element.ariaLabel || element.name || element.textContent).trim().slice(0, 40) };
        }
        return null;
      },
      [selector, this.chance.share()],
    );
  }

  /** Gives the element's name. */
  async click(selector) {
    const box = await this.reach(selector);
    if (box) await this.page.mouse.click(box.left + box.width / 2, box.top + box.height / 2);
    return box?.name;
  }

  /** Now and then the button stays down, so that what comes next happens in the middle of a drag. */
  async drag(selector, { leastMoves = 1, shareReleased = 0.9 } = {}) {
    const box = await this.reach(selector);
    if (!box) return undefined;
    const { mouse } = this.page;
    const move = () => mouse.move(box.left + this.chance.share() * box.width, box.top + (0.3 + 0.4 * this.chance.share()) * box.height);
    await move();
    await mouse.down();
    for (let moves = leastMoves + this.chance.below(3); moves > 0; moves--) {
      await move();
      await this.pause(16);
    }
    if (this.chance.share() < shareReleased) await mouse.up();
    return box.name;
  }

  async type(text, msPerKey) {
    for (const key of text) {
      await this.page.keyboard.type(key);
      await this.pause(msPerKey);
      await this.look();
    }
  }

  /** Fails if the app has stopped, or the editor shows another text than it holds. */
  async look() {
    assert.deepEqual(await this.page.locator("[data-trouble]:not([hidden]) [lang=en]").allTextContents(), []);
    const { held, shown } = await editorTexts(this.page);
    assert.equal(shown, held, "the editor shows another text than it holds");
  }
}
