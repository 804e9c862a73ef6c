// How long the marking page takes from a key to the next painted frame, in a class of 1,000.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { test } from "node:test";
import { browser, folderWith, nerode } from "./setting.js";

const [STUDENTS, PROBLEMS, DECISIONS] = [1000, 10, 400];

// Three in ten answers are wrong, in some sixty ways for each problem.
function course() {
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
  return folderWith("course", files);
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

test("from a key to the next item", async (context) => {
  const cwd = course();
  const started = performance.now();
  const server = spawn(nerode, ["review", "--no-open"], { cwd, stdio: ["ignore", "pipe", "ignore"] });
  context.after(() => server.kill());
  const address = String(await once(server.stdout, "data")).match(/http\S+/)[0];
  context.diagnostic(`start: ${Math.round(performance.now() - started)} ms`);
  const page = await browser.newPage();
  await page.goto(address);
  await page.waitForSelector("body[aria-busy=false]");
  await timed(page, "Enter");
  const times = [];
  for (let count = 0; count < DECISIONS; count++) times.push(await timed(page, count % 2 ? "Enter" : "x"));
  times.sort((a, b) => a - b);
  context.diagnostic(`a decision: median ${times[DECISIONS / 2]} ms, 99th percentile ${times[0.99 * DECISIONS - 1]} ms, slowest ${times.at(-1)} ms`);
  context.diagnostic(`undo: ${await timed(page, "u")} ms`);
  const pressed = performance.now();
  const saved = await timed(page, "a", "#status");
  await page.waitForSelector("body[aria-busy=false]");
  context.diagnostic(`another reading: saved in ${saved} ms, next item in ${Math.round(performance.now() - pressed)} ms`);
});
