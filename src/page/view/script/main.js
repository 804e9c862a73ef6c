// Goes from problem to problem, and starts the page.
import "./download.js";
import "./dropping.js";
import "./file_list.js";
import "./given.js";
import "./keyboard.js";
import "./pointer.js";
import "./stepper.js";
import "./tabs.js";
import "./verdict.js";
import { element } from "./dom.js";
import { takeUpEarlierWork } from "./earlier.js";
import { ask } from "./engine.js";
import { restore } from "./storage.js";
import { finishCell } from "./table.js";
import { announce, on, work } from "./work.js";

const problemEntries = [...element("#problems").children];

function showProblem() {
  document.querySelectorAll("#questions section").forEach((question, number) => question.toggleAttribute("hidden", number !== work.open));
  problemEntries.forEach((entry, number) => entry.setAttribute("aria-current", String(number === work.open)));
}

on(["opened"], showProblem);
problemEntries.forEach((entry, number) => entry.addEventListener("click", () => {
  work.open = number;
  announce("opened");
  element("#questions").scrollIntoView({ block: "nearest" });
}));

restore();
takeUpEarlierWork();
announce("restored");
announce("opened");
finishCell();
// The browser compiles each part of the engine on its first use, which should not be the student's.
ask("check", { problem: work.open, work: { text: "start: p\naccept: [p]\ntransitions: {p: {ε: p}}" } }).catch(() => {});
