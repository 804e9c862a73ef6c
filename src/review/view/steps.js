// Each thing that the page asks of the server. One is done at a time.
import { dropDraft, keepDraft, moveDraft } from "./drafts.js";
import { noteTicks } from "./rubric.js";
import { element, show, tell } from "./screen.js";

/** @typedef {import("./screen.js").Position} Position */

/** What this tab shows. The server refuses a decision on an item that has changed since. */
const seen = { revision: 0, standing: "", undo: "", at: /** @type {Position} */ ({ item: sessionStorage.getItem("item") ?? "" }), view: "" };
/** Whom the form's mark would go to. @type {import("./drafts.js").Subject | null} */
let subject = null;
let queue = Promise.resolve();
let waiting = 0;

export const isBusy = () => waiting > 0;

/** @param {string} path @param {object} [body] */
async function request(path, body) {
  const options = body && { method: "POST", body: JSON.stringify({ revision: seen.revision, standing: seen.standing, undo: seen.undo, at: seen.at, ...body }) };
  const response = await fetch(path, options).catch(() => {
    throw new Error("nerode review is not running. Start it again, and use its new address");
  });
  if (!response.ok) throw new Error(await response.text());
  return response;
}

/** @param {string} failure how a refusal's reason is opened @param {() => Promise<void>} step */
function inTurn(failure, step) {
  document.body.ariaBusy = String(++waiting > 0);
  queue = queue.then(step).catch(async (/** @type {Error} */ error) => {
    await display(seen.at, { onlyIfChanged: true }).catch(() => {});
    tell(`${failure}: ${error.message}.`, true);
  }).finally(() => (document.body.ariaBusy = String(--waiting > 0)));
}

/** @param {Position} position */
async function display(position, { onlyIfChanged = false, takesTyping = false } = {}) {
  const at = { by_student: seen.at.by_student, ...position, search: element("#search", HTMLInputElement).value };
  const text = await (await request("view", { at })).text();
  if (onlyIfChanged && text === seen.view) return;
  const view = JSON.parse(text);
  const isSameItem = view.draft ? view.draft.key === subject?.key : view.at.item === seen.at.item;
  if (takesTyping && subject && view.draft) moveDraft(subject.key, view.draft);
  subject = view.draft;
  Object.assign(seen, { revision: view.revision, standing: view.standing, undo: view.undo, at: view.at, view: text });
  sessionStorage.setItem("item", view.at.item);
  show(view, isSameItem);
}

/** @param {Position} position */
export const go = (position) => inTurn("Not shown", () => display(position));

/** To the same answer, for the group or for its student only. @param {Position} position */
export const goWithTyping = (position) => inTurn("Not shown", () => display(position, { takesTyping: true }));

export const noteTyping = () => subject && keepDraft(subject);

/** Takes in a new search, or what another tab or an editor has changed. */
export const refresh = () => inTurn("Not shown", () => display(seen.at, { onlyIfChanged: true }));

/** @param {string} path `decide`, `undo` or `reopen` @param {object} [body] */
export const change = (path, body = {}) => inTurn("Not saved", async () => {
  const changed = await (await request(path, body)).json();
  if (path === "decide" && subject && !changed.new_item) {
    dropDraft(subject.key);
    subject = null;
  }
  tell(changed.is_slow ? `${changed.message} Grading the class again…` : changed.message);
  await display(changed.next);
  if (changed.is_slow) tell(changed.message);
  if (changed.new_item) {
    noteTicks(changed.new_item);
    noteTyping();
  }
});

/** @param {string} path @param {string} name */
export const download = (path, name) => inTurn("Not downloaded", async () => {
  tell(`Grading the class again for ${name}…`);
  const link = document.createElement("a");
  link.href = URL.createObjectURL(await (await request(path)).blob());
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
  await display(seen.at);
  tell(`Downloaded ${name}.`);
});
