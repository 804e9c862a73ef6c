// The rubric's boxes. The form holds which are ticked, so that a draft keeps that too.

const boxes = () => [...document.querySelectorAll("#rubric input")].filter((box) => box instanceof HTMLInputElement);

/** @param {string} id */
function field(id) {
  const found = document.getElementById(id);
  return found instanceof HTMLInputElement ? found : null;
}

/** The names of the items. @returns {string[]} */
export const ticked = () => JSON.parse(field("ticked")?.value ?? "[]");

/** Sets the boxes from the form, and shows what they come to. */
export function showTicks() {
  const [points, held, names] = [field("points"), field("ticked"), ticked()];
  if (!points || !held) return;
  const most = Number(document.getElementById("rubric")?.dataset.most);
  let score = most;
  for (const box of boxes()) {
    box.checked = names.includes(box.value);
    if (box.checked) score += Number(box.dataset.points);
  }
  // With nothing ticked there is no score yet, so that Enter gives no full marks by a slip.
  if (held.value !== held.defaultValue) points.placeholder = names.length ? String(Math.round(100 * Math.min(most, Math.max(0, score))) / 100) : "";
}

/** Takes the boxes into the form. Points that were typed before give way to them. @param {string} [name] of one more to tick */
export function noteTicks(name) {
  const [points, held] = [field("points"), field("ticked")];
  if (!points || !held) return;
  held.value = JSON.stringify(boxes().filter((box) => box.checked || box.value === name).map((box) => box.value));
  points.value = "";
  points.placeholder = points.getAttribute("data-suggested") ?? "";
  showTicks();
}

/** Whether the boxes differ from what is saved. */
export const hasNewTicks = () => field("ticked")?.value !== field("ticked")?.defaultValue;
