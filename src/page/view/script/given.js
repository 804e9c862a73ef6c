// The machines that a problem gives: as diagrams, as tables, or enlarged.
import { element, find } from "./dom.js";
import { on, work } from "./work.js";

/** Below this share of its size a diagram is hard to read, so it scrolls instead. */
const LEAST_SCALE = 0.75;

const givenSections = [...element("#given").children];
const enlarged = find("#enlarged", HTMLDialogElement);

function showGiven() {
  givenSections.forEach((section, number) => section.toggleAttribute("hidden", number !== work.open));
  element("#given").hidden = givenSections[work.open].children.length === 0;
}

for (const diagram of document.querySelectorAll("#given svg")) {
  if (!(diagram instanceof SVGSVGElement)) continue;
  const { width, height } = diagram.viewBox.baseVal;
  Object.assign(diagram.style, { minWidth: `${width * LEAST_SCALE}px`, minHeight: `${height * LEAST_SCALE}px` });
}

element("#given").addEventListener("click", ({ target }) => {
  if (!(target instanceof HTMLButtonElement)) return;
  const [diagram, table] = target.closest("figure")?.querySelectorAll(".view") ?? [];
  if (target.dataset.view === "table") {
    target.ariaPressed = String(diagram.toggleAttribute("hidden"));
    table.toggleAttribute("hidden");
  } else {
    element("#enlarged div").replaceChildren(...[diagram, table].map((view) => view.children[0].cloneNode(true)));
    enlarged.showModal();
  }
});
on(["opened"], showGiven);
