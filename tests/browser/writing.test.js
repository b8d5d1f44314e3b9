// A teacher writes a lesson, and a student answers it and hands it in.

import assert from "node:assert/strict";
import { test } from "node:test";

import { PHONE, open, unwatchedPage } from "./support/app.js";
import { ownAddress } from "./support/editor.js";
import { ANSWERS, FLATTENING, lessonAddress } from "./support/lessons.js";
import { Workbench } from "./support/workbench.js";

const FLU = 'title "Gripe"\nbeta = 0,6; gama = 1/5; N = 1000\nS(0) = 990, I(0) = 10, R(0) = 0\nS -> I : beta*S*I/N\nI -> R : gama*I\n';
const MARKUP = "<img src=x onerror=alert(1)> {x} 100%";

const label = (app, name) => app.page.getByLabel(name, { exact: true });
const linkIn = async (app, dialog) => new URL(await app.dialog(dialog).getByLabel("Link", { exact: true }).inputValue()).hash;
const form = (app) => app.page.locator(".writer-form");
const giveFile = (app, text, field = "#lesson-file") => app.page.locator(field).setInputFiles({ name: "mine.lesson", mimeType: "text/plain", buffer: Buffer.from(text) });

async function addStep(app, kind, text) {
  await app.button("+ Add this as a step").click();
  await app.page.locator(".writer-step:last-child .writer-form").waitFor();
  await app.button(kind).click();
  await app.page.locator('[name="step-text"]').fill(text);
}

test("a three-step lesson on a typed model goes to a student's phone, and the answers come back in a link", async (t) => {
  const teacher = await open(t, ownAddress(FLU));
  await teacher.button("Write a lesson on this model").click();
  await label(teacher, "The lesson’s title").fill(`Flu ${MARKUP}`);
  await teacher.type("beta", "0.8");
  await addStep(teacher, "Prediction", "R₀ is {r0}. What happens to the peak at half the contact?");
  await form(teacher).locator("[name=measure]").selectOption("peak I");
  await teacher.expectText(form(teacher), /Peak of I: 406 before, and 158 after/);
  await addStep(teacher, "Task", "Stop the outbreak.");
  await teacher.expectText(form(teacher), /It can be met/);
  await addStep(teacher, "Open question", `Why?\n${MARKUP}`);
  await teacher.button("Share").click();
  const link = await linkIn(teacher, "lesson-link");
  await teacher.dialog("lesson-link").locator(".qr-code").waitFor();

  const student = await open(t, link, PHONE);
  await student.expectText(student.page.locator("#lesson-text"), /^R₀ is 4\. What/);
  await student.button("It rises").click();
  await student.expectText(student.page.locator(".lesson-result"), /✓[^]*It falls[^]*Not this time/);
  await student.button("Next").click();
  await student.type("beta", "0,1");
  await student.expectText(student.page.locator(".lesson-result"), /R₀: 0\.5\. Goal: below 1\. Done!/);
  await student.button("Next").click();
  await label(student, "Your answer").fill(`Few are left.\n${MARKUP}`);
  await student.page.reload();
  assert.equal(await label(student, "Your answer").inputValue(), `Few are left.\n${MARKUP}`);
  await student.button("Previous").click();
  await student.expectValue("beta", "0.1");
  await student.button("Next").click();
  await student.button("Next").click();
  await label(student, "Your name").fill("Aluna nº 7");
  await student.page.getByRole("link", { name: "See my answer sheet" }).click();
  await student.button("Send as a link").click();

  await teacher.go(await linkIn(student, "send"));
  const sheet = teacher.page.locator(".answer-sheet");
  await teacher.expectText(sheet, /Aluna nº 7[^]*Gripe[^]*Predictions right: 0 of 1\. Tasks done without the solution: 1 of 1\./);
  await teacher.expectText(sheet, /✗ Wrong[^]*It rises[^]*β = 0\.4; R₀ = 2[^]*✓ Done[^]*β = 0\.1; R₀ = 0\.5[^]*Few are left\./);
  assert.equal((await sheet.innerText()).split(MARKUP).length, 4);
  assert.deepEqual([await sheet.locator(".sheet-plot svg").count(), await sheet.locator("img").count()], [3, 0]);
  await teacher.page.emulateMedia({ media: "print" });
  assert.deepEqual([await sheet.locator("button:visible").count(), await sheet.locator(".sheet-plot:visible").count()], [0, 3]);
});

