// From keys, clicks and forms to steps. A key works the control that has it as its `data-key`.
import { correcting, openEditor } from "./correcting.js";
import { dropDraft } from "./drafts.js";
import { hasNewTicks, noteTicks, ticked } from "./rubric.js";
import { element, tell } from "./screen.js";
import { change, download, go, goWithTyping, isBusy, noteTyping, refresh } from "./steps.js";

/** @param {string} id */
const input = (id) => element(`#${id}`, HTMLInputElement);
const help = element("#help", HTMLDialogElement);
/** Points that were typed too early must not turn the Enter after them into an acceptance. */
let hasLostKey = false;

/** @param {object} action */
const decide = (action) => change("decide", { action });

/** What has been typed goes with any button that gives a mark. @param {{comment?: string | null, [key: string]: unknown}} action */
function withTypedComment(action) {
  if (!("comment" in action) || action.comment) return action;
  const comment = input("comment");
  return { ...action, comment: comment.value === comment.defaultValue ? null : comment.value };
}

/** @param {HTMLFormElement} form */
function submit(form) {
  if (form.id === "mark") {
    const points = input("points");
    if (!points.value.trim() && !points.placeholder) {
      points.focus();
      return tell(`This answer has no score yet. Type its points${form.querySelector("#ticked") ? ", or tick an item" : ""}.`, true);
    }
    const action = { ...JSON.parse(form.dataset.action ?? ""), points: points.value.trim() || null };
    decide(withTypedComment("rubric" in action ? { ...action, rubric: ticked() } : action));
  } else if (form.id === "new-item") {
    decide({ do: "add-item", points: input("item-points").value, comment: input("item-comment").value });
  } else if (form.id === "pick") {
    decide(JSON.parse(element("#picked", HTMLSelectElement).value));
  } else if (form.id === "place") {
    const item = `answer/${element("#problem", HTMLSelectElement).value}/${new FormData(form).get("student")}`;
    go({ ...JSON.parse(form.dataset.position ?? ""), item });
  } else if (form.id === "find") {
    element("#item", HTMLElement).focus();
    press(document.querySelector("#list button:not(.done)") ?? document.querySelector("#list button"));
  }
}

/** @param {Element | null} control */
function press(control) {
  if (control instanceof HTMLButtonElement || (control instanceof HTMLInputElement && control.type === "checkbox")) control.click();
  else if (control instanceof HTMLElement) control.focus();
  // What is typed next goes after an earlier comment.
  if (control === document.querySelector("#comment") && control instanceof HTMLInputElement) control.selectionStart = control.value.length;
}

/** A key outside any field. Returns whether it meant something. @param {string} key */
function shortcut(key) {
  const form = document.querySelector("#mark");
  if (form && /^[\d.,]$/.test(key)) {
    input("points").value = key;
    input("points").focus();
    noteTyping();
  } else if (key === "l") {
    document.body.classList.toggle("large");
    document.querySelector("#item figure")?.scrollIntoView({ block: "nearest" });
  } else if (key === "v") {
    press(document.querySelector(".scan iframe, .scan .pane") ?? document.querySelector(".pane"));
  } else if (key === "Enter" && form instanceof HTMLFormElement && (input("points").value !== input("points").defaultValue || hasNewTicks() || !document.querySelector('[data-key="Enter"]'))) {
    submit(form);
  } else {
    const control = document.querySelector(`[data-key="${CSS.escape(key)}"]`);
    press(control);
    return control !== null;
  }
  return true;
}

/** @param {KeyboardEvent} event @param {HTMLInputElement | HTMLSelectElement} field */
function keyInField(event, field) {
  if (event.key === " " && field.id.endsWith("points")) {
    event.preventDefault();
    press(input(field.id.replace("points", "comment")));
  } else if (event.key === "Enter" && field instanceof HTMLSelectElement) {
    event.preventDefault();
    if (field.form) field.form.requestSubmit();
    else element("#item", HTMLElement).focus();
  }
}

document.addEventListener("keydown", (event) => {
  const { key, target } = event;
  if (event.ctrlKey || event.metaKey || event.altKey || event.isComposing || help.open || correcting.open) return;
  if (key === "Escape") return element("#item", HTMLElement).focus();
  if (key.length > 1 && key !== "Enter") return;
  const isSearching = target === input("search");
  // A key that is held down must not decide about items that nobody has seen.
  const isField = target instanceof HTMLSelectElement || (target instanceof HTMLInputElement && target.type !== "checkbox");
  if (event.repeat && (key === "Enter" || !isField) && !"jk ".includes(key)) return event.preventDefault();
  if (isBusy() && !isSearching) {
    hasLostKey ||= key !== "Enter" && !"jk".includes(key);
    return event.preventDefault();
  }
  if (hasLostKey && key === "Enter") {
    event.preventDefault();
    tell("A key came before the page was ready, and was lost. Nothing was saved; look again.", true);
    hasLostKey = false;
  } else if (isField) {
    keyInField(event, target);
  } else if (!(key === "Enter" && target instanceof Element && target.matches("button, a, summary")) && shortcut(key)) {
    event.preventDefault();
  }
});

document.addEventListener("click", ({ target }) => {
  const button = target instanceof Element ? target.closest("button") : null;
  if (!button || isBusy()) return;
  hasLostKey = false;
  const data = button.dataset;
  if (data.go) go(JSON.parse(data.go));
  else if (data.decide) decide(withTypedComment(JSON.parse(data.decide)));
  else if (data.edit) openEditor(data.edit, (choice) => decide(withTypedComment({ do: "mark", choice, comment: null })));
  else if (data.download) download(data.download, data.name ?? "");
  else if (data.post) change(data.post);
  else if (button.id === "ask") help.showModal();
  else if (data.discard) {
    dropDraft(data.discard);
    button.parentElement?.remove();
  }
});
document.addEventListener("submit", (event) => {
  if (!(event.target instanceof HTMLFormElement) || event.target.method === "dialog") return;
  event.preventDefault();
  if (!isBusy()) submit(event.target);
});
document.addEventListener("change", ({ target }) => {
  if (target instanceof HTMLSelectElement && target.id === "choice") go(JSON.parse(target.value));
  if (target instanceof HTMLInputElement && target.closest("#rubric")) {
    noteTicks();
    noteTyping();
  }
  if (target instanceof HTMLInputElement && target.id === "only") goWithTyping(JSON.parse(target.dataset.go ?? ""));
});
element("#bar", HTMLElement).addEventListener("input", noteTyping);
input("search").addEventListener("input", refresh);
// The editor's answer is for the item as it was shown.
document.addEventListener("visibilitychange", () => document.hidden || correcting.open || refresh());
window.addEventListener("focus", () => correcting.open || refresh());
refresh();
