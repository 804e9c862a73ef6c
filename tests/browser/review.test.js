// The marking page in headless Chromium, by keyboard alone.
import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import path from "node:path";
import { test } from "node:test";
import { browser, folderWith, nerode, root } from "./setting.js";

const EVEN = "(1|01*0)*";
const REFERENCE = { "reference/q1.regex": EVEN, "reference/q2.regex": "0*", "reference/assignment.yaml": "defaults: {points: 10}" };

async function marking(context, files, flags = []) {
  const cwd = folderWith(context.name.replaceAll(/\W/g, "-"), { ...REFERENCE, ...files });
  const server = spawn(nerode, ["review", "--no-open", ...flags], { cwd, stdio: ["ignore", "pipe", "ignore"] });
  context.after(() => server.kill());
  const address = String(await once(server.stdout, "data")).match(/http\S+/)[0];
  const results = () => JSON.parse(execFileSync(nerode, ["grade", "--json", "-", "--exit-zero"], { cwd })).results;
  return { cwd, server, address, results, ...(await tab(context, address)) };
}

// Fails the test on a script error, a dialog, and any request that is not the server's.
async function tab(context, address) {
  const page = await browser.newPage();
  const faults = [];
  const isOwn = (url) => url.startsWith(address) || /^(blob|chrome|chrome-extension):/.test(url);
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (message) => message.text().startsWith("Failed to load") || faults.push(message.text()));
  page.on("request", (request) => isOwn(request.url()) || faults.push(request.url()));
  context.after(async () => {
    await page.close();
    assert.deepEqual(faults, []);
  });
  const settled = () => page.waitForSelector("body[aria-busy=false]");
  await page.goto(address);
  await settled();
  // A word in angle brackets is one key.
  const keys = async (typed) => {
    for (const [key, named] of typed.matchAll(/<(\w+)>|./g)) {
      await page.keyboard.press(named ?? key);
      await settled();
    }
  };
  return { page, keys, heading: () => page.textContent("#item h2"), status: () => page.textContent("#status") };
}

const answers = (problem, texts) => Object.fromEntries(Object.entries(texts).map(([who, text]) => [`submissions/${who}/${problem}.regex`, text]));
const marks = (results) => results.filter((result) => result.problem === "q1").map(({ score, comment }) => `${score} ${comment ?? ""}`.trim());

test("a class is marked with a key for each decision", async (context) => {
  const class_ = answers("q1", { a: "1*", b: "1*", c: "1*", d: "0*", e: "00", f: "ε", g: EVEN, h: EVEN, i: EVEN });
  const { page, keys, heading, results } = await marking(context, class_);
  assert.equal(await page.textContent("#left"), "4 of 4 left");
  await keys("<Enter>");
  assert.equal(await heading(), "q1 · 3 students");
  await keys("msf4.5 No 0s, see #2<Enter>");
  assert.equal(await heading(), "q1 · d");
  await keys("q<Enter>x");
  assert.equal(await page.textContent("#left"), "All marked");
  await keys("u");
  assert.equal(await heading(), "q1 · f");
  await keys("cToo<Enter>kc few.<Enter>");
  const comment = "No 0s, see #2";
  assert.deepEqual(marks(results()).slice(0, 6), [`4.5 ${comment}`, "10", `4.5 ${comment}`, `4.5 ${comment}`, "0", "0 Too few."]);

  const [download] = await Promise.all([page.waitForEvent("download"), keys("c")]);
  assert.equal(download.suggestedFilename(), "grades.csv");
  assert.match(fs.readFileSync(await download.path(), "utf8"), /\nb,,,10,20,/);
  await keys("/i q1<Enter>9<Enter>");
  assert.equal(marks(results())[8], "9");
});

test("a pasted picture is shown with its heading, and not the whole PDF", async (context) => {
  const files = { "reference/q4.regex": "a*b", "submissions/a/hw.pdf": fs.readFileSync(path.join(root, "tests/printed/chromium.pdf")) };
  const { page, keys, heading } = await marking(context, files);
  for (let turn = 0; turn < 6 && !/q4/.test(await heading()); turn++) await keys("j");
  assert.match(await heading(), /q4/);
  await page.waitForFunction(() => document.querySelector(".shot")?.naturalHeight > 0);
  assert.ok((await page.locator(".shot").evaluate((shot) => shot.naturalHeight)) < 250);
  assert.equal(await page.textContent(".printed summary"), "The whole PDF, from page 1");
});

