// Other work in this browser for a problem with the same id. It is offered, and never overwrites any.
import { element, make, setText } from "./dom.js";
import { tell } from "./notice.js";
import { otherEntries, saveFiles, setAside } from "./storage.js";
import { announce, idsOf, on, openProblem, problems, sourceOf, work } from "./work.js";

/** @import {Answer, NamedBytes} from "./types.js" */
/** @typedef {{answer: Answer, traits: string[], files: NamedBytes[], title?: string}} Earlier */

/** @type {Earlier[][]} */
let earlierWork = [];

/** @param {Answer} answer */
const contentOf = ({ drawing, text }) => JSON.stringify([drawing, text]);

/** @param {NamedBytes} file */
const isAtHand = ({ base64 }) => work.files.some((own) => own.base64 === base64);

/** What it holds, in words. Nothing if it is empty. @param {Earlier} earlier */
function partsOfEarlier({ answer: { drawing, text }, files }) {
  const states = drawing.states.length;
  const parts = [states > 0 ? `a drawing with ${states} ${states === 1 ? "state" : "states"}` : "", text.trim() ? `“${text.trim().slice(0, 40)}”` : ""];
  return [...parts, ...files.map(({ name }) => name)].filter((part) => part !== "");
}

/** For each problem, the latest first. */
function readEarlierWork() {
  const entries = otherEntries();
  earlierWork = problems.map(({ id }) => {
    const all = entries.flatMap(({ answers, files, title }) => answers.filter((other) => other.id === id).map(({ answer, traits }) => (
      { answer, traits, title, files: answer.preferred === "files" ? files : [] }
    )));
    return all.filter((earlier) => partsOfEarlier(earlier).length > 0).sort((a, b) => b.answer.changed - a.answer.changed);
  });
}

/** A file of the same name stays, and the earlier one joins it in a folder. @param {number} number @param {Earlier} earlier */
function takeEarlier(number, { answer, files }) {
  work.answers[number] = structuredClone(answer);
  for (const file of files.filter((file) => !isAtHand(file))) {
    const isTaken = work.files.some(({ name }) => name === file.name);
    work.files = [...work.files, isTaken ? { ...file, name: `earlier ${answer.changed}/${file.name}` } : file];
  }
  if (files.length > 0) saveFiles();
}

/** Where nothing has been done yet, it starts from the latest work on a problem with the same right answers. */
export function takeUpEarlierWork() {
  readEarlierWork();
  const taken = [];
  for (const [number, { language }] of problems.entries()) {
    const same = earlierWork[number].find(({ traits }) => language !== null && traits.includes(language));
    if (!same || work.answers[number].changed > 0) continue;
    takeEarlier(number, same);
    taken.push(number);
  }
  if (taken.length > 0) tell(`Your work on ${idsOf(taken)} was copied from another edition of this page.`, { stays: true });
}

/** @param {Earlier} earlier */
function useEarlier(earlier) {
  const own = contentOf(work.answers[work.open]);
  const isKept = !sourceOf(work.open) || earlierWork[work.open].some(({ answer }) => contentOf(answer) === own);
  if (!isKept && !setAside(work.open)) return tell("This browser has no room to keep both, so nothing was changed.", { stays: true });
  takeEarlier(work.open, earlier);
  readEarlierWork();
  announce("restored");
  announce("opened");
}

/** @param {Earlier} earlier */
function offerOf(earlier) {
  const when = new Date(earlier.answer.changed).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });
  const origin = make("small", {}, [earlier.title, when].filter((part) => part).join(", "));
  const use = make("button", { type: "button", onclick: () => useEarlier(earlier) }, "Use it");
  return make("li", { className: "row" }, make("span", {}, partsOfEarlier(earlier).join(", ")), origin, use);
}

function showEarlierWork() {
  const shown = new Set([contentOf(work.answers[work.open])]);
  const offers = earlierWork[work.open].filter(({ answer, files }) => {
    const isNew = !shown.has(contentOf(answer)) || !files.every(isAtHand);
    shown.add(contentOf(answer));
    return isNew;
  });
  element("#earlier").hidden = offers.length === 0;
  element("#earlier").toggleAttribute("open", work.answers[work.open].changed === 0);
  setText(element("#earlier summary"), `This browser has other work for a problem called ${openProblem().id}. If you use it, yours here is kept too.`);
  element("#earlier ul").replaceChildren(...offers.map(offerOf));
}

on(["opened"], showEarlierWork);
// Another tab may have an edition of its own.
addEventListener("focus", readEarlierWork);
