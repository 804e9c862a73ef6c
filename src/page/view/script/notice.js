// What has just happened, at the foot of the page, and whether anything is still under way.
import { button, element } from "./dom.js";

const SHOWN_FOR_MS = 5000;
let noticeTimer = 0;
let tasksUnderWay = 0;

const dismiss = () => (element("#notice").hidden = true);

/** @param {string} message @param {{stays?: boolean, takeBack?: () => void}} [options] */
export function tell(message, { stays = false, takeBack } = {}) {
  clearTimeout(noticeTimer);
  button("#take-back").hidden = !takeBack;
  button("#take-back").onclick = () => {
    dismiss();
    takeBack?.();
  };
  element("#notice").hidden = false;
  element("#notice span").textContent = message;
  if (!stays && !takeBack) noticeTimer = setTimeout(dismiss, SHOWN_FOR_MS);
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

button("#dismiss").addEventListener("click", dismiss);