test("a scan is shown and marked, and Enter alone gives it no score", async (context) => {
  const paper = await browser.newPage({ viewport: { width: 300, height: 100 } });
  await paper.setContent("<h1>A sample answer</h1>");
  const files = { "submissions/a/work.pdf": await paper.pdf(), "submissions/b/q1.png": await paper.screenshot() };
  const { page, keys, status, results } = await marking(context, files);
  await keys("<Enter><Enter>");
  assert.match(await status(), /no score yet/);
  assert.match(await (await page.waitForSelector("iframe[src]")).getAttribute("src"), /^blob:/);
  await keys("7<Enter>x");
  await page.waitForFunction(() => document.querySelector(".scan img")?.naturalWidth === 300);
  await keys("f");
  assert.deepEqual(marks(results()), ["7", "10"]);
});

test("a mark that is being typed stays with its student, through j, R, a new download and a reload", async (context) => {
  const { page, keys, heading, results, cwd } = await marking(context, answers("q1", { b: "1*", c: "0*" }));
  await keys("<Enter>");
  const typedFor = await heading();
  await keys("7 Nearly<Escape>j");
  assert.match(await page.textContent("#drafts"), /not saved: 7 · Nearly/);
  assert.equal(await page.inputValue("#points"), "");
  await keys("k");
  fs.mkdirSync(path.join(cwd, "submissions/a"));
  fs.writeFileSync(path.join(cwd, "submissions/a/q1.regex"), "00");
  await keys("<Escape>R");
  const [dialog] = await Promise.all([page.waitForEvent("dialog").then((asked) => asked.accept().then(() => asked)), page.reload()]);
  assert.equal(dialog.type(), "beforeunload");
  await page.waitForSelector("body[aria-busy=false]");
  assert.deepEqual([await heading(), await page.inputValue("#comment")], [typedFor, "Nearly"]);
  await keys("<Enter>");
  assert.deepEqual(marks(results()), typedFor.endsWith("b") ? ["0", "7 Nearly", "0"] : ["0", "0", "7 Nearly"]);
  assert.equal(await page.textContent("#drafts"), "");
});

test("a mark comes back when its problem changes, and a name is given to its student", async (context) => {
  const { page, keys, heading, results, cwd } = await marking(context, {
    "submissions/A_11_assignsubmission_file/q1.regex": "1*",
    "submissions/nick_q2.regex": "0*",
  });
  await keys("<Enter>");
  assert.equal(await heading(), "nick");
  await keys("g<Enter>3 No 0s<Enter>");
  assert.equal(await page.textContent("#left"), "All marked");
  fs.writeFileSync(path.join(cwd, "reference/assignment.yaml"), "defaults: {points: 20}");
  await keys("R<Enter>");
  assert.match(await page.textContent("#item"), /3 of 10.*No 0s/s);
  await keys("y");
  assert.deepEqual(results().map(({ score }) => score), [6, 20]);
});

test("a piece, a file, an owner and a row are chosen", async (context) => {
  const { page, keys, heading, results, cwd } = await marking(context, {
    "submissions/77/hw.md": `# Problem 1\n\n\`${EVEN}\`\n\nOr:\n\n\`1*\`\n\n# Problem 2\n\n\`0*\`\n`,
    "submissions/nick/q2.regex": "0*",
    "submissions/q1.regex": EVEN,
    "export.csv": "Student,ID,Section,HW (9)\nOne,77,,\nOther,2,,\nNicky,3,,\n",
  }, ["--gradebook", "export.csv"]);
  const marked = () => page.locator(".graded").allTextContents();
  await keys("<Enter>");
  assert.deepEqual(await marked(), ["`1*`"]);
  await keys("<Enter><Escape>o");
  assert.deepEqual(await marked(), [`\`${EVEN}\``]);
  await keys("<Enter>");
  assert.equal(await heading(), "q1.regex");
  await keys("g<ArrowDown><Enter><Enter>");
  assert.equal(await heading(), "nick");
  await keys("g<Enter>");
  assert.deepEqual(results().map((result) => result.verdict), Array(4).fill("correct"));
  const [download] = await Promise.all([page.waitForEvent("download"), keys("g")]);
  assert.match(fs.readFileSync(await download.path(), "utf8"), /One,77,,20\nOther,2,,\nNicky,3,,20\n/);
  assert.ok(!fs.existsSync(path.join(cwd, "export-graded.csv")));
});

