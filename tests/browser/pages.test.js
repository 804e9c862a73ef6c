// The HTML reports in headless Chromium.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import path from "node:path";
import { before, test } from "node:test";
import { pathToFileURL } from "node:url";
import { browser, folderWith as submissions, nerode, root, scratch } from "./setting.js";

function grade(name, submissions) {
  const [page, pages] = [`${name}.html`, `${name}-pages`].map((file) => path.join(scratch, file));
  execFileSync(nerode, ["grade", submissions, "--html", page, "--feedback", pages, "--exit-zero"], { cwd: root, stdio: "ignore" });
}

// Fails the test on a script error, and on any request beyond the page itself.
async function open(context, file) {
  const page = await browser.newPage();
  const address = pathToFileURL(path.join(scratch, file)).href;
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (message) => faults.push(message.text()));
  page.on("request", (request) => request.url() === address || faults.push(request.url()));
  context.after(() => assert.deepEqual(faults, []));
  await page.goto(address);
  return page;
}

const names = (page) => page.locator("#grid tbody tr:not([hidden]) th:first-child").allTextContents();

before(() => grade("sample", "submissions"));

test("search and filters narrow the grid", async (context) => {
  const page = await open(context, "sample.html");
  assert.equal((await names(page)).length, 7);
  await page.selectOption("#verdict", "wrong");
  assert.deepEqual(await names(page), ["sample-b", "sample-d"]);
  await page.selectOption("#problem", { label: "q3" });
  assert.deepEqual(await names(page), ["sample-d"]);
  await page.selectOption("#verdict", "");
  await page.fill("#search", "-E");
  assert.deepEqual(await names(page), ["sample-e"]);
});

test("the keyboard alone opens an answer and steps along its path", async (context) => {
  const page = await open(context, "sample.html");
  await page.focus("#grid thead th:nth-last-child(2) a");
  for (const key of ["Tab", "ArrowDown", "Enter"]) await page.keyboard.press(key);
  assert.equal(await page.textContent("dialog h2"), "sample-b · q1");
  assert.deepEqual(await page.locator("dialog figcaption").allTextContents(), ["The answer", "The reference"]);
  assert.match(await page.textContent("dialog .repair"), /let q2 go to q2 instead of q0/);
  const lit = () => page.locator("dialog .own .lit").evaluateAll((parts) => parts.map((part) => part.dataset.k));
  assert.deepEqual(await lit(), ["0-1", "1-2", "2-0", "0", "1", "2"]);
  for (const key of ["ArrowLeft", "ArrowLeft"]) await page.keyboard.press(key);
  assert.deepEqual(await lit(), ["0-1", "0", "1"]);
  assert.equal(await page.textContent("dialog .active output"), "in q1, 1 of 3 read");
  await page.keyboard.press("Escape");
  assert.equal(await page.evaluate(() => document.activeElement.className), "wrong");
});

test("the answers of a large class are packed, and each opens as its own", async (context) => {
  const files = {};
  for (let student = 100; student < 400; student++) {
    files[`submissions/sample-${student}/q1.yaml`] = `start: é${student}\naccept: []\ntransitions: {é${student}: {${student % 2}: é${student}}}`;
  }
  grade("packed", path.join(submissions("packed", files), "submissions"));
  const page = await open(context, "packed.html");
  assert.equal(await page.locator('script[type="application/octet-stream"]').count(), 6 * 2);
  await page.click("#more");
  for (const student of [100, 111, 349, 350, 399]) {
    await page.locator("#grid tbody tr", { hasText: `sample-${student}` }).locator("td").first().click();
    await page.locator("dialog[open]").waitFor();
    assert.equal(await page.textContent("dialog h2"), `sample-${student} · q1`);
    assert.equal(await page.textContent('dialog .own [data-k="0"] text'), `é${student}`);
    await page.keyboard.press("Escape");
  }
});

test("a group of mistakes leads to its students", async (context) => {
  const page = await open(context, "sample.html");
  assert.match(await page.textContent("#p0 .bar"), /5 correct.*2 wrong/);
  await page.click("#p0 .group button:nth-of-type(2)");
  assert.equal(await page.textContent("dialog h2"), "sample-d · q1");
});

test("a student's page steps too, and holds nobody else's work", async (context) => {
  const page = await open(context, "sample-pages/sample-d.html");
  await page.click(".walk:nth-of-type(2) [data-step='1']");
  assert.equal(await page.textContent(".active output"), "in A, 0 of 5 read");
  assert.doesNotMatch(await page.content(), /sample-[abcef]|The reference|>r0<|instead of/);
});

test("a student's page starts with a table, whose links unfold what is right", async (context) => {
  const page = await open(context, "sample-pages/sample-d.html");
  assert.deepEqual(await page.locator(".overview .badge").allTextContents(), ["✗ wrong", "✓ correct", "✗ wrong", "E invalid", "✓ correct", "✓ correct"]);
  assert.deepEqual([await page.isVisible("#p0"), await page.isVisible("#p1")], [true, false]);
  await page.click(".overview a[href='#p1']");
  assert.ok(await page.isVisible("#p1 svg"));
});

test("the override that the report offers takes any comment", async (context) => {
  const page = await open(context, "sample.html");
  const comment = 'Close, but: see #2, and "q0".';
  const entry = (await page.textContent("#p0 .entry pre")).replace(/Any text.*/, comment);
  const folder = submissions("pasted", { "o.yaml": `overrides:\n${entry}\n` });
  const json = execFileSync(nerode, ["grade", "--overrides", path.join(folder, "o.yaml"), "--json", "-", "--exit-zero"], { cwd: root });
  assert.equal(JSON.parse(json).results[6].comment, comment);
});

test("markup in names stays text", async (context) => {
  const state = "</script><img src=x onerror=console.log(1)><!--";
  const machine = { start: state, accept: [state], transitions: { [state]: { 0: state } } };
  grade("markup", submissions("markup", { "<b>bold/q1.json": JSON.stringify(machine) }));
  const page = await open(context, "markup.html");
  await page.click("#grid td");
  assert.equal(await page.textContent("dialog h2"), "<b>bold · q1");
  assert.ok((await page.textContent("dialog .story")).includes(state));
  assert.equal(await page.locator("img").count(), 0);
});

test("a large class shows its first rows, and finds any student", async (context) => {
  const files = Array.from({ length: 1000 }, (_, number) => [`sample-${number}/q3.regex`, "(0|1)*01"]);
  grade("large", submissions("large", Object.fromEntries(files)));
  const page = await open(context, "large.html");
  assert.equal((await names(page)).length, 200);
  await page.fill("#search", "sample-999");
  await page.click("#grid tr:not([hidden]) td.correct");
  assert.equal(await page.textContent("dialog h2"), "sample-999 · q3");
  await page.keyboard.press("Escape");
  await page.fill("#search", "");
  await page.click("#more");
  assert.equal((await names(page)).length, 1000);
});
