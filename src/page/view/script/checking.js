// Keeps the results up with the work. The open problem goes first, and a state of the work
// that has been overtaken is never checked.
import { ask } from "./engine.js";
import { attempt, reasonOf } from "./notice.js";
import { announce, asked, on, problems, results, sourceOf, work } from "./work.js";

/** The numbers of the problems whose results are out of date. @type {Set<number>} */
export const unchecked = new Set(problems.keys());
let isChecking = false;

/** @param {number} number */
async function freshResult(number) {
  const source = sourceOf(number);
  if (source === undefined || source === "files") return results.ofFiles[number];
  return ask("check", asked(number, source)).catch(reasonOf);
}

async function checkAll() {
  while (unchecked.size > 0) {
    const number = unchecked.has(work.open) ? work.open : Math.min(...unchecked);
    const before = JSON.stringify(asked(number));
    const ofFiles = results.ofFiles;
    const result = await freshResult(number);
    if (JSON.stringify(asked(number)) !== before || results.ofFiles !== ofFiles) continue;
    unchecked.delete(number);
    results.counting[number] = result;
    announce(number === work.open ? "checked" : "tallied");
  }
  isChecking = false;
}

/** @param {Iterable<number>} numbers */
function recheck(numbers) {
  for (const number of numbers) unchecked.add(number);
  if (isChecking) return;
  isChecking = true;
  attempt("Not checked", checkAll);
}

on(["edited"], () => recheck([work.open]));
on(["filed"], () => recheck(problems.keys()));
// Each part of the page takes its marks from the result, once it has been shown.
on(["opened"], () => queueMicrotask(() => unchecked.has(work.open) || announce("checked")));
