// Keeps the work in the browser's store, and says so where that cannot be done.
import { element } from "./dom.js";
import { tell } from "./notice.js";
import { announce, facts, on, problems, sourceOf, work } from "./work.js";

/** @import {Answer, Drawing, NamedBytes} from "./types.js" */

const STORED_VERSION = 1;
const ENTRY_PREFIX = "nerode:work:";
const OWN_ENTRY = ENTRY_PREFIX + facts.edition;
const NOTHING_KEPT = "This browser stores nothing for this page, so your work is gone when you close it. Download your answers before you leave.";
const FILES_NOT_KEPT = "Your dropped files are too large for this browser to store, so add them again next time. What you draw and type is kept.";

const kept = { work: true, files: true };

/** Files are apart, so that they are not written again at every key. @param {string} entry */
const filesEntry = (entry) => entry.replace(":work:", ":files:");

/** @param {keyof typeof kept} part @param {string} entry @param {unknown} value */
function store(part, entry, value) {
  try {
    // Files that do not fit must not leave older ones in their place.
    if (part === "files") localStorage.removeItem(entry);
    localStorage.setItem(entry, JSON.stringify(value));
    kept[part] = true;
  } catch {
    kept[part] = false;
  }
  element("#not-kept").hidden = kept.work && kept.files;
  element("#not-kept").textContent = kept.work ? FILES_NOT_KEPT : NOTHING_KEPT;
}

export const saveFiles = () => store("files", filesEntry(OWN_ENTRY), work.files);

export function saveWork() {
  const answers = problems.map(({ id, traits }, number) => ({ id, traits, answer: work.answers[number] }));
  store("work", OWN_ENTRY, { version: STORED_VERSION, open: work.open, format: work.format, answers });
}

/** @param {Drawing} drawing */
function isWholeDrawing({ states, arrows }) {
  const isText = (/** @type {unknown} */ value) => typeof value === "string";
  return states.every(({ name, x, y }) => isText(name) && Number.isFinite(x) && Number.isFinite(y))
    && arrows.every(({ from, to, parts }) => from in states && to in states && parts.every(isText));
}

/** Nothing if it is damaged, or from a newer page. @param {string} entry */
function readEntry(entry) {
  try {
    /** @type {{version: number, open: number, format: string, answers: {id: string, traits: string[], answer: Answer}[]}} */
    const stored = JSON.parse(localStorage.getItem(entry) ?? "");
    /** @type {NamedBytes[]} */
    const files = JSON.parse(localStorage.getItem(filesEntry(entry)) ?? "[]");
    const isWhole = stored.answers.every(({ traits, answer }) => Array.isArray(traits) && isWholeDrawing(answer.drawing) && typeof answer.text === "string")
      && files.every(({ name, base64 }) => typeof name === "string" && typeof base64 === "string");
    return stored.version === STORED_VERSION && isWhole ? { ...stored, files } : undefined;
  } catch {
    return undefined;
  }
}

function restoreOwnEntry() {
  const text = localStorage.getItem(OWN_ENTRY);
  const stored = readEntry(OWN_ENTRY);
  if (stored?.answers.length === problems.length) {
    const { open, format, files, answers } = stored;
    Object.assign(work, { open: open in problems ? open : 0, format, files, answers: answers.map(({ answer }) => answer) });
  } else if (text !== null) {
    localStorage.setItem(OWN_ENTRY.replace(":work:", ":unread:"), text);
    tell("This browser holds work that this page cannot read. It has been set aside, and the page starts empty.", { stays: true });
  }
}

/** Copies later answers to the same problems from other pages, as when this one was published again. */
function takeOverLaterWork() {
  const taken = new Set();
  for (const entry of Object.keys(localStorage).filter((entry) => entry.startsWith(ENTRY_PREFIX) && entry !== OWN_ENTRY)) {
    const stored = readEntry(entry);
    for (const { traits, answer } of stored?.answers ?? []) {
      const number = problems.findIndex((problem) => problem.traits.some((trait) => traits.includes(trait)));
      if (number < 0 || !(answer.changed > work.answers[number].changed)) continue;
      work.answers[number] = answer;
      if (answer.preferred === "files" && stored) work.files = [...work.files.filter(({ name }) => stored.files.every((file) => file.name !== name)), ...stored.files];
      taken.add(problems[number].id);
    }
  }
  if (taken.size === 0) return;
  saveFiles();
  tell(`Your work on ${[...taken].join(", ")} was taken from another copy of this page.`, { stays: true });
}

export function restore() {
  try {
    restoreOwnEntry();
    takeOverLaterWork();
  } catch {
    // There is no store, which the first attempt to save will tell.
  }
  announce("restored");
}

// Only what the student does is saved: an echo of another tab's work could overtake it.
on(["edited", "opened"], saveWork);

// Another tab of this page must not be overwritten with what this one has.
addEventListener("storage", ({ key, newValue }) => {
  if (newValue === null || (key !== OWN_ENTRY && key !== filesEntry(OWN_ENTRY))) return;
  const stored = readEntry(OWN_ENTRY);
  if (stored?.answers.length !== problems.length) return;
  const { files } = stored;
  const answers = stored.answers.map(({ answer }, number) => ({ ...answer, tab: work.answers[number].tab }));
  if (JSON.stringify([answers, files]) === JSON.stringify([work.answers, work.files])) return;
  Object.assign(work, { answers, files });
  announce("restored");
});

addEventListener("beforeunload", (event) => {
  // A cell of the table takes effect when it is left.
  if (document.activeElement instanceof HTMLInputElement) document.activeElement.blur();
  if (!kept.work && problems.some((_, number) => sourceOf(number))) event.preventDefault();
});
