// Puts what the server has rendered on the screen.
import { otherDrafts, restoreDraft } from "./drafts.js";
import { showTicks } from "./rubric.js";

/**
 * @typedef {{item?: string, search?: string, by_student?: boolean}} Position
 * @typedef {{revision: number, standing: string | null, at: Position, title: string, left: number, total: number, undo: string | null,
 *   notice: string | null, draft: import("./drafts.js").Subject | null, loads: number, list: string, item: string, bar: string}} View
 */

/** @template {Element} T @param {string} selector @param {new () => T} type @returns {T} */
export function element(selector, type) {
  const found = document.querySelector(selector);
  if (!(found instanceof type)) throw new Error(`the page has no ${selector}`);
  return found;
}

/** @param {string} text @param {boolean} [isAlert] */
export function tell(text, isAlert = false) {
  const status = element("#status", HTMLElement);
  status.textContent = text;
  status.className = isAlert ? "alert" : "";
}

let loads = 0;

/** @param {View} view @param {boolean} isSameItem as in the view before */
export function show(view, isSameItem) {
  const focused = document.activeElement?.id ?? "";
  const item = element("#item", HTMLElement);
  document.title = `${view.left} left · ${view.title}`;
  element("#title", HTMLElement).textContent = view.title;
  element("#left", HTMLElement).textContent = view.left ? `${view.left} of ${view.total} left` : "All marked";
  element("#progress", HTMLProgressElement).value = view.total ? 1 - view.left / view.total : 1;
  const undo = element("#undo", HTMLButtonElement);
  undo.disabled = view.undo === null;
  undo.title = view.undo ?? "";

  // All three hold HTML that the server's templates have escaped.
  element("#list", HTMLElement).innerHTML = view.list;
  element("#bar", HTMLElement).innerHTML = view.bar;
  const hasChanged = view.draft && restoreDraft(view.draft);
  element("#drafts", HTMLElement).replaceChildren(...otherDrafts(view.draft));
  fill(item, view.item, view.loads === loads);
  loads = view.loads;
  showTicks();
  document.dispatchEvent(new Event("answer-shown"));
  document.querySelector("#list [aria-current]")?.scrollIntoView({ block: "center" });
  for (const line of item.querySelectorAll("li.graded:not(.graded + *)")) {
    if (line instanceof HTMLElement) line.closest(".pane")?.scrollTo(0, line.offsetTop - 40);
  }
  const staysFocused = focused === "search" || (isSameItem && focused && !["only", "item-points", "item-comment"].includes(focused));
  (document.getElementById(staysFocused ? focused : "item") ?? item).focus({ preventScroll: true });
  if (view.notice) tell(view.notice, true);
  if (hasChanged) tell("This answer or its problem has changed since you typed. Look again before you save.", true);
}

/**
 * A scan that is shown again keeps its page and its zoom, since it often holds the next answer too.
 * @param {HTMLElement} item @param {string} html @param {boolean} hasSameFiles as in the view before
 */
function fill(item, html, hasSameFiles) {
  const old = [...item.children];
  const scans = [...item.querySelectorAll(".scan")];
  item.insertAdjacentHTML("beforeend", html);
  let keepsScan = false;
  for (const scan of [...item.querySelectorAll(".scan")].slice(scans.length)) {
    const same = scans.find((other) => other.getAttribute("data-file") === scan.getAttribute("data-file"));
    if (same && hasSameFiles && move(same, scan)) keepsScan = true;
    else void loadPdf(scan.querySelector("iframe"));
  }
  for (const section of old) {
    for (const frame of section.querySelectorAll("iframe")) URL.revokeObjectURL(frame.src);
    section.remove();
  }
  if (!keepsScan) item.scrollTo(0, 0);
}

/** False in a browser that cannot move a frame without loading it again. @param {Element} kept @param {Element} place */
function move(kept, place) {
  const parent = place.parentElement;
  if (!parent || !("moveBefore" in parent) || typeof parent.moveBefore !== "function") return false;
  const scrolled = kept.querySelector(".pane")?.scrollTop ?? 0;
  parent.moveBefore(kept, place);
  place.remove();
  kept.querySelector(".pane")?.scrollTo(0, scrolled);
  return true;
}

/** From a blob, so that the PDF cannot learn the page's address. @param {HTMLIFrameElement | null} frame */
async function loadPdf(frame) {
  if (!frame?.dataset.pdf) return;
  const response = await fetch(frame.dataset.pdf);
  if (!response.ok) return tell(await response.text(), true);
  const pdf = new Blob([await response.arrayBuffer()], { type: "application/pdf" });
  if (frame.isConnected) frame.src = `${URL.createObjectURL(pdf)}#page=${frame.dataset.page ?? 1}&navpanes=0&view=FitH`;
}
