// The shapes of a drawing. The engine routes more carefully, but too late for a dragged state.
import { labelOf } from "./labels.js";

/** @import {Arrow, Drawing, Point, State} from "./types.js" */
/** @typedef {{line: string, head: string, label: Point, bend: number}} Shape */

const CHARACTER_WIDTH = 9;
const LONGEST_NAME = 18;
const LONGEST_LABEL = 40;
/** Routing more arrows would hold up a drag. */
const MOST_ROUTED = 80;
const LOOP_REACH = 58;
/** The better ones come first. */
const BENDS = [0, 24, -24, 50, -50, 75, -75, 105, -105, 140, -140];
const LOOP_ANGLES = [-2, 2, 0, -1, -3, 1, 3, 4].map((eighths) => (eighths * Math.PI) / 4);

/** @param {Point} a @param {Point} b */
export const distance = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);
/** @param {Point} from @param {Point} to */
const angleOf = (from, to) => Math.atan2(to.y - from.y, to.x - from.x);
/** @param {Point} from @param {number} angle @param {number} length */
export const towards = (from, angle, length) => ({ x: from.x + Math.cos(angle) * length, y: from.y + Math.sin(angle) * length });
/** @param {Point} a @param {Point} b @param {number} share */
const between = (a, b, share) => ({ x: a.x + (b.x - a.x) * share, y: a.y + (b.y - a.y) * share });
/** @param {Point[]} points */
const coordinates = (...points) => points.map(({ x, y }) => `${x.toFixed(1)} ${y.toFixed(1)}`).join(" ");

/** @param {State} state */
export function shownName({ name }) {
  const characters = [...name];
  return characters.length > LONGEST_NAME ? `${characters.slice(0, LONGEST_NAME - 1).join("")}…` : name;
}

/** @param {State} state */
export const radiusOf = (state) => Math.max(25, ([...shownName(state)].length * CHARACTER_WIDTH) / 2 + 10);

/** @param {Point} tip @param {number} angle the way that it points */
const headAt = (tip, angle) => `M${coordinates(tip, towards(tip, angle + 0.38, -12), towards(tip, angle - 0.38, -12))}Z`;

/** The start arrow, about a state's centre. @param {number} radius */
export const entryShape = (radius) => ({ line: `M${-radius - 32} 0H${-radius - 6}`, head: headAt({ x: -radius - 1, y: 0 }, 0) });

/** The middle of a label that stands clear of a point. @param {Point} foot @param {number} angle @param {string} label */
function labelBeside(foot, angle, label) {
  const halfWidth = (label.length * CHARACTER_WIDTH) / 2;
  return towards(foot, angle, 5 + Math.abs(Math.cos(angle)) * halfWidth + Math.abs(Math.sin(angle)) * 8);
}

/** @param {Point} from @param {Point} to @param {number} bend */
const controlOf = (from, to, bend) => towards(between(from, to, 0.5), angleOf(from, to) - Math.PI / 2, 2 * bend);

/**
 * The first bend that stays on the sheet, and clear of the other states and of these labels.
 * @param {Arrow} arrow @param {Drawing} drawing @param {Point[]} labels
 */
function freeBend(arrow, { states, arrows }, labels) {
  const [from, to] = [states[arrow.from], states[arrow.to]];
  const hasWayBack = arrows.some((other) => other.from === arrow.to && other.to === arrow.from);
  // Two arrows between the same states each keep to their own left.
  const bends = hasWayBack ? BENDS.filter((bend) => bend > 0) : BENDS;
  const others = states.filter((state) => state !== from && state !== to).map((state) => ({ ...state, reach: radiusOf(state) + 14 }));
  /** @param {(Point & {reach: number})[]} obstacles */
  const avoids = (obstacles) => (/** @type {number} */ bend) => {
    const control = controlOf(from, to, bend);
    for (let share = 0.05; share < 1; share += 0.05) {
      const point = between(between(from, control, share), between(control, to, share), share);
      if (Math.min(point.x, point.y) < 22 || obstacles.some((obstacle) => distance(obstacle, point) < obstacle.reach)) return false;
    }
    return true;
  };
  return bends.find(avoids([...others, ...labels.map((label) => ({ ...label, reach: 16 }))])) ?? bends.find(avoids(others)) ?? bends[0];
}

