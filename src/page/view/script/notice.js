// What has just happened, at the foot of the page, and whether anything is still under way.
import { button, element } from "./dom.js";

const SHOWN_FOR_MS = 5000;
let noticeTimer = 0;
let tasksUnderWay = 0;

/** @param {string} message @param {{stays?: boolean}} [options] */
export function tell(message, { stays = false } = {}) {
  clearTimeout(noticeTimer);
  element("#notice").hidden = false;
  element("#notice span").textContent = message;
  if (!stays) noticeTimer = setTimeout(() => (element("#notice").hidden = true), SHOWN_FOR_MS);
}

/** @param {unknown} error */
export const reasonOf = (error) => (error instanceof Error ? error.message : String(error));

/** Does a task, and tells of its failure. @param {string} failure opens that sentence @param {() => Promise<void>} task */
export async function attempt(failure, task) {
  document.body.setAttribute("aria-busy", String(++tasksUnderWay > 0));
  try {
    await task();
  } catch (error) {
    tell(`${failure}: ${reasonOf(error)}.`, { stays: true });
  } finally {
    document.body.setAttribute("aria-busy", String(--tasksUnderWay > 0));
  }
}

button("#notice button").addEventListener("click", () => (element("#notice").hidden = true));
