// Marks that have been typed and not saved. Each stays with the work that it was typed for.

/**
 * @typedef {{key: string, title: string, at: import("./screen.js").Position, seen: string}} Subject whom a mark would go to
 * @typedef {{subject: Subject, typed: Record<string, string>}} Draft
 */

/** @type {Map<string, Draft>} */
const drafts = new Map(JSON.parse(sessionStorage.getItem("drafts") ?? "[]"));

const store = () => sessionStorage.setItem("drafts", JSON.stringify([...drafts]));
const fields = () => [...document.querySelectorAll("#points, #comment, #ticked")].filter((field) => field instanceof HTMLInputElement);

/** Notes what the form holds now. @param {Subject} subject */
export function keepDraft(subject) {
  const changed = fields().filter((field) => field.value !== field.defaultValue);
  const typed = Object.fromEntries(changed.map((field) => [field.id, field.value]));
  if (changed.length) drafts.set(subject.key, { subject, typed });
  else drafts.delete(subject.key);
  store();
}

/** @param {string} key */
export function dropDraft(key) {
  drafts.delete(key);
  store();
}

/** For a tick of "Only", which changes whom the same typing is for. @param {string} from @param {Subject} to */
export function moveDraft(from, to) {
  const draft = drafts.get(from);
  if (!draft || drafts.has(to.key)) return;
  drafts.set(to.key, { ...draft, subject: to });
  dropDraft(from);
}

/** Puts it back into the form. Returns whether the work has changed since it was typed. @param {Subject} subject */
export function restoreDraft(subject) {
  const draft = drafts.get(subject.key);
  if (!draft) return false;
  for (const field of fields()) field.value = draft.typed[field.id] ?? field.value;
  const hasChanged = draft.subject.seen !== subject.seen;
  draft.subject = subject;
  store();
  return hasChanged;
}

/** A line for each that is not in the form, with the ways to open it and to drop it. @param {Subject | null} shown */
export function otherDrafts(shown) {
  /** @param {string} label @param {Record<string, string>} data */
  const button = (label, data) => {
    const made = Object.assign(document.createElement("button"), { type: "button", textContent: label });
    Object.assign(made.dataset, data);
    return made;
  };
  return [...drafts.values()].filter(({ subject }) => subject.key !== shown?.key).map(({ subject, typed }) => {
    const line = Object.assign(document.createElement("p"), { className: "alert" });
    const text = `Typed for ${subject.title}, and not saved: ${Object.values(typed).join(" · ")} `;
    line.append(text, button("Open", { go: JSON.stringify(subject.at) }), " ", button("Discard", { discard: subject.key }));
    return line;
  });
}

window.addEventListener("beforeunload", (event) => {
  if (drafts.size) event.preventDefault();
});
