// The canvas by keyboard, and undo wherever the drawing is shown.
import { canvas, focusSelection, newState, revealSelection } from "./canvas.js";
import { button, find } from "./dom.js";
import { moveState } from "./drawing.js";
import { editArrow, editState, link, openDrawing, redo, removeSelected, select, selectedState, selection, toggleMark, undo } from "./editor.js";
import { shapesOf } from "./geometry.js";
import { addToLabel, toggleLinking, typeInInspector } from "./inspector.js";
import { openAnswer } from "./work.js";

const KEY_STEP = 20;

/** @param {number} right @param {number} down */
function nudge(right, down) {
  const { length } = openDrawing().states;
  if (selection.linkFrom !== undefined) {
    return select(String((Number(selection.key) + right + down + length) % length), selection.linkFrom);
  }
  editState((state) => moveState(state, { x: state.x + right * KEY_STEP, y: state.y + down * KEY_STEP }), "nudge");
  editArrow((arrow, drawing) => {
    const step = arrow.from === arrow.to ? Math.PI / 4 : KEY_STEP / 2;
    arrow.bend = shapesOf(drawing)[drawing.arrows.indexOf(arrow)].bend + (right - down) * step;
  }, "nudge");
  revealSelection();
}

function enter() {
  if (selection.linkFrom !== undefined && selectedState()) {
    link(selection.linkFrom, Number(selection.key));
    addToLabel();
  } else if (selection.key !== "") {
    typeInInspector();
  }
}

/** @type {Map<string, () => void>} */
const CANVAS_KEYS = new Map(Object.entries({
  n: () => newState(),
  a: toggleLinking,
  s: () => toggleMark("start"),
  f: () => toggleMark("accepting"),
  enter,
  " ": enter,
  f2: enter,
  delete: removeSelected,
  backspace: removeSelected,
  escape: () => select(selection.linkFrom === undefined ? "" : String(selection.linkFrom)),
  arrowleft: () => nudge(-1, 0),
  arrowright: () => nudge(1, 0),
  arrowup: () => nudge(0, -1),
  arrowdown: () => nudge(0, 1),
}));

const hasFocusInField = () => document.activeElement?.matches("input[type=text], input:not([type]), textarea") ?? false;

// On the sheet, since some browsers let any SVG element with a listener take the focus.
canvas.parentElement?.addEventListener("focusin", ({ target }) => {
  const key = target instanceof Element ? target.getAttribute("data-k") : null;
  if (key !== null && key !== selection.key) select(key, key.includes("-") ? undefined : selection.linkFrom);
});

canvas.addEventListener("keydown", (event) => {
  const action = CANVAS_KEYS.get(event.key.toLowerCase());
  if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
  event.preventDefault();
  action();
  if (!hasFocusInField()) focusSelection();
});

document.addEventListener("keydown", (event) => {
  const key = event.key?.toLowerCase();
  const isDrawingShown = ["draw", "table"].includes(openAnswer().tab);
  if (!(event.ctrlKey || event.metaKey) || !["z", "y"].includes(key) || !isDrawingShown || hasFocusInField()) return;
  event.preventDefault();
  const wasOnCanvas = canvas.contains(document.activeElement);
  if (key === "y" || event.shiftKey) redo();
  else undo();
  if (wasOnCanvas) focusSelection();
});

button("#show-keys").addEventListener("click", () => find("#keys", HTMLDialogElement).showModal());
