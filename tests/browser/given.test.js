// The machine that a problem gives, on the student's page.
import assert from "node:assert/strict";
import { test } from "node:test";
import { folderWith } from "./setting.js";
import { PHONE, published, student } from "./student.js";

const SMALL_LAPTOP = { viewport: { width: 1280, height: 620 } };
const GIVEN = "δ 0 1\n->ant bee cat\nbee ant dog\n*cat eel fox\n*dog eel fox\n*eel eel fox\nfox fox fox\n";
const PAGE = published(folderWith("given", { "given/m.txt": GIVEN, "assignment.yaml": "problems: {q1: {task: minimize, given: given/m.txt}}" }));

async function isInView(page, selector) {
  const { y, height } = await page.locator(selector).first().boundingBox();
  return y >= 0 && y + height <= page.viewportSize().height;
}

test("it is legible beside the canvas, and can be seen as a table or enlarged", async (context) => {
  const { page } = await student(context, PAGE, SMALL_LAPTOP);
  const widthOf = async (selector) => (await page.locator(selector).boundingBox()).width;
  assert.ok((await page.locator("#canvas").boundingBox()).y < SMALL_LAPTOP.viewport.height / 2);
  assert.ok((await page.locator("#given svg text").first().boundingBox()).height >= 10);
  const small = await widthOf("#given svg");
  await page.getByRole("button", { name: "As a table" }).click();
  assert.equal(await page.locator("#given table:visible tr").count(), 7);
  await page.getByRole("button", { name: "Enlarge" }).click();
  assert.ok(await widthOf("#enlarged svg") > small);
});

test("a copy of it does not show which states to merge", async (context) => {
  const you = await student(context, PAGE);
  await you.press("Start from the given machine");
  assert.match(await you.text("#story"), /not minimal/);
  assert.doesNotMatch(await you.text("#result"), /ant|cat/);
});

test("on a phone, the lit state and the stepper's buttons are in view together", async (context) => {
  const you = await student(context, PAGE, PHONE);
  await you.press("Start from the given machine");
  await you.page.fill("#word", "01");
  await you.page.locator("#canvas").evaluate((canvas) => canvas.scrollIntoView());
  assert.deepEqual([await isInView(you.page, "#states .lit"), await isInView(you.page, "#forward")], [true, true]);
});
