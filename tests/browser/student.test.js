// The student's page: its results beside those of `check`, its store, and what may go wrong.
import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { test } from "node:test";
import { folderWith, nerode, root } from "./setting.js";
import { graded, newPath, published, student } from "./student.js";

const SAMPLE = published();
const sample = (name) => fs.readFileSync(path.join(root, "submissions", name));

test("every sample answer gets the result that `check` gives, and keeps its verdict when downloaded", async (context) => {
  const key = newPath("key.yaml");
  execFileSync(nerode, ["publish", "key", "-o", key], { cwd: root });
  for (const name of fs.readdirSync(path.join(root, "submissions"))) {
    const cwd = path.join(root, "submissions", name);
    const report = newPath("report.html");
    const { results } = JSON.parse(spawnSync(nerode, ["check", ".", "-r", key, "--json", "-", "--html", report], { cwd }).stdout);
    const you = await student(context, SAMPLE);
    await you.page.setInputFiles("#picker", fs.readdirSync(cwd).map((file) => path.join(cwd, file)));
    const stories = await you.page.evaluate((html) => {
      const parsed = new DOMParser().parseFromString(html, "text/html");
      return Object.fromEntries([...parsed.querySelectorAll(".answer")].map((answer) => [answer.querySelector("h2").textContent, answer.querySelector(".story, .meaning").textContent]));
    }, fs.readFileSync(report, "utf8"));
    for (const { problem, verdict, score } of results) {
      await you.open(problem);
      assert.equal(await you.verdict(), verdict === "missing" ? "no answer yet" : verdict, `${name} ${problem}`);
      if (verdict === "missing") continue;
      assert.equal(await you.text("#story"), stories[problem], `${name} ${problem}`);
      assert.equal(await you.text("#points"), `${verdict === "undecided" ? "?" : score} / 10`);
    }
    const handedIn = graded(await you.download("Download all"));
    assert.deepEqual(handedIn.map(({ verdict }) => verdict), results.map(({ verdict }) => verdict), name);
    await you.page.close();
  }
});

test("the file is small, holds no more than the key, and comes from the engine that the program carries", () => {
  const carried = execFileSync(nerode, ["publish", "page", "-o", "-"], { cwd: root, stdio: "pipe", maxBuffer: 1 << 24 });
  assert.ok(carried.equals(fs.readFileSync(SAMPLE)));
  assert.ok(carried.length < 5_000_000, `${carried.length} bytes`);
  const key = newPath("key.yaml");
  execFileSync(nerode, ["publish", "key", "-o", key], { cwd: root });
  assert.ok(carried.equals(fs.readFileSync(published(key))), "a key alone gives the same page");
});

test("a typed answer is checked at each key, with its error marked", async (context) => {
  const you = await student(context, SAMPLE);
  await you.open("q3");
  await you.page.focus("#text");
  await you.keys("(0|1))");
  assert.equal(await you.verdict(), "invalid");
  assert.equal(await you.page.locator("#mirror div").innerHTML(), '(0|1)<mark class="error">)</mark>');
  await you.keys("<Backspace>");
  await you.press("*");
  assert.equal(await you.verdict(), "wrong");
  await you.keys("01");
  assert.equal(await you.verdict(), "correct");
  assert.equal(await you.page.locator("mark").count(), 0);
  assert.equal(path.basename(await you.download("Download this answer")), "q3.regex");
});

test("the answer that was changed last counts, and the others stay", async (context) => {
  const you = await student(context, SAMPLE);
  await you.type("0*");
  await you.drop({ "machine.yaml": sample("sample-a/q1.yaml") });
  assert.equal(await you.verdict(), "wrong");
  await you.press("Use for q1");
  assert.equal(await you.verdict(), "correct");
  await you.press("Type");
  assert.equal(await you.page.inputValue("#text"), "0*");
  await you.press("Count your text");
  assert.equal(await you.verdict(), "wrong");
  await you.drop({ "photo.png": Buffer.from("\x89PNG\r\n\x1a\n", "latin1") });
  await you.reload();
  assert.equal(await you.verdict(), "wrong");
  await you.type("");
  assert.equal(await you.verdict(), "correct");
});

test("a document that is dropped again leaves a mended answer alone, and replaced text can be put back", async (context) => {
  const you = await student(context, SAMPLE);
  await you.open("q3");
  await you.drop({ "homework.md": "# q3\n\n`0*`\n" });
  await you.type("(0|1)*01");
  await you.drop({ "homework.md": "# Homework\n\n# q3\n\n`0*`\n" });
  assert.equal(await you.verdict(), "correct");
  await you.drop({ "homework.md": "# Homework\n\n# q3\n\n`1*`\n" });
  assert.equal(await you.verdict(), "wrong", "a changed answer with the same verdict counts");
  await you.type("(0|1)*01");
  await you.press("Files");
  await you.press("Remove homework.md");
  await you.drop({ "q3.regex": "1*" });
  await you.press("Edit as text");
  assert.equal(await you.page.inputValue("#text"), "1*");
  await you.open("q1");
  await you.press("Put it back");
  assert.equal(await you.page.inputValue("#text"), "(0|1)*01");
  assert.equal(await you.verdict(), "correct");
});

test("a PDF shows the part of its page beside the machine", async (context) => {
  const you = await student(context, SAMPLE);
  await you.drop({ "homework.pdf": sample("sample-g/homework.pdf") });
  assert.equal(await you.verdict(), "correct");
  await you.page.waitForFunction(() => document.querySelector("#piece .shot")?.naturalWidth > 200);
  assert.match(await you.text("#piece"), /The picture at the top of page 1/);
});

