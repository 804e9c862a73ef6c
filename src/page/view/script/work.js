// The student's work and its results, and who is told when they change.

/** @import {Answer, Asked, NamedBytes, NotGraded, Problem, Shown, Source, Tab, TypedCell} from "./types.js" */

/** @type {{edition: string, problems: Problem[]}} */
export const facts = JSON.parse(document.body.dataset.facts ?? "");
export const problems = facts.problems;

/** The first is open at the start. @param {Problem} problem @returns {Tab[]} */
export function tabsOf({ can_be_drawn, fields }) {
  /** @type {Tab[]} */
  const last = document.body.classList.contains("in-review") ? ["type"] : ["type", "files"];
  if (can_be_drawn) return ["draw", "table", ...last];
  return fields.length > 0 ? ["form", ...last] : last;
}

/** @param {Problem} problem @returns {Answer} */
const blankAnswer = (problem) => ({ drawing: { states: [], arrows: [] }, text: "", preferred: "drawing", tab: tabsOf(problem)[0], changed: 0 });

export const work = {
  /** The number of the problem that is shown. */
  open: 0,
  answers: problems.map(blankAnswer),
  files: /** @type {NamedBytes[]} */ ([]),
  format: "jff",
  /** The cell of the open problem's table that is being typed. It takes effect when it is left. */
  cell: /** @type {TypedCell | undefined} */ (undefined),
};

export const results = {
  /** Of the answer that counts for each problem. A text says why it could not be checked. */
  counting: /** @type {(Shown | string | undefined)[]} */ ([]),
  /** Of the dropped files alone. */
  ofFiles: /** @type {Shown[]} */ ([]),
  notGraded: /** @type {NotGraded[]} */ ([]),
};

/**
 * `opened`: another problem or tab is shown. `edited`: the open problem's answer has changed.
 * `restored`: all work has come from the store. `selected`: the editor's selection has changed.
 * `filed`: the dropped files or their results have. `checked`: the open problem has a new
 * result. `tallied`: another problem has. `typing`: a cell has. `traced`: a picture has been dropped for the open problem.
 * @typedef {"opened" | "edited" | "restored" | "selected" | "filed" | "checked" | "tallied" | "typing" | "traced"} Topic
 */
const topics = new EventTarget();

/** @param {Topic[]} names @param {() => void} listener */
export function on(names, listener) {
  for (const name of names) topics.addEventListener(name, () => listener());
}

/** @param {Topic} name */
export const announce = (name) => topics.dispatchEvent(new Event(name));

/** @param {number[]} numbers */
export const idsOf = (numbers) => numbers.map((number) => problems[number].id).join(", ");

export const openProblem = () => problems[work.open];
export const openAnswer = () => work.answers[work.open];

/** @param {number} number */
export function resultOf(number) {
  const result = results.counting[number];
  return typeof result === "object" ? result : undefined;
}

export const openResult = () => resultOf(work.open);

/** @param {number} number @param {Source} source */
export function holdsAnswer(number, source) {
  const { drawing, text } = work.answers[number];
  if (source === "drawing") return drawing.states.length > 0;
  if (source === "text") return text.trim() !== "";
  return (results.ofFiles[number]?.verdict ?? "missing") !== "missing";
}

/** Those that hold an answer, the one that was changed last first. @param {number} number */
export function sourcesOf(number) {
  /** @type {Set<Source>} */
  const sources = new Set([work.answers[number].preferred, "drawing", "text", "files"]);
  return [...sources].filter((source) => holdsAnswer(number, source));
}

/** The one that counts. @param {number} number */
export const sourceOf = (number) => sourcesOf(number).at(0);

/** An answer as the engine takes it. @param {number} number @param {Source | undefined} source @returns {Asked} */
export function asked(number, source = sourceOf(number)) {
  const { drawing, text } = work.answers[number];
  if (source === "drawing") return { problem: number, work: { drawing } };
  return { problem: number, work: source === "text" ? { text } : "files" };
}

/** Lets this source count for the open problem, now that it has changed. @param {Source} source */
export function prefer(source) {
  Object.assign(openAnswer(), { preferred: source, changed: Date.now() });
  announce("edited");
}
