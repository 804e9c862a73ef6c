// The student's page: its size, how soon it is ready, and how long a check takes.
import fs from "node:fs";
import { test } from "node:test";
import { published, student } from "./student.js";

const [OPENINGS, CHECKS, STATES] = [11, 200, 10];

const SAMPLE = published();
const inMs = (times, share) => `${times.toSorted((a, b) => a - b)[Math.ceil(share * times.length) - 1].toFixed(1)} ms`;

test("from opening the file to a verdict for every problem", async (context) => {
  context.diagnostic(`size: ${fs.statSync(SAMPLE).size} bytes`);
  const before = () => new MutationObserver(() => {
    if (document.body.ariaBusy === "false") window.readyAt ??= performance.now();
  }).observe(document, { subtree: true, attributeFilter: ["aria-busy"] });
  const times = [];
  for (let count = 0; count < OPENINGS; count++) {
    const you = await student(context, SAMPLE, { before });
    times.push(await you.page.evaluate(() => window.readyAt));
    await you.profile.close();
  }
  context.diagnostic(`ready: median ${inMs(times, 0.5)}, slowest ${inMs(times, 1)}`);
});

// Each is a new language, so that the engine remembers nothing of it.
function randomTables() {
  let seed = 1;
  const below = (bound) => (seed = (seed * 48271) % 2147483647) % bound;
  const row = (state) => `${state === 0 ? "->" : ""}${below(2) ? "*" : ""}s${state} s${(state + 1) % STATES} s${below(STATES)}`;
  return Array.from({ length: CHECKS }, () => ["0 1", ...Array.from({ length: STATES }, (_, state) => row(state))].join("\n"));
}

test("from a change of a ten-state answer to its result", async (context) => {
  const you = await student(context, SAMPLE);
  await you.open("q2");
  await you.press("Type");
  const times = await you.page.evaluate(async (tables) => {
    const [field, times] = [document.querySelector("#text"), []];
    for (const table of tables) {
      await new Promise((resolve) => setTimeout(resolve, 50));
      const started = performance.now();
      field.value = table;
      field.dispatchEvent(new Event("input"));
      await new Promise((resolve) => new MutationObserver((_, observer) => resolve(observer.disconnect())).observe(document.body, { attributeFilter: ["aria-busy"] }));
      if (document.querySelector("#verdict").textContent !== "✗ wrong") throw new Error("it was not graded");
      times.push(performance.now() - started);
    }
    return times;
  }, randomTables());
  context.diagnostic(`a check: the first ${inMs(times.slice(0, 1), 1)}, median ${inMs(times, 0.5)}, 95th percentile ${inMs(times, 0.95)}, slowest ${inMs(times, 1)}`);
});