test("a second tab is refused, and a stopped server is told of", async (context) => {
  const first = await marking(context, answers("q1", { a: "1*", b: "0*" }));
  const second = await tab(context, first.address);
  await second.keys("<Enter>");
  await first.keys("<Enter>f");
  await second.keys("3 Typed<Enter>");
  assert.match(await second.status(), /^Not saved: another marker, tab/);
  assert.equal(await second.page.getAttribute("#points", "placeholder"), "10");
  assert.equal(await second.page.inputValue("#comment"), "Typed");
  first.server.kill("SIGKILL");
  await once(first.server, "exit");
  await first.keys("5<Enter>");
  assert.match(await first.status(), /^Not saved: .*not running/);
  assert.deepEqual(marks(first.results()), ["10", "0"]);
});

test("nothing of a student's runs", async (context) => {
  const script = "console.log('ran')";
  const markup = `</li><img src=x onerror="${script}"><script>${script}</script>`;
  const { page, keys, address } = await marking(context, {
    "submissions/<b>\"x/q1.json": JSON.stringify({ start: markup, accept: [markup], transitions: { [markup]: { 0: markup } } }),
    "submissions/<b>\"x/q2\"><i>.svg": `<svg xmlns="http://www.w3.org/2000/svg" onload="${script}"><script>${script}</script></svg>`,
    "submissions/c/q1.html": markup,
  });
  const seen = [];
  for (let left = 3; left > 0; left--) {
    await keys("j");
    seen.push(await page.textContent("#item"));
    assert.equal(await page.locator("#item script, img[src=x], #list b, select i").count(), 0);
  }
  assert.equal(seen.filter((text) => text.includes("onerror")).length, 2);
  await assert.rejects(page.goto(`${address}file/0/1`), /Download is starting/);
});

test("a proof is marked by its rubric, with an item that is made on the way", async (context) => {
  const { page, keys, results, status } = await marking(context, {
    "reference/assignment.yaml": "problems: {q3: {prompt: 'Prove $L^R$ regular.', points: 8, by_hand: true, rubric: {gap: {points: -3}}}}",
    "submissions/a/q3.txt": "By induction.", "submissions/b/q3.txt": "It is obvious.",
  }, ["--marker", "first", "--problem", "q3"]);
  await keys("<Enter><Enter>");
  assert.match(await status(), /no score yet/);
  assert.equal(await page.locator("#item math").count(), 1);
  await keys("<Escape>qn1.5 No base case.<Enter>");
  assert.equal(await page.getAttribute("#points", "placeholder"), "3.5");
  // The ticks are a draft until they are saved.
  await keys("jk<Enter>w<Enter>");
  const proofs = results().filter(({ problem }) => problem === "q3");
  assert.deepEqual(proofs.map(({ score, marked_by }) => [score, marked_by]), [[3.5, ["first"]], [6.5, ["first"]]]);
});

const picture = (name) => fs.readFileSync(path.join(root, "tests/pictures", name));

test("a tracing is confirmed with a key or corrected in the editor, and a photo is typed", async (context) => {
  const files = { "submissions/a/q1.jpg": picture("slip.jpg"), "submissions/b/q1.jpg": picture("slip.jpg"), "submissions/c/q1.jpg": Buffer.from([0xff, 0xd8, 0xff, 0]) };
  const { page, keys, results } = await marking(context, files, ["--problem", "q1"]);
  const editor = page.frameLocator("#correcting > iframe");
  const gradeAs = async (verdict) => {
    await editor.locator(`#verdict.${verdict}`).waitFor();
    await page.keyboard.press("Control+Enter");
    await page.waitForSelector("#correcting", { state: "hidden" });
    await page.waitForSelector("body[aria-busy=false]");
  };
  await keys("<Enter>");
  assert.match(await page.textContent('[data-key="Enter"]'), /Confirm the tracing: wrong, 0 of 10/);
  assert.match(await page.getAttribute(".traced img", "src"), /^data:image\/svg/);
  await keys("<Enter>i");
  await editor.locator("#verdict.wrong").waitFor();
  await editor.getByRole("tab", { name: "Table" }).click();
  await editor.getByLabel("From q2 on 1").fill("q2");
  await page.keyboard.press("Enter");
  await gradeAs("correct");
  await keys("i");
  await editor.getByRole("tab", { name: "Type" }).click();
  await editor.locator("#text").fill("1*");
  await gradeAs("wrong");
  const said = results().filter(({ problem }) => problem === "q1").map(({ verdict, transcribed, score }) => `${verdict} ${transcribed} ${score}`);
  assert.deepEqual(said, ["wrong true 0", "correct true 10", "wrong true 0"]);
});
