// Lists as they are typed in a field. What a label means is for the engine to say.
import { openProblem } from "./work.js";

/** Cuts at the commas outside brackets, so that `{p,q}` and `(0,1)` stay whole. @param {string} text @param {string[]} [symbols] these are no brackets */
export function itemsOf(text, symbols = []) {
  const items = [""];
  let depth = 0;
  for (const character of text) {
    if ("([{".includes(character) && !symbols.includes(character)) depth++;
    if (")]}".includes(character) && depth > 0) depth--;
    if (character === "," && depth === 0) items.push("");
    else items[items.length - 1] += character;
  }
  return [...new Set(items.map((item) => item.trim()).filter((item) => item !== ""))];
}

/** The list as it is shown, if all its items are known, whatever commas they hold. @param {string} text @param {string[]} known */
export function knownItemsOf(text, known) {
  const items = known.includes(text.trim()) ? [text.trim()] : text.trim().split(", ");
  return items.every((item) => known.includes(item)) ? [...new Set(items)] : undefined;
}

/** @param {string} part */
export const spelt = (part) => part || (openProblem().alphabet.includes("ε") ? "λ" : "ε");

/** @param {string[]} parts */
export const labelOf = (parts) => parts.map(spelt).join(", ");

/** @param {string} label */
export function partsOf(label) {
  const { alphabet } = openProblem();
  const items = knownItemsOf(label, [...alphabet, spelt("")]) ?? itemsOf(label, alphabet);
  return items.map((item) => (item === spelt("") ? "" : item));
}
