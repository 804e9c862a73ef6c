// The canvas by mouse, pen and touch.
import { canvas, focusSelection, newState, placeOf } from "./canvas.js";
import { find } from "./dom.js";
import { addState, moveState } from "./drawing.js";
import { edit, editArrow, editState, endGesture, link, openDrawing, select, selectedState, selection } from "./editor.js";
import { bendThrough, distance, radiusOf } from "./geometry.js";
import { addToLabel, toggleLinking, typeInInspector } from "./inspector.js";

/** @import {Point} from "./types.js" */

/** A press that moves less is a tap. */
const LEAST_DRAG = 6;
const DOUBLE_TAP_MS = 400;

/**
 * The press that is under way. `grip` is from the pointer to a state's centre.
 * @type {{on: "sheet" | "state" | "arrow" | "handle", pointer: number, start: Point, grip: Point, hasMoved: boolean} | undefined}
 */
let press;
/** @type {{time: number, place: Point, key: string} | undefined} */
let lastTap;

/** The topmost, or -1. @param {Point} place @param {number} slack */
function stateAt(place, slack) {
  return openDrawing().states.map((state) => distance(state, place) <= radiusOf(state) + slack).lastIndexOf(true);
}

/** @param {Point} [place] */
function showPulledArrow(place) {
  const from = selectedState();
  find("#pulled", SVGElement).setAttribute("d", from && place ? `M${from.x} ${from.y}L${place.x} ${place.y}` : "");
}

/** A finger labels by the buttons, since a keyboard would cover the canvas. @param {number} from @param {number} to @param {PointerEvent} event */
function finishArrow(from, to, event) {
  link(from, to);
  if (event.pointerType !== "touch") addToLabel();
}

/** @param {PointerEvent} event */
function startPress(event) {
  if (!event.isPrimary || event.button !== 0 || !(event.target instanceof Element)) return;
  const place = placeOf(event);
  const number = stateAt(place, 0);
  // Arrows are drawn over the states, but must not take their presses.
  const key = number >= 0 ? String(number) : event.target.closest("[data-k]")?.getAttribute("data-k") ?? "";
  if (selection.linkFrom !== undefined && number >= 0) return finishArrow(selection.linkFrom, number, event);
  const isOnHandle = event.target.closest("#handle") !== null && key !== selection.key;
  if (!isOnHandle) select(key);
  focusSelection();
  const state = selectedState();
  const grip = state ? { x: state.x - place.x, y: state.y - place.y } : place;
  press = { on: key === "" ? "sheet" : "arrow", pointer: event.pointerId, start: place, grip, hasMoved: false };
  if (state) press.on = isOnHandle || event.shiftKey ? "handle" : "state";
  canvas.setPointerCapture(event.pointerId);
}

/** @param {PointerEvent} event */
function continuePress(event) {
  if (press?.pointer !== event.pointerId) return;
  const { grip } = press;
  const place = placeOf(event);
  press.hasMoved ||= distance(place, press.start) > LEAST_DRAG;
  if (!press.hasMoved) return;
  if (press.on === "handle") showPulledArrow(place);
  if (press.on === "state") editState((state) => moveState(state, { x: place.x + grip.x, y: place.y + grip.y }), "drag");
  if (press.on === "arrow") editArrow((arrow, drawing) => (arrow.bend = bendThrough(arrow, drawing, place)), "drag");
}

/** An arrow that is let go well clear of every state gets a new one. @param {PointerEvent} event */
function dropArrow(event) {
  const [from, place] = [Number(selection.key), placeOf(event)];
  const target = stateAt(place, 12);
  if (target >= 0) return finishArrow(from, target, event);
  const isOnSheet = canvas.contains(document.elementFromPoint(event.clientX, event.clientY));
  if (isOnSheet && stateAt(place, 45) < 0) finishArrow(from, edit((drawing) => addState(drawing, place)), event);
}

/** Not every browser tells of a double tap. @param {PointerEvent} event */
function tap(event) {
  const [earlier, place] = [lastTap, placeOf(event)];
  lastTap = { time: event.timeStamp, place, key: selection.key };
  const isDouble = earlier?.key === selection.key && event.timeStamp - earlier.time < DOUBLE_TAP_MS && distance(place, earlier.place) < 30;
  if (!isDouble) return;
  lastTap = undefined;
  if (selection.key === "") {
    newState(place);
    focusSelection();
  } else {
    typeInInspector();
  }
}

/** @param {PointerEvent} event */
function endPress(event) {
  if (press?.pointer !== event.pointerId) return;
  const { on, hasMoved } = press;
  press = undefined;
  showPulledArrow();
  endGesture();
  if (event.type === "pointercancel") return;
  if (on === "handle" && hasMoved) dropArrow(event);
  else if (on === "handle") toggleLinking();
  else if (!hasMoved) tap(event);
}

canvas.addEventListener("pointerdown", startPress);
canvas.addEventListener("pointermove", continuePress);
canvas.addEventListener("pointerup", endPress);
canvas.addEventListener("pointercancel", endPress);
// The focus has been given already, and the browser would move it.
canvas.addEventListener("mousedown", (event) => event.preventDefault());
// A finger on the bare sheet scrolls, and on anything else it drags.
canvas.addEventListener("touchstart", (event) => {
  if (press?.on !== "sheet" && event.touches.length === 1) event.preventDefault();
}, { passive: false });