test("a step with a fault gets no link until it is mended, and a preview leads back to the writing", async (t) => {
  const app = await open(t, "#/model/sir?.write=new");
  await addStep(app, "Task", "Reach it.");
  await app.type("goal-high", "");
  await app.type("goal-low", "500");
  await app.expectText(form(app), /No slider of this step meets the goal/);
  await app.button("Share").click();
  await app.button("Go to that step").click();
  await app.type("goal-low", "0,99");
  await app.type("goal-high", "1");
  await app.expectText(form(app), /It can be met[^]*slider will run from/);
  await app.button("Try it as a student").click();
  await app.button("Show me").click();
  await app.expectText(app.page.locator(".lesson-result"), /Done!/);
  await app.button("Back to writing").click();
  await app.page.reload();
  await app.expectText(app.page.locator(".writer-steps"), /1\. Reach it\.\s+✓ checked/);
});

test("a lesson is kept on the front page, and its file opens elsewhere, in any encoding", async (t) => {
  const app = await open(t, "#/model/ross?.lesson=ross,8", { locale: "pt-BR" });
  await app.button("Editar uma cópia desta lição").click();
  await label(app, "Título da lição").fill("Malária");
  await app.button("Compartilhar").click();
  const file = await app.downloaded(() => app.button("Salvar o arquivo da lição").click());
  assert.match(String(file.content), /^# limiar lesson 1\ntitle Malária\nmodel ross\n/);
  await app.go("#/");
  await app.button("Apagar esta lição").click();
  await app.button("Recuperar").click();
  await app.expectText(app.page.locator(".own-lessons .kept"), /^Malária\s+Editar$/);

  const windows = Buffer.from(`\ufeff${String(file.content).replaceAll("\n", "\r\n")}`, "utf16le");
  for (const [content, field] of [[file.content, "#lesson-file"], [windows, "#model-file"]]) {
    const other = await open(t, "#/");
    await giveFile(other, content, field);
    await other.expectText(other.page.locator(".lesson"), /Malária[^]*Aqui vivem 1\s?000 pessoas/);
  }
});

test("a bad file, a cut link and cut answers are each named", async (t) => {
  const app = await open(t, "#/");
  await giveFile(app, FLATTENING.replace("goal .. 1", "goal below 1"));
  await app.expectText(app.page.locator(".own-lessons [role=alert]"), /mine: Line 20: write the range as in/);
  await app.go(lessonAddress("#/model/sir", FLATTENING).slice(0, -20));
  await app.expectText(app.page.locator(".lesson"), /lesson in this link is damaged/);
  await app.go(lessonAddress("#/model/sir", FLATTENING, ANSWERS).slice(0, -10));
  await app.expectText(app.page.locator("main"), /answers in this link are damaged/);
});

test("the sheet keeps the first choice and says that a solution was shown, and the next student can erase both", async (t) => {
  const address = lessonAddress("#/model/sir", FLATTENING.replace("goal .. 1", "goal .. 1\nsolution gamma=0.5"));
  const app = await open(t, address);
  await app.button("It halves").click();
  await app.page.goBack();
  await app.button("It falls by more than half").click();
  await app.expectText(app.page.locator(".lesson-result"), /keeps your first choice/);
  for (const name of ["Next", "Show me", "Next", "Next"]) await app.button(name).click();
  await app.page.getByRole("link", { name: "See my answer sheet" }).click();
  await app.expectText(app.page.locator(".answer-sheet"), /✗ Wrong[^]*It halves[^]*after seeing the solution[^]*No answer/);
  await app.page.getByRole("link", { name: "Go to the lesson" }).click();
  await app.button("Erase them").click();
  await app.button("Press again to erase them all").click();
  await app.button("It halves").waitFor();
  assert.deepEqual(await app.page.evaluate(() => Object.keys(localStorage).filter((key) => key.includes("answers"))), []);
});

test("two tabs do not write over each other's lesson", async (t) => {
  const first = await open(t, "#/model/sir?.write=shared");
  await label(first, "The lesson’s title").fill("One");
  const second = new Workbench(await first.page.context().newPage());
  await second.page.goto(first.page.url());
  await label(second, "The lesson’s title").fill("Two");
  await first.page.waitForFunction(() => localStorage["limiar.1.lesson.shared"].includes("Two"));
  await label(first, "The lesson’s title").fill("Three");
  await first.expectText(first.page.locator(".writer > .notice"), /Another tab has changed/);
  assert.match(await first.page.evaluate(() => localStorage["limiar.1.lesson.shared"]), /title Two/);
});

test("where the browser keeps nothing, the student is told and still gets a sheet", async (t) => {
  const app = new Workbench(await unwatchedPage(t));
  await app.page.addInitScript(() => {
    Storage.prototype.setItem = () => {
      throw new DOMException("full", "QuotaExceededError");
    };
  });
  await app.page.goto(lessonAddress("#/model/sir", FLATTENING));
  await app.button("It halves").click();
  await app.expectText(app.page.locator(".lesson"), /will not keep your answers/);
  for (let step = 0; step < 3; step++) await app.button("Next").click();
  await app.page.getByRole("link", { name: "See my answer sheet" }).click();
  await app.expectText(app.page.locator(".answer-sheet"), /It halves/);
});
