// Starts the editor in a frame of the marking page, and hands the answer back as text.
import { fitDrawing } from "./canvas.js";
import { unchecked } from "./checking.js";
import { button } from "./dom.js";
import { attempt } from "./notice.js";
import { ask } from "./served.js";
import { finishCell } from "./table.js";
import { announce, asked, on, openAnswer, openProblem, openResult, work } from "./work.js";

/** @type {{problem: number, text: string}} */
const opening = JSON.parse(window.frameElement?.getAttribute("data-opening") ?? "");

const isGraded = () => ["correct", "wrong", "breaks-rules"].includes(openResult()?.verdict ?? "");

async function openEditor() {
  work.open = opening.problem;
  unchecked.clear();
  const answer = openAnswer();
  if (opening.text && openProblem().can_be_drawn) {
    answer.drawing = await ask("draw", { problem: work.open, work: { text: opening.text } }).catch(() => answer.drawing);
  }
  if (answer.drawing.states.length === 0) {
    Object.assign(answer, { text: opening.text, tab: opening.text ? "type" : answer.tab.replace("draw", "table") });
  }
  announce("restored");
  announce("opened");
  announce("edited");
  fitDrawing();
  document.body.ariaBusy = "false";
}

/** What has no verdict is not handed back. */
const handBack = () => attempt("Not graded", async () => {
  finishCell();
  while (unchecked.has(work.open)) await new Promise((resolve) => setTimeout(resolve, 20));
  if (!isGraded()) return;
  const detail = await ask("text", asked(work.open));
  window.frameElement?.dispatchEvent(new CustomEvent("answer", { detail }));
});

on(["checked", "edited"], () => (button("#hand-back").disabled = !isGraded()));
button("#hand-back").addEventListener("click", handBack);
document.addEventListener("keydown", (event) => {
  if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey)) return;
  event.stopPropagation();
  handBack();
}, { capture: true });
attempt("Not opened", openEditor);
