import assert from "node:assert/strict";
import { test } from "node:test";

import { open } from "./support/app.js";
import { Editor, openEditor } from "./support/editor.js";
import { SBML } from "./walk/material.js";

test("a file dropped on the gallery opens with its R₀, and its reader is fetched only then", async (t) => {
  const app = await open(t, "");
  const fetched = () => app.page.evaluate(() => performance.getEntriesByType("resource").some(({ name }) => name.includes("split_sbml")));
  await app.page.locator("#open-file").waitFor();
  assert.equal(await fetched(), false);
  await app.page.evaluate((text) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([text], "gripe.xml"));
    document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
  }, SBML);
  await app.expectText(app.page.locator(".verdict"), /\b3\b/);
  await new Editor(app).expectText(/Gripe em São João[^]*S \+ I -> 2 I/);
  assert.equal(await fetched(), true);
});

test("a file that cannot be expressed is refused by name, and the open text stays", async (t) => {
  const { app, editor } = await openEditor(t, "#/model/sir");
  const before = await editor.area.inputValue();
  await editor.openFile("fast.xml", Buffer.from(SBML.replace('id="recovery"', 'id="recovery" fast="true"')));
  await app.expectText(editor.notice, /fast\.xml: Line \d+[^]*“recovery” is a fast reaction/);
  assert.equal(await editor.area.inputValue(), before);
});

test("an export opens again, with its loops and the values on screen", async (t) => {
  const { app, editor } = await openEditor(t, "#/model/ages?q=0.04");
  const { name, content } = await app.downloaded(() => editor.choose("Export to SBML"));
  assert.match(name, /\.xml$/);
  await app.go("#/model/sir?.edit=1");
  await editor.openFile(name, content);
  await editor.expectText(/param q = 0\.04[^]*for a in age/);
});