test("a folder is dragged in from the desktop", async (context) => {
  const you = await student(context, SAMPLE);
  const desktop = await you.profile.newCDPSession(you.page);
  const data = { items: [], files: [path.join(root, "submissions/sample-a")], dragOperationsMask: 1 };
  for (const type of ["dragEnter", "dragOver", "drop"]) await desktop.send("Input.dispatchDragEvent", { type, x: 600, y: 300, data });
  assert.match(await you.text("#notice:visible"), /^Found answers/);
  assert.equal(await you.text("#progress"), "6 of 6 right.");
});

test("a notice claims no answer that was not read", async (context) => {
  const you = await student(context, SAMPLE);
  await you.drop({ "q1.gif": "GIF89a" });
  assert.match(await you.text("#notice"), /^For q1.*no answer could be read/);
});

test("a downloaded zip can be dropped again", async (context) => {
  const you = await student(context, SAMPLE);
  await you.drop({ "homework.tex": sample("sample-c/homework.tex") });
  const [standings, zip] = [await you.standings(), await you.download("Download all")];
  await you.press("Remove homework.tex");
  assert.equal(await you.text("#progress"), "0 of 6 right.");
  await you.drop({ "answers.zip": fs.readFileSync(zip) });
  assert.deepEqual(await you.standings(), standings);
});

test("markup in prompts, names, labels and files stays text", async (context) => {
  const markup = "</script><img src=x onerror=alert(1)><!--";
  const assignment = { title: markup, problems: { "<i>q1": { prompt: markup, alphabet: ["<", "&"], regex: "<&" } } };
  const you = await student(context, published(folderWith("markup", { "assignment.yaml": JSON.stringify(assignment) })));
  assert.deepEqual([await you.text("h1"), await you.text(".prompt")], [markup, markup]);
  await you.draw({ places: [[200, 150]], names: [markup], accepting: [0], arrows: [[0, "<, <img>", 0]] });
  await you.page.fill("#word", "<");
  assert.equal(await you.text("#position"), `Accepted: it ends in ${markup}.`);
  await you.press("Table");
  await you.type(markup);
  await you.drop({ [`${markup.replaceAll("/", "")}.txt`]: markup });
  await you.reload();
  assert.equal(await you.page.locator("img, i:not(#tape i)").count(), 0);
});

test("a crash costs one check, and the dropped files are still there", async (context) => {
  const fault = `const { encode } = TextEncoder.prototype;
    TextEncoder.prototype.encode = function (text) { if (text.includes("crash")) throw new WebAssembly.RuntimeError("unreachable"); return encode.call(this, text); };`;
  const file = newPath("crashing.html");
  fs.writeFileSync(file, fs.readFileSync(SAMPLE, "utf8").replace('id="worker">', `id="worker">${fault}`));
  const you = await student(context, file);
  await you.drop({ "q1.yaml": sample("sample-a/q1.yaml") });
  await you.open("q3");
  await you.type("crash");
  assert.match(await you.text("#story"), /the checker failed/);
  await you.reload();
  assert.equal(await you.page.inputValue("#text"), "crash");
  assert.deepEqual((await you.standings()).slice(0, 3), ["correct", "no answer yet", "not checked"]);
  await you.type("(0|1)*01");
  assert.deepEqual(graded(await you.download("Download all")).map(({ score }) => score), [10, 0, 10, 0, 0, 0]);
});

test("an answer past the budget is undecided, and the page works meanwhile", async (context) => {
  const you = await student(context, SAMPLE);
  you.page.setDefaultTimeout(60_000);
  await you.open("q3");
  const seen = await you.page.evaluate(async () => {
    const field = document.querySelector("#text");
    field.value = "(0|1)*01|(0|1)*1(0|1){40}";
    field.dispatchEvent(new Event("input"));
    await new Promise(requestAnimationFrame);
    return document.body.ariaBusy;
  });
  assert.equal(seen, "true");
  assert.equal(await you.verdict(), "undecided");
  assert.match(await you.text("#story"), /ran out of budget/);
});

test("tasks show what is given and no solution, and take words as well as machines", async (context) => {
  const stored = path.join(root, "tests/stored/tasks");
  const reference = path.join(stored, "reference");
  const you = await student(context, published(reference));
  const titles = () => you.page.locator("#given section:not([hidden]) figcaption span").allTextContents();
  assert.deepEqual(await titles(), ["The first machine", "The second machine"]);
  await you.open("q2");
  await you.press("Start from the given machine");
  assert.equal(await you.page.locator("#states > g").count(), 4);
  await you.open("q4");
  assert.deepEqual(await titles(), []);
  await you.type("members: ε, 00\nnon-members: 0, 11");
  assert.equal(await you.verdict(), "wrong");
  assert.match(await you.text("#story"), /11 is listed as a non-member/);
  await you.open("q5");
  await you.type("e -0-> o -1-> o -0-> e");
  assert.equal(await you.verdict(), "correct");
  const handedIn = graded(await you.download("Download all"), reference);
  assert.deepEqual(handedIn.slice(3, 5).map(({ verdict }) => verdict), ["wrong", "correct"]);
});

test("a dropped screenshot opens in the editor", async (context) => {
  const you = await student(context, SAMPLE);
  await you.drop({ "Screenshot.png": sample("../tests/pictures/even.png") });
  await you.page.waitForSelector("#states g[aria-label='State q2, accepting']");
  assert.equal(await you.verdict(), "wrong");
  await you.press("Files");
  assert.match(await you.page.getAttribute("#piece img", "src"), /^data:image\/svg/);
});
