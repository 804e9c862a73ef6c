// Changes to a drawing. A state's key is its number, and an arrow's is such as `0-1`.
import { itemsOf } from "./labels.js";

/** @import {Arrow, Drawing, Point} from "./types.js" */

/** How near a state may come to the top and the left. */
const EDGE = 60;
const SPACING = 140;

/** @param {Arrow} arrow */
export const arrowKey = ({ from, to }) => `${from}-${to}`;

/** @param {Drawing} drawing @param {string} key */
export const arrowWithKey = (drawing, key) => drawing.arrows.find((arrow) => arrowKey(arrow) === key);

/** @param {Drawing} drawing @param {string} key */
export const stateWithKey = (drawing, key) => (/^\d+$/.test(key) ? drawing.states.at(Number(key)) : undefined);

/** Neither spaces round brackets and commas, nor the order in a set, make another name. @param {string} name */
function plainName(name) {
  const tight = name.replaceAll(/\s*([,()[\]{}⟨⟩])\s*/g, "$1").replaceAll(/[∅Ø]/g, "{}");
  return tight.replace(/^\{(.*)\}$/, (_, members) => `{${itemsOf(members).sort()}}`);
}

/** @param {Drawing} drawing @param {string} name @returns {number} -1 if there is none */
export function stateCalled({ states }, name) {
  const exactly = states.findIndex((state) => state.name === name);
  return exactly >= 0 ? exactly : states.findIndex((state) => plainName(state.name) === plainName(name));
}

/** @param {Point} state @param {Point} place */
export function moveState(state, { x, y }) {
  state.x = Math.max(EDGE, Math.round(x));
  state.y = Math.max(EDGE, Math.round(y));
}

/** The first free place in rows of this width. @param {Drawing} drawing @param {number} width */
export function freePlace(drawing, width) {
  const columns = Math.max(2, Math.floor((width - 20) / SPACING));
  for (let cell = 0; ; cell++) {
    const place = { x: 90 + (cell % columns) * SPACING, y: 110 + Math.floor(cell / columns) * SPACING };
    if (drawing.states.every(({ x, y }) => Math.hypot(x - place.x, y - place.y) > 0.7 * SPACING)) return place;
  }
}

/** The first state is the start. @param {Drawing} drawing @param {Point} place @param {string} [name] @returns {number} its number */
export function addState(drawing, place, name) {
  let count = 0;
  while (stateCalled(drawing, `q${count}`) >= 0) count++;
  const state = { name: name ?? `q${count}`, x: 0, y: 0, start: drawing.states.length === 0, accepting: false };
  moveState(state, place);
  return drawing.states.push(state) - 1;
}

/** Why a state cannot have this name, if it cannot. @param {Drawing} drawing @param {number} number @param {string} name */
export function objectionTo(drawing, number, name) {
  if (name === "") return "A state needs a name.";
  return [-1, number].includes(stateCalled(drawing, name)) ? undefined : `Another state is called ${name}.`;
}

/** The arrow between two states, which is added if it is new. @param {Drawing} drawing @param {number} from @param {number} to */
export function arrowBetween(drawing, from, to) {
  const arrow = arrowWithKey(drawing, `${from}-${to}`) ?? { from, to, parts: [] };
  if (!drawing.arrows.includes(arrow)) drawing.arrows.push(arrow);
  return arrow;
}

/** Removes an arrow, or a state with its arrows. @param {Drawing} drawing @param {string} key */
export function removePart(drawing, key) {
  drawing.arrows = drawing.arrows.filter((arrow) => arrowKey(arrow) !== key);
  if (!stateWithKey(drawing, key)) return;
  const gone = Number(key);
  drawing.states.splice(gone, 1);
  drawing.arrows = drawing.arrows.filter(({ from, to }) => from !== gone && to !== gone);
  for (const arrow of drawing.arrows) {
    if (arrow.from > gone) arrow.from--;
    if (arrow.to > gone) arrow.to--;
  }
}

/** Gives an arrow other ends. It joins the arrow that has them. @param {Drawing} drawing @param {Arrow} arrow @param {number} from @param {number} to */
export function reattach(drawing, arrow, from, to) {
  removePart(drawing, arrowKey(arrow));
  const joined = arrowBetween(drawing, from, to);
  joined.parts = [...new Set([...joined.parts, ...arrow.parts])];
  return joined;
}

/** Lets a state's moves on one part of a label lead to just these states. @param {Drawing} drawing @param {number} from @param {string} part @param {number[]} targets */
export function setTargets(drawing, from, part, targets) {
  for (const arrow of drawing.arrows.filter((arrow) => arrow.from === from && arrow.parts.includes(part))) {
    if (targets.includes(arrow.to)) continue;
    arrow.parts = arrow.parts.filter((other) => other !== part);
    if (arrow.parts.length === 0) removePart(drawing, arrowKey(arrow));
  }
  for (const to of targets) {
    const { parts } = arrowBetween(drawing, from, to);
    if (!parts.includes(part)) parts.push(part);
  }
}
