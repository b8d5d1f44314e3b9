// The page object of the model editor.

import assert from "node:assert/strict";
import { deflateSync } from "node:zlib";

import { open } from "./app.js";
import { eventually } from "./workbench.js";

export const ownAddress = (text) => `#/own/1${deflateSync(text).toString("base64url")}`;

/** The text area's own text is transparent: what a reader sees is the coloured copy under it. */
export const editorTexts = (page) =>
  page.evaluate(() => {
    const held = document.querySelector('textarea[name="model"]')?.value;
    const lines = document.querySelector(".code:not(.plain) .code-lines");
    return { held, shown: lines ? [...lines.children].map((line) => line.textContent).join("\n") : held };
  });

export class Editor {
  constructor({ page }) {
    this.page = page;
    this.area = page.locator('textarea[name="model"]');
    this.status = page.locator("#editor-status");
    this.notice = page.locator(".editor .notice");
  }

  expectText = (pattern) => eventually(async () => assert.match(await this.area.inputValue(), pattern));

  /** What the browser holds of the reader's models. */
  stored = () => this.page.evaluate(() => Object.keys(localStorage).filter((key) => key.includes(".model.")).map((key) => localStorage[key]));

  async append(text) {
    await this.expectText(/./);
    await this.area.press("ControlOrMeta+End");
    await this.page.keyboard.type(text);
  }

  async choose(item) {
    await this.page.locator(".editor .menu-button").click();
    await this.page.getByRole("menuitem", { name: item }).click();
  }

  openFile(name, buffer) {
    return this.page.locator("#model-file").setInputFiles({ name, buffer, mimeType: "text/plain" });
  }
}

export async function openEditor(test, fragment, options) {
  const app = await open(test, fragment, options);
  await app.page.locator("#edit").click();
  const editor = new Editor(app);
  await editor.expectText(/./);
  return { app, editor };
}
