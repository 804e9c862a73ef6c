// Keeps the work in the browser's store, and says so where that cannot be done.
import { element } from "./dom.js";
import { tell } from "./notice.js";
import { announce, facts, on, problems, sourceOf, work } from "./work.js";

/** @import {Answer, NamedBytes, Stored} from "./types.js" */

const STORED_VERSION = 1;
const ENTRY_PREFIX = "nerode:work:";
const OWN_ENTRY = ENTRY_PREFIX + facts.edition;
/** So many characters of the store are kept free of files, for what is drawn and typed. */
const ROOM_FOR_WORK = 200_000;
const NOTHING_KEPT = "This browser stores nothing for this page, so your work is gone when you close it. Download your answers before you leave.";

const kept = {
  work: true,
  /** The dropped files that do not fit into the store. */
  tooLarge: /** @type {NamedBytes[]} */ ([]),
};

/** Files are apart, so that they are not written again at every key. @param {string} entry */
const filesEntry = (entry) => entry.replace(":work:", ":files:");

/** Returns whether it was stored. @param {string} entry @param {unknown} value */
function store(entry, value) {
  try {
    localStorage.setItem(entry, JSON.stringify(value));
    return true;
  } catch {
    return false;
  }
}

const namesNotKept = () => kept.tooLarge.map(({ name }) => name);

function showWhatIsNotKept() {
  const ofFiles = `This browser cannot store ${namesNotKept().join(", ")}, which is too large. Add it again next time. All else is kept.`;
  element("#not-kept").hidden = kept.work && kept.tooLarge.length === 0;
  element("#not-kept").textContent = kept.work ? ofFiles : NOTHING_KEPT;
}

/** The largest files are left out until the rest fit. */
export function saveFiles() {
  const bySize = [...work.files].sort((a, b) => a.base64.length - b.base64.length);
  const isReserved = store("nerode:room", " ".repeat(ROOM_FOR_WORK));
  const fitting = () => work.files.filter((file) => bySize.includes(file));
  while (!store(filesEntry(OWN_ENTRY), fitting()) && bySize.length > 0) bySize.pop();
  if (isReserved) localStorage.removeItem("nerode:room");
  kept.tooLarge = work.files.filter((file) => !bySize.includes(file));
}

/** @param {number[]} numbers */
const asStored = (numbers) => ({
  version: STORED_VERSION,
  title: document.title,
  open: work.open,
  format: work.format,
  answers: numbers.map((number) => ({ id: problems[number].id, traits: problems[number].traits, answer: work.answers[number] })),
});

export function saveWork() {
  kept.work = store(OWN_ENTRY, { ...asStored([...problems.keys()]), cell: work.cell, not_kept: namesNotKept() });
  showWhatIsNotKept();
}

/** Keeps a problem's answer as it is now, in an entry of its own. Returns whether it could. @param {number} number */
export const setAside = (number) => store(`${OWN_ENTRY}:${crypto.getRandomValues(new Uint32Array(1))}`, asStored([number]));

/** @param {Answer} answer */
function isWholeAnswer({ drawing: { states, arrows }, text }) {
  const isText = (/** @type {unknown} */ value) => typeof value === "string";
  return isText(text)
    && states.every(({ name, x, y }) => isText(name) && Number.isFinite(x) && Number.isFinite(y))
    && arrows.every(({ from, to, parts }) => from in states && to in states && parts.every(isText));
}

/** Nothing if it is damaged, or from a newer page. @param {string} entry @returns {Stored | undefined} */
function readEntry(entry) {
  try {
    /** @type {Stored} */
    const stored = { ...JSON.parse(localStorage.getItem(entry) ?? ""), files: JSON.parse(localStorage.getItem(filesEntry(entry)) ?? "[]") };
    const isWhole = stored.answers.every(({ traits, answer }) => Array.isArray(traits) && isWholeAnswer(answer))
      && stored.files.every(({ name, base64 }) => typeof name === "string" && typeof base64 === "string");
    return stored.version === STORED_VERSION && isWhole ? stored : undefined;
  } catch {
    return undefined;
  }
}

/** The work of other pages in this browser, and what this page has set aside. */
export function otherEntries() {
  try {
    const entries = Object.keys(localStorage).filter((entry) => entry.startsWith(ENTRY_PREFIX) && entry !== OWN_ENTRY);
    return entries.flatMap((entry) => readEntry(entry) ?? []);
  } catch {
    return [];
  }
}

function restoreOwnEntry() {
  const stored = readEntry(OWN_ENTRY);
  if (stored?.answers.length === problems.length) {
    const { open, format, files, answers, cell, not_kept } = stored;
    Object.assign(work, { open: open in problems ? open : 0, format, files, cell, answers: answers.map(({ answer }) => answer) });
    if (not_kept?.length) tell(`This browser could not store ${not_kept.join(", ")}. Add it again.`, { stays: true });
  } else if (localStorage.getItem(OWN_ENTRY) !== null) {
    for (const entry of [OWN_ENTRY, filesEntry(OWN_ENTRY)]) {
      localStorage.setItem(`nerode:unread:${Date.now()}:${entry}`, localStorage.getItem(entry) ?? "");
      localStorage.removeItem(entry);
    }
    tell("This browser holds work that this page cannot read. It has been set aside, and the page starts empty.", { stays: true });
  }
}

export function restore() {
  try {
    restoreOwnEntry();
  } catch {
    // There is no store, which the first attempt to save will tell.
  }
}

// Only what the student does is saved: an echo of another tab's work could overtake it.
on(["edited", "opened", "typing"], saveWork);

// Another tab of this page must not be overwritten with what this one has.
addEventListener("storage", ({ key, newValue }) => {
  if (newValue === null || (key !== OWN_ENTRY && key !== filesEntry(OWN_ENTRY))) return;
  const stored = readEntry(OWN_ENTRY);
  if (stored?.answers.length !== problems.length) return;
  const files = [...stored.files, ...kept.tooLarge.filter(({ name }) => stored.files.every((file) => file.name !== name))];
  const answers = stored.answers.map(({ answer }, number) => ({ ...answer, tab: work.answers[number].tab }));
  if (JSON.stringify([answers, files]) === JSON.stringify([work.answers, work.files])) return;
  Object.assign(work, { answers, files });
  announce("restored");
});

addEventListener("beforeunload", (event) => {
  if (!kept.work && problems.some((_, number) => sourceOf(number))) event.preventDefault();
});
