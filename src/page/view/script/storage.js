// Keeps the work in the browser's store, and says so where that cannot be done.
import { element } from "./dom.js";
import { tell } from "./notice.js";
import { announce, blankAnswer, facts, on, problems, sourceOf, work } from "./work.js";

/** @import {Answer, Drawing, NamedBytes} from "./types.js" */

const STORED_VERSION = 1;
const ASSIGNMENT_PREFIX = `nerode:work:${facts.assignment}:`;
const OWN_ENTRY = ASSIGNMENT_PREFIX + facts.edition;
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
  const answers = Object.fromEntries(problems.map(({ id }, number) => [id, work.answers[number]]));
  const open = problems[work.open].id;
  store("work", OWN_ENTRY, { version: STORED_VERSION, saved: Date.now(), open, format: work.format, answers });
}

/** @param {Drawing} drawing */
function isWholeDrawing({ states, arrows }) {
  const isText = (/** @type {unknown} */ value) => typeof value === "string";
  return states.every(({ name, x, y }) => isText(name) && Number.isFinite(x) && Number.isFinite(y))
    && arrows.every(({ from, to, parts }) => from in states && to in states && parts.every(isText));
}

/** Throws if it is damaged, or from a newer page. @param {string} entry */
function readEntry(entry) {
  /** @type {{version: number, open: string, format: string, answers: Record<string, Answer>}} */
  const { version, open, format, answers: stored } = JSON.parse(localStorage.getItem(entry) ?? "");
  /** @type {NamedBytes[]} */
  const files = JSON.parse(localStorage.getItem(filesEntry(entry)) ?? "[]");
  const answers = problems.map((problem) => (Object.hasOwn(stored, problem.id) ? stored[problem.id] : blankAnswer(problem)));
  const isWhole = answers.every(({ drawing, text }) => isWholeDrawing(drawing) && typeof text === "string")
    && files.every(({ name, base64 }) => typeof name === "string" && typeof base64 === "string");
  if (version !== STORED_VERSION || !isWhole) throw new Error("unreadable");
  return { open: Math.max(0, problems.findIndex(({ id }) => id === open)), answers, files, format };
}

/** A page that was published again starts from a copy of the work on the last one. */
function entryToRestore() {
  const entries = Object.keys(localStorage).filter((entry) => entry.startsWith(ASSIGNMENT_PREFIX));
  if (entries.includes(OWN_ENTRY)) return OWN_ENTRY;
  const savedAt = (/** @type {string} */ entry) => Number(localStorage.getItem(entry)?.match(/"saved":(\d+)/)?.[1] ?? 0);
  return entries.sort((a, b) => savedAt(a) - savedAt(b)).at(-1);
}

/** @param {string} entry */
function setAside(entry) {
  localStorage.setItem(entry.replace(":work:", ":unread:"), localStorage.getItem(entry) ?? "");
  tell("This browser holds work that this page cannot read. It has been set aside, and the page starts empty.", { stays: true });
}

export function restore() {
  /** @type {string | undefined} */
  let entry;
  try {
    entry = entryToRestore();
    if (entry) Object.assign(work, readEntry(entry));
    if (entry && entry !== OWN_ENTRY) {
      saveFiles();
      tell("This page has been published again. Your work from the earlier one is here.");
    }
  } catch {
    if (entry) setAside(entry);
  }
  announce("restored");
}

// Only what the student does is saved: an echo of another tab's work could overtake it.
on(["edited", "opened"], saveWork);

// Another tab of this page must not be overwritten with what this one has.
addEventListener("storage", ({ key, newValue }) => {
  if (newValue === null || (key !== OWN_ENTRY && key !== filesEntry(OWN_ENTRY))) return;
  const { answers, files } = readEntry(OWN_ENTRY);
  answers.forEach((answer, number) => (answer.tab = work.answers[number].tab));
  if (JSON.stringify([answers, files]) === JSON.stringify([work.answers, work.files])) return;
  Object.assign(work, { answers, files });
  announce("restored");
});

addEventListener("beforeunload", (event) => {
  if (!kept.work && problems.some((_, number) => sourceOf(number))) event.preventDefault();
});
