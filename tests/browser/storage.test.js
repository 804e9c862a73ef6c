// The student's work in the browser's store: nothing of it is overwritten, hidden or dropped.
import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { test } from "node:test";
import { folderWith, root } from "./setting.js";
import { newPath, published, student } from "./student.js";

const SAMPLE = published();
let count = 0;
const pageFor = (settings) => published(folderWith(`sheet-${count++}`, { "assignment.yaml": `{title: One, problems: {q1: {alphabet: [a], ${settings}}}}` }));

test("a browser that stores nothing says so, and still checks", async (context) => {
  const before = () => Object.defineProperty(window, "localStorage", { get() { throw new DOMException("refused", "SecurityError"); } });
  const you = await student(context, SAMPLE, { before });
  assert.match(await you.text("#not-kept:visible"), /stores nothing/);
  await you.open("q3");
  await you.type("(0|1)*01");
  assert.equal(await you.verdict(), "correct");
});

test("a file that does not fit into the store costs no other file and no work", async (context) => {
  const you = await student(context, SAMPLE);
  await you.type("0*");
  await you.drop({ "q3.regex": "(0|1)*01" });
  await you.page.setInputFiles("#picker", { name: "photo.gif", mimeType: "image/gif", buffer: Buffer.alloc(6 << 20, "GIF89a") });
  assert.match(await you.text("#not-kept:visible"), /photo.gif, which is too large/);
  await you.reload();
  assert.match(await you.text("#notice"), /could not store photo.gif/);
  assert.deepEqual((await you.standings()).slice(0, 3), ["wrong", "no answer yet", "correct"]);
});

test("two tabs share their work, and a page with the same right answers starts from it", async (context) => {
  const file = pageFor("regex: a*, prompt: Old");
  const first = await student(context, file);
  const { profile } = first;
  const second = await student(context, file, { profile });
  await first.type("a*");
  await second.page.waitForSelector("#verdict.correct");
  const reworded = await student(context, pageFor("regex: a*, prompt: New"), { profile });
  assert.equal(await reworded.verdict(), "correct");
});

test("two sheets keep their own answers, and each offers the other's", async (context) => {
  const first = await student(context, pageFor("regex: a*, prompt: Generated"));
  await first.type("a*");
  const second = await student(context, pageFor("regex: aa, prompt: Generated"), { profile: first.profile });
  assert.equal(await second.verdict(), "no answer yet");
  await second.type("aa");
  await first.reload();
  assert.equal(await first.page.inputValue("#text"), "a*");
  await first.page.click("#earlier summary");
  await first.press("Use it");
  assert.equal(await first.page.inputValue("#text"), "aa");
  assert.match(await first.text("#earlier ul"), /^“a\*”/);
});

test("a corrected page that shares nothing but the id offers the earlier work", async (context) => {
  const first = await student(context, pageFor("regex: aa*, prompt: Old"));
  await first.type("aa*");
  const corrected = await student(context, pageFor("regex: a*, prompt: New, ignore: length = 0"), { profile: first.profile });
  await corrected.press("Use it");
  assert.equal(await corrected.verdict(), "correct");
});

test("a cell that is being typed is there after the tab is closed", async (context) => {
  const you = await student(context, SAMPLE);
  await you.draw({ places: [[200, 150]], accepting: [], arrows: [] });
  await you.press("Table");
  await you.page.locator("#table input[type=text], #table input:not([type])").last().pressSequentially("other");
  const again = await student(context, SAMPLE, { profile: you.profile });
  await again.press("Draw");
  assert.equal(await again.page.locator("#states > g").count(), 2);
});

test("work that an earlier page stored is opened, and a newer page's is set aside", async (context) => {
  const folder = path.join(root, "tests/stored/page");
  const stored = JSON.parse(fs.readFileSync(path.join(folder, "storage.json")));
  const you = await student(context, published(path.join(folder, "key.yaml")));
  const store = async (entries) => {
    await you.page.evaluate((entries) => {
      localStorage.clear();
      Object.assign(localStorage, entries);
    }, entries);
    await you.reload();
  };
  await store(stored);
  assert.deepEqual(await you.standings(), ["correct", "correct", "correct"]);
  const rekeyed = newPath("key.yaml");
  fs.writeFileSync(rekeyed, `# Published again\n${fs.readFileSync(path.join(folder, "key.yaml"))}`);
  const later = await student(context, published(rekeyed), { profile: you.profile });
  assert.deepEqual(await later.standings(), ["correct", "correct", "correct"]);
  const [entry, text] = Object.entries(stored).find(([name]) => name.includes(":work:"));
  const newer = text.replace('"version":1', '"version":2');
  await store({ [entry]: newer });
  assert.match(await you.text("#notice"), /set aside/);
  assert.ok((await you.page.evaluate(() => Object.values(localStorage))).includes(newer));
});
