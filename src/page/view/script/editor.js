// What the canvas and the table share: the open drawing, its history, and the selection.
import { button } from "./dom.js";
import { arrowBetween, arrowKey, arrowWithKey, removePart, stateWithKey } from "./drawing.js";
import { announce, on, openAnswer, prefer, problems, work } from "./work.js";

/** @import {Arrow, Drawing, State} from "./types.js" */

const LONGEST_HISTORY = 200;

const histories = problems.map(() => ({ past: /** @type {Drawing[]} */ ([]), future: /** @type {Drawing[]} */ ([]) }));
/** @type {string | undefined} */
let lastGesture;

export const selection = {
  /** Of a state or an arrow, or empty. */
  key: "",
  /** The state from which an arrow waits for its target. */
  linkFrom: /** @type {number | undefined} */ (undefined),
};

export const openDrawing = () => openAnswer().drawing;
export const selectedState = () => stateWithKey(openDrawing(), selection.key);
export const selectedArrow = () => arrowWithKey(openDrawing(), selection.key);

/** @param {string} key @param {number} [linkFrom] */
export function select(key, linkFrom) {
  if (key !== selection.key) endGesture();
  Object.assign(selection, { key, linkFrom });
  announce("selected");
}

export const endGesture = () => (lastGesture = undefined);

/**
 * Changes the open drawing. The changes of one gesture, such as a drag, are undone together.
 * @template T @param {(drawing: Drawing) => T} change @param {string} [gesture]
 */
export function edit(change, gesture) {
  const before = openDrawing();
  const after = structuredClone(before);
  const made = change(after);
  if (JSON.stringify(after) === JSON.stringify(before)) return made;
  const history = histories[work.open];
  if (gesture === undefined || gesture !== lastGesture) history.past = [...history.past.slice(1 - LONGEST_HISTORY), before];
  history.future = [];
  lastGesture = gesture;
  openAnswer().drawing = after;
  prefer("drawing");
  return made;
}

/** @param {(state: State) => void} change @param {string} [gesture] */
export const editState = (change, gesture) => edit((drawing) => {
  const state = stateWithKey(drawing, selection.key);
  if (state) change(state);
}, gesture);

/** @param {(arrow: Arrow, drawing: Drawing) => void} change @param {string} [gesture] */
export const editArrow = (change, gesture) => edit((drawing) => {
  const arrow = arrowWithKey(drawing, selection.key);
  if (arrow) change(arrow, drawing);
}, gesture);

/** @param {"start" | "accepting"} mark */
export const toggleMark = (mark) => editState((state) => (state[mark] = !state[mark]));

/** Selects the arrow between two states, which is added if it is new. @param {number} from @param {number} to */
export function link(from, to) {
  select(arrowKey(edit((drawing) => arrowBetween(drawing, from, to))));
  // Its first label belongs to the same step.
  if (selectedArrow()?.parts.length === 0) lastGesture = "label";
}

export function removeSelected() {
  const { key } = selection;
  select("");
  edit((drawing) => removePart(drawing, key));
}

/** @param {Drawing} other */
export function replaceDrawing(other) {
  select("");
  edit((drawing) => Object.assign(drawing, other));
  prefer("drawing");
}

/** @param {"past" | "future"} from @param {"past" | "future"} to */
function travel(from, to) {
  const history = histories[work.open];
  const drawing = history[from].pop();
  if (!drawing) return;
  endGesture();
  select("");
  history[to].push(openDrawing());
  openAnswer().drawing = drawing;
  prefer("drawing");
}

export const undo = () => travel("past", "future");
export const redo = () => travel("future", "past");

on(["opened", "restored"], () => {
  endGesture();
  select("");
});
on(["opened", "restored", "edited"], () => {
  button("#undo").disabled = histories[work.open].past.length === 0;
  button("#redo").disabled = histories[work.open].future.length === 0;
  button("#clear").disabled = button("#arrange").disabled = openDrawing().states.length === 0;
});
button("#undo").addEventListener("click", undo);
button("#redo").addEventListener("click", redo);
button("#clear").addEventListener("click", () => replaceDrawing({ states: [], arrows: [] }));
