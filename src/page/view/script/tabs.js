// The ways to answer a problem, and taking an answer from one of them to another.
import { fitDrawing } from "./canvas.js";
import { button, element, setText } from "./dom.js";
import { replaceDrawing } from "./editor.js";
import { ask } from "./engine.js";
import { attempt, tell } from "./notice.js";
import { replaceText } from "./typing.js";
import { announce, asked, holdsAnswer, on, openAnswer, openProblem, openResult, prefer, sourceOf, sourcesOf, tabsOf, work } from "./work.js";

/** @import {Drawing, Source, Tab} from "./types.js" */

/** @type {Record<Tab, Source>} */
const SOURCE_OF_TAB = { draw: "drawing", table: "drawing", form: "text", type: "text", files: "files" };
const SOURCE_IN_WORDS = { drawing: "your drawing", text: "your text", files: "your file" };

const offeredTabs = () => tabsOf(openProblem());

/** @param {Tab} tab */
function openTab(tab) {
  openAnswer().tab = tab;
  announce("opened");
}

function showTabs() {
  const answer = openAnswer();
  if (!offeredTabs().includes(answer.tab)) answer.tab = offeredTabs()[0];
  for (const tab of /** @type {Tab[]} */ (Object.keys(SOURCE_OF_TAB))) {
    const isOpen = tab === answer.tab;
    Object.assign(button(`[data-tab=${tab}]`), { hidden: !offeredTabs().includes(tab), tabIndex: isOpen ? 0 : -1, onclick: () => openTab(tab) });
    button(`[data-tab=${tab}]`).setAttribute("aria-selected", String(isOpen));
    element(`#${tab}`).hidden = !isOpen;
  }
  element("#tools").hidden = SOURCE_OF_TAB[answer.tab] !== "drawing";
}

/** Says which answer counts, where the problem has one that is not in view. */
function showOtherSource() {
  const [here, sources, result] = [SOURCE_OF_TAB[openAnswer().tab], sourcesOf(work.open), openResult()];
  const [counting, other, hasOwn] = [sources[0], sources.find((source) => source !== here), sources.includes(here)];
  element("#other-source").hidden = !other || (!hasOwn && here === "files") || (counting === here && other === "files");
  if (!other) return;
  const alternative = counting === here ? other : here;
  const kept = counting === here ? `, and ${SOURCE_IN_WORDS[other]} is kept` : "";
  const until = counting === here || here === "files" ? "" : ", until you change something here";
  setText(element("#other-source span"), `For ${openProblem().id}, ${SOURCE_IN_WORDS[counting]} counts${kept}${until}.`);
  element("#bring-here").hidden = hasOwn || !{ drawing: result?.is_automaton, text: result?.is_whole_file, files: false }[here];
  Object.assign(button("#use-this"), { hidden: !hasOwn, textContent: `Count ${SOURCE_IN_WORDS[alternative]}`, onclick: () => prefer(alternative) });
}

/** Offers to put back the open problem's answer as it is now. @param {"drawing" | "text"} source which is about to be replaced */
function offerToPutBack(source) {
  const [number, before] = [work.open, openAnswer()[source]];
  const takeBack = () => {
    work.open = number;
    Object.assign(openAnswer(), { [source]: before });
    prefer(source);
    announce("opened");
  };
  if (holdsAnswer(number, source)) tell(`The file has replaced ${SOURCE_IN_WORDS[source]}.`, { takeBack });
}

/** A reply is dropped if another problem has been opened meanwhile. @param {Promise<Drawing>} request */
const takeAsDrawing = (request) => attempt("Not drawn", async () => {
  const number = work.open;
  const drawing = await request;
  if (number !== work.open) return;
  if (SOURCE_OF_TAB[openAnswer().tab] !== "drawing") openTab("draw");
  replaceDrawing(drawing);
  fitDrawing();
});

/** @param {Source | undefined} source */
const takeAsText = (source) => attempt("Not opened", async () => {
  const number = work.open;
  const text = await ask("text", asked(number, source));
  if (number !== work.open) return;
  openTab("type");
  replaceText(text);
});

/** Only the places are taken from the engine, so that the labels stay as they were typed. */
async function arranged() {
  const { states, arrows } = openAnswer().drawing;
  const places = (await ask("arrange", asked(work.open, "drawing"))).states;
  return {
    states: states.map((state, number) => ({ ...state, x: places[number].x, y: places[number].y })),
    arrows: arrows.map(({ from, to, parts }) => ({ from, to, parts })),
  };
}

on(["opened"], showTabs);
on(["opened", "edited", "checked"], showOtherSource);
button("#bring-here").addEventListener("click", () => (SOURCE_OF_TAB[openAnswer().tab] === "text" ? takeAsText(sourceOf(work.open)) : takeAsDrawing(ask("draw", asked(work.open)))));
button("#edit-as-drawing").addEventListener("click", () => {
  offerToPutBack("drawing");
  takeAsDrawing(ask("draw", asked(work.open, "files")));
});
on(["traced"], () => {
  tell("Your picture was traced. Compare this drawing with it, and mend what differs. The tab Files has the picture's own result.", { stays: true });
  offerToPutBack("drawing");
  takeAsDrawing(ask("draw", asked(work.open, "files")));
});
button("#edit-as-text").addEventListener("click", () => {
  offerToPutBack("text");
  takeAsText("files");
});
button("#from-given").addEventListener("click", () => takeAsDrawing(ask("draw_given", work.open)));
button("#arrange").addEventListener("click", () => takeAsDrawing(arranged()));
element("#tabs").addEventListener("keydown", ({ key }) => {
  const by = { ArrowLeft: -1, ArrowRight: 1 }[key];
  if (!by) return;
  const tabs = offeredTabs();
  const next = tabs[(tabs.indexOf(openAnswer().tab) + by + tabs.length) % tabs.length];
  openTab(next);
  button(`[data-tab=${next}]`).focus();
});
