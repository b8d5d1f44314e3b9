import assert from "node:assert/strict";
import { test } from "node:test";

import { open } from "./support/app.js";
import { Editor, openEditor } from "./support/editor.js";

test("a text that does not parse survives a reload, and a named model is on the front page", async (t) => {
  const { app, editor } = await openEditor(t, "#/model/sir");
  await app.page.locator("#model-name").fill("Measles");
  await editor.append("\nR -> S : (");
  await app.expectFragment(/draft/);
  await app.page.reload();
  await editor.expectText(/R -> S : \($/);
  await app.go("#/");
  await app.button("Delete").click();
  assert.deepEqual(await editor.stored(), []);
  await app.button("Restore").click();
  await app.page.getByRole("link", { name: /Measles/ }).click();
  await editor.expectText(/R -> S : \($/);
  await app.expectText(editor.status, /line ends here/);
});

test("two tabs on one draft keep both texts", async (t) => {
  const { app, editor } = await openEditor(t, "#/model/sir");
  await editor.append("\nparam k = 7");
  await app.expectValue("k", "7");
  const page = await app.page.context().newPage();
  await page.goto(app.page.url().split("#")[0]);
  await page.locator(".own .kept a").click();
  const second = new Editor({ page });
  await second.append(" # second");
  await editor.append(" # first");
  await app.expectText(editor.notice, /Another tab/);
  assert.deepEqual((await editor.stored()).map((draft) => draft.match(/k = 7 # (\w+)$/)[1]).sort(), ["first", "second"]);
});

test("a link never overwrites a draft, even one that it names, nor is a later version's touched", async (t) => {
  const { app, editor } = await openEditor(t, "#/model/sir");
  await app.page.evaluate(() => localStorage.setItem("limiar.2.model.a", "later"));
  await editor.append("\nmine");
  await app.expectText(editor.status, /cannot start/);
  await app.expectFragment(/draft/);
  const before = await editor.stored();
  await app.go(`#/model/ross?${(await app.fragment()).split("?")[1]}`);
  await editor.expectText(/b_m/);
  await editor.append("\ntheirs");
  const after = await editor.stored();
  assert.ok(after.length === 3 && before.every((draft) => after.includes(draft)));
});

test("blocked storage gives a warning, and the text lasts as long as the tab", async (t) => {
  const block = () => Object.defineProperty(window, "localStorage", { get: () => { throw new DOMException("", "SecurityError"); } });
  const { app, editor } = await openEditor(t, "#/model/sir", { prepare: (page) => page.addInitScript(block) });
  await editor.append("\nhalf typed");
  await app.expectText(editor.notice, /blocks storage/);
  await app.button("Close the editor").click();
  await app.button("Edit this model").click();
  await editor.expectText(/half typed$/);
});

test("full storage gives a warning until there is room", async (t) => {
  const { app, editor } = await openEditor(t, "#/model/sir");
  await app.page.evaluate(() => {
    for (let size = 2 ** 23; size >= 1; size /= 2) {
      try {
        localStorage.setItem(`filler${size}`, "x".repeat(size));
      } catch {
        // A smaller piece may still fit.
      }
    }
  });
  await editor.append("#");
  await app.expectText(editor.notice, /storage is full/);
  await app.page.evaluate(() => localStorage.clear());
  await editor.append("#");
  await app.expectText(editor.status, /Saved in this browser/);
  assert.equal(await editor.notice.count(), 0);
});

test("a file opens from the gallery or the editor, beside the reader's work, and saves with its version", async (t) => {
  const app = await open(t, "#/");
  const editor = new Editor(app);
  await editor.openFile("gripe.txt", Buffer.from('title "Infecção"\r\nstate x = 1\r\n', "latin1"));
  await app.expectText(app.page.locator("h1"), /Infecção/);
  await editor.expectText(/state x/);
  await editor.openFile("book.xlsx", Buffer.from("PK\x03\x04"));
  await app.expectText(editor.notice, /book.xlsx: This is not a plain text file/);
  await editor.openFile("other.limiar", Buffer.from("\ufeffstate β = 3", "utf16le"));
  await app.expectValue("β", "3");
  const { name, content } = await app.downloaded(() => editor.choose("Save as a file"));
  assert.deepEqual([name, content.toString()], ["limiar-other.limiar", "# limiar 1\nstate β = 3"]);
  assert.equal((await editor.stored()).length, 2);
});

test("a table that is opened as a model is sent to the Data tab, and a model with a table's name opens", async (t) => {
  const app = await open(t, "#/");
  const give = (text) => app.page.locator("#model-file").setInputFiles({ name: "cases.CSV", mimeType: "text/csv", buffer: Buffer.from(text) });
  await give("day;cases\n1;4\n2;9");
  await app.expectText(app.page.locator(".own [role=alert]"), /cases\.CSV: This is a table of data[^]*Data tab/);
  await give("state x = 1\nx' = -x");
  await app.expectFragment(/^#\/own\//);
});
