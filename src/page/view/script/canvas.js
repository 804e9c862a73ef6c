// Shows the open drawing as SVG, on a sheet that scrolls and zooms.
import { button, element, fill, find, setAttributes, setText } from "./dom.js";
import { addState, arrowKey, freePlace } from "./drawing.js";
import { edit, openDrawing, select, selectedState, selection } from "./editor.js";
import { entryShape, radiusOf, shapesOf, shownLabel, shownName, towards } from "./geometry.js";
import { labelOf } from "./labels.js";
import { on, openAnswer, openProblem } from "./work.js";

/** @import {Shape} from "./geometry.js" */
/** @import {Arrow, Point, State} from "./types.js" */

/** Room to the right of and below the last state. */
const SHEET_MARGIN = 90;
const [LEAST_ZOOM, LEAST_FITTED_ZOOM, MOST_ZOOM] = [0.3, 0.55, 2];

export const canvas = find("#canvas", SVGSVGElement);
const sheet = element("#sheet");
let zoom = 1;

/** @param {string} markup constant @returns {() => Element} */
const partMaker = (markup) => () => {
  const group = document.createElementNS(canvas.namespaceURI, "g");
  setAttributes(group, { tabindex: 0, role: "button" });
  group.innerHTML = markup;
  return group;
};
const newStateGroup = partMaker('<circle class="halo"/><circle class="body"/><circle/><path/><path class="head"/><text/>');
const newArrowGroup = partMaker('<path class="reach"/><path class="line"/><path class="head"/><text/>');

/** @param {Element} group @param {State} state @param {number} number */
function showState(group, state, number) {
  const [halo, body, ring, line, head, text] = group.children;
  const radius = radiusOf(state);
  const entry = state.start ? entryShape(radius) : { line: "", head: "" };
  const marks = [state.start && "start", state.accepting && "accepting"].filter(Boolean);
  setAttributes(group, { "data-k": number, transform: `translate(${state.x} ${state.y})`, "aria-label": [`State ${state.name}`, ...marks].join(", ") });
  setAttributes(halo, { r: radius + 4 });
  setAttributes(body, { r: radius });
  setAttributes(ring, { r: state.accepting ? radius - 5 : 0 });
  setAttributes(line, { d: entry.line });
  setAttributes(head, { d: entry.head });
  setText(text, shownName(state));
  group.classList.toggle("selected", selection.key === String(number));
}

/** @param {Element} group @param {Arrow} arrow @param {Shape} shape */
function showArrow(group, arrow, shape) {
  const [reach, line, head, text] = group.children;
  const { states } = openDrawing();
  setAttributes(group, { "data-k": arrowKey(arrow), "aria-label": `Arrow from ${states[arrow.from].name} to ${states[arrow.to].name} on ${labelOf(arrow.parts) || "nothing"}` });
  setAttributes(reach, { d: shape.line });
  setAttributes(line, { d: shape.line });
  setAttributes(head, { d: shape.head });
  setAttributes(text, shape.label);
  setText(text, shownLabel(arrow));
  group.classList.toggle("unlabelled", arrow.parts.length === 0);
  group.classList.toggle("selected", selection.key === arrowKey(arrow));
}

/** The knob on the selected state, from which an arrow is pulled. */
function showHandle() {
  const state = selection.linkFrom === undefined ? selectedState() : undefined;
  const handle = find("#handle", SVGElement);
  handle.style.display = state ? "" : "none";
  if (!state) return;
  const { x, y } = towards(state, -Math.PI / 5, radiusOf(state) + 15);
  setAttributes(handle, { transform: `translate(${x} ${y})` });
}

function extentOfDrawing() {
  const { states } = openDrawing();
  const most = (/** @type {"x" | "y"} */ axis) => Math.max(1, ...states.map((state) => state[axis] + radiusOf(state) - 25 + SHEET_MARGIN));
  return { x: most("x"), y: most("y") };
}

function showDrawing() {
  if (openAnswer().tab !== "draw") return;
  const { states, arrows } = openDrawing();
  const extent = extentOfDrawing();
  // Scroll bars would change the room, so it is measured from outside them.
  const width = Math.max(extent.x * zoom, sheet.offsetWidth - 2 - (extent.y * zoom > sheet.offsetHeight ? 17 : 0));
  const height = Math.max(extent.y * zoom, sheet.offsetHeight - 2 - (extent.x * zoom > sheet.offsetWidth ? 17 : 0));
  setAttributes(canvas, { width: Math.floor(width), height: Math.floor(height), viewBox: `0 0 ${Math.floor(width) / zoom} ${Math.floor(height) / zoom}` });
  fill(find("#states", SVGElement), states, newStateGroup, showState);
  const shapes = shapesOf(openDrawing());
  fill(find("#arrows", SVGElement), arrows, newArrowGroup, (group, arrow, number) => showArrow(group, arrow, shapes[number]));
  showHandle();
  canvas.classList.toggle("linking", selection.linkFrom !== undefined);
  element("#blank").hidden = states.length > 0;
  element("#from-given").hidden = !openProblem().gives_machine;
}

/** Zooms out until the whole drawing is seen, or as far as fingers can still work. */
export function fitDrawing() {
  const { x, y } = extentOfDrawing();
  const usual = sheet.offsetWidth < 500 ? 0.8 : 1;
  zoom = Math.max(LEAST_FITTED_ZOOM, Math.min(usual, (sheet.offsetWidth - 3) / x, (sheet.offsetHeight - 3) / y));
  showDrawing();
}

/** @param {number} factor */
function zoomBy(factor) {
  zoom = Math.min(MOST_ZOOM, Math.max(LEAST_ZOOM, zoom * factor));
  showDrawing();
}

/** Where in the drawing a pointer is. @param {MouseEvent} event @returns {Point} */
export function placeOf({ clientX, clientY }) {
  const { left, top } = canvas.getBoundingClientRect();
  return { x: (clientX - left) / zoom, y: (clientY - top) / zoom };
}

/** Gives the focus to the selected part, or else to the canvas. */
export function focusSelection() {
  const part = canvas.querySelector(`[data-k="${selection.key}"]`);
  (part instanceof SVGElement ? part : canvas).focus({ preventScroll: true });
}

export const revealSelection = () => canvas.querySelector(".selected")?.scrollIntoView({ block: "nearest", inline: "nearest" });

/** How wide a row of new states may be. */
export const rowWidth = () => (sheet.offsetWidth > 0 ? sheet.offsetWidth / zoom : 600);

/** Adds a state and selects it. @param {Point} [place] */
export function newState(place = freePlace(openDrawing(), rowWidth())) {
  select(String(edit((drawing) => addState(drawing, place))));
  revealSelection();
}

on(["edited", "selected"], showDrawing);
// The tab is shown by a later listener, and only then has a size.
on(["opened"], () => queueMicrotask(fitDrawing));
new ResizeObserver(showDrawing).observe(element("#stage"));
button("#zoom-in").addEventListener("click", () => zoomBy(1.25));
button("#zoom-out").addEventListener("click", () => zoomBy(0.8));
button("#add-state").addEventListener("click", () => newState());