/** The first direction that no other arrow at the state takes. @param {number} number @param {Drawing} drawing */
function freeLoopAngle(number, { states, arrows }) {
  const state = states[number];
  const taken = state.start ? [Math.PI] : [];
  for (const { from, to } of arrows) {
    if (from !== to && [from, to].includes(number)) taken.push(angleOf(state, states[from === number ? to : from]));
  }
  const room = (/** @type {number} */ angle) => {
    const { x, y } = towards(state, angle, radiusOf(state) + LOOP_REACH);
    return Math.min(x, y) < 0 ? 0 : Math.min(1.1, ...taken.map((other) => Math.acos(Math.cos(other - angle))));
  };
  return LOOP_ANGLES.reduce((best, angle) => (room(angle) > room(best) ? angle : best));
}

/** @param {State} state @param {number} angle @param {string} label @returns {Shape} */
function loopShape(state, angle, label) {
  const radius = radiusOf(state);
  const [first, tip] = [-1, 1].map((side) => towards(state, angle + (side * 11) / radius, radius + 1));
  const [second, third] = [-1, 1].map((side) => towards(towards(state, angle, radius + 48), angle + (side * Math.PI) / 2, 30));
  const line = `M${coordinates(first)}C${coordinates(second, third, between(tip, third, 0.1))}`;
  const head = headAt(tip, angleOf(third, tip) - 0.08);
  return { line, head, label: labelBeside(towards(state, angle, radius + 36), angle, label), bend: angle };
}

/** @param {State} from @param {State} to @param {number} bend @param {string} label @returns {Shape} */
function curveShape(from, to, bend, label) {
  const control = controlOf(from, to, bend);
  const [first, tip] = [from, to].map((state) => towards(state, angleOf(state, control), radiusOf(state) + 1));
  const pull = bend === 0 ? between(first, tip, 0.5) : control;
  const arriving = angleOf(pull, tip);
  const middle = between(between(first, tip, 0.5), pull, 0.5);
  // A straight arrow has its label above it.
  const isOnLeft = bend === 0 ? to.x >= from.x : bend > 0;
  const outwards = angleOf(from, to) + (isOnLeft ? -1 : 1) * (Math.PI / 2);
  const line = `M${coordinates(first)}Q${coordinates(pull, towards(tip, arriving, -6))}`;
  return { line, head: headAt(tip, arriving), label: labelBeside(middle, outwards, label), bend };
}

/** @param {Arrow} arrow */
export function shownLabel({ parts }) {
  const label = labelOf(parts) || "?";
  return label.length > LONGEST_LABEL ? `${label.slice(0, LONGEST_LABEL)}…` : label;
}

/** A shape for each arrow. The shorter ones choose first. @param {Drawing} drawing */
export function shapesOf(drawing) {
  const { states, arrows } = drawing;
  const lengthOf = (/** @type {Arrow} */ { from, to }) => distance(states[from], states[to]);
  /** @type {Shape[]} */
  const shapes = [];
  /** @type {Point[]} */
  const labels = [];
  for (const [number, arrow] of [...arrows.entries()].sort(([, a], [, b]) => lengthOf(a) - lengthOf(b))) {
    const [from, to, label] = [states[arrow.from], states[arrow.to], shownLabel(arrow)];
    if (from === to) shapes[number] = loopShape(from, arrow.bend ?? freeLoopAngle(arrow.from, drawing), label);
    else if (arrows.length > MOST_ROUTED) shapes[number] = curveShape(from, to, arrow.bend ?? BENDS[1], label);
    else shapes[number] = curveShape(from, to, arrow.bend ?? freeBend(arrow, drawing, labels), label);
    labels.push(shapes[number].label);
  }
  return shapes;
}

/** The bend with which an arrow comes near a point. @param {Arrow} arrow @param {Drawing} drawing @param {Point} point */
export function bendThrough(arrow, { states }, point) {
  const [from, to] = [states[arrow.from], states[arrow.to]];
  if (from === to) return angleOf(from, point);
  const bend = distance(from, point) * Math.sin(angleOf(from, to) - angleOf(from, point));
  return Math.abs(bend) < 8 ? 0 : Math.round(bend);
}
