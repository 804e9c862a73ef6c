// How long the marking page takes from a key to the next painted frame, in a class of 1,000.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { test } from "node:test";
import { browser, folderWith, nerode } from "./setting.js";

const [STUDENTS, PROBLEMS, DECISIONS] = [1000, 10, 400];

// Three in ten answers are wrong, in some sixty ways for each problem.
function course(name, further = {}) {
  let seed = 1;
  const random = () => (seed = (seed * 48271) % 2147483647) / 2147483647;
  const ending = (number) => number.toString(2).slice(1);
  const files = { "reference/assignment.yaml": "defaults: {points: 10, credit: partial, feedback: hint}" };
  for (let problem = 1; problem <= PROBLEMS; problem++) {
    files[`reference/q${problem}.regex`] = `(0|1)*${ending(16 + problem)}`;
    for (let student = 0; student < STUDENTS; student++) {
      const number = random() < 0.3 ? 4 + Math.floor(60 * random() ** 2) : 16 + problem;
      files[`submissions/sample-${student}/q${problem}.regex`] = `(0|1)*${ending(number)}`;
    }
  }
  return folderWith(name, { ...files, ...further });
}

async function timed(page, key, part = "#item") {
  await page.evaluate((part) => {
    window.took = new Promise((resolve) => {
      const watch = ({ timeStamp }) => {
        const observer = new MutationObserver(() => {
          observer.disconnect();
          requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - timeStamp)));
        });
        observer.observe(document.querySelector(part), { childList: true });
      };
      addEventListener("keydown", watch, { once: true, capture: true });
    });
  }, part);
  await page.keyboard.press(key);
  return Math.round(await page.evaluate(() => window.took));
}

async function opened(context, cwd, flags = []) {
  const started = performance.now();
  const server = spawn(nerode, ["review", "--no-open", ...flags], { cwd, stdio: ["ignore", "pipe", "ignore"] });
  context.after(() => server.kill());
  const address = String(await once(server.stdout, "data")).match(/http\S+/)[0];
  context.diagnostic(`start: ${Math.round(performance.now() - started)} ms`);
  const page = await browser.newPage();
  await page.goto(address);
  await page.waitForSelector("body[aria-busy=false]");
  await timed(page, "Enter");
  return page;
}

async function decide(context, page, keys) {
  const times = [];
  for (let count = 0; count < DECISIONS; count++) times.push(await timed(page, keys[count % 2]));
  times.sort((a, b) => a - b);
  context.diagnostic(`a decision: median ${times[DECISIONS / 2]} ms, 99th percentile ${times[0.99 * DECISIONS - 1]} ms, slowest ${times.at(-1)} ms`);
}

// Two of three proofs have been marked, one of them by another marker.
test("from a key to the next proof", async (context) => {
  const proofs = ["q11", "q12", "q13"];
  const files = { "reference/assignment.yaml": `problems: {${proofs.map((id) => `${id}: {by_hand: true, points: 8, rubric: {gap: {points: -3}}}`)}}` };
  const students = Array.from({ length: STUDENTS }, (_, number) => `sample-${number}`);
  for (const student of students) for (const id of proofs) files[`submissions/${student}/${id}.txt`] = "By induction on the length.";
  for (const [id, marker] of [["q11", "first"], ["q12", "second"]]) {
    const entries = students.map((student) => `  - {problem: ${id}, student: "${student}", rubric: [gap], out_of: 8, comment: "Say which case.", by: "${marker}"}\n`);
    files[`reference/overrides/${marker}.yaml`] = `version: 2\noverrides:\n${entries.join("")}`;
  }
  await decide(context, await opened(context, course("proofs", files), ["--marker", "first", "--problem", "q13"]), ["x", "f"]);
});

test("from a key to the next item", async (context) => {
  const page = await opened(context, course("course"));
  await decide(context, page, ["x", "Enter"]);
  context.diagnostic(`undo: ${await timed(page, "u")} ms`);
  const pressed = performance.now();
  const saved = await timed(page, "a", "#status");
  await page.waitForSelector("body[aria-busy=false]");
  context.diagnostic(`another interpretation: saved in ${saved} ms, next item in ${Math.round(performance.now() - pressed)} ms`);
});
