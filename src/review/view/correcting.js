// The student's editor beside a picture, to correct its tracing or to type what it shows.
import { element } from "./screen.js";

/** @typedef {{problem: number, text: string, choice: {file: string, line: number | null}}} Opening */

export const correcting = element("#correcting", HTMLDialogElement);

/**
 * The editor keeps what was typed in it, until it is opened for another answer.
 * @param {string} json an Opening @param {(choice: object) => void} grade
 */
export function openEditor(json, grade) {
  if (correcting.querySelector(":scope > iframe")?.getAttribute("data-opening") !== json) {
    /** @type {Opening} */
    const { choice } = JSON.parse(json);
    const frame = Object.assign(document.createElement("iframe"), { src: "editor", title: "The editor", onload: () => frame.focus() });
    frame.dataset.opening = json;
    frame.addEventListener("answer", (event) => {
      correcting.close();
      grade({ ...choice, answer: /** @type {CustomEvent<string>} */ (event).detail });
    });
    correcting.querySelector(":scope > iframe")?.remove();
    correcting.append(frame);
  }
  const shown = [...document.querySelectorAll("#item figure.source")];
  element("#shown", HTMLElement).replaceChildren(...shown.map((figure) => figure.cloneNode(true)));
  correcting.showModal();
  element("#correcting > iframe", HTMLIFrameElement).focus();
}
