// Lists as they are typed in a field. What a label means is for the engine to say.

/** Cuts at the commas outside brackets, so that `{p,q}` and `(0,1)` stay whole. @param {string} text */
export function itemsOf(text) {
  const items = [""];
  let depth = 0;
  for (const character of text) {
    if ("([{".includes(character)) depth++;
    if (")]}".includes(character) && depth > 0) depth--;
    if (character === "," && depth === 0) items.push("");
    else items[items.length - 1] += character;
  }
  return [...new Set(items.map((item) => item.trim()).filter((item) => item !== ""))];
}

/** @param {string} text @param {string[]} alphabet */
export function partsOf(text, alphabet) {
  if (alphabet.includes(text.trim())) return [text.trim()];
  return itemsOf(text).map((part) => (part === "ε" && !alphabet.includes(part) ? "" : part));
}

/** @param {string} part */
export const spelt = (part) => (part === "" ? "ε" : part);

/** @param {string[]} parts */
export const labelOf = (parts) => parts.map(spelt).join(", ");
