// The tab Files: what became of each file.
import { element, make } from "./dom.js";
import { isFrom, lacksProblem, nameForOpenProblem, setFiles, useForOpenProblem } from "./files.js";
import { attempt } from "./notice.js";
import { holdsAnswer, idsOf, on, openProblem, problems, results, work } from "./work.js";

/** @import {NamedBytes} from "./types.js" */

/** A button that names a file for the open problem, unless another has that name. @param {NamedBytes} file */
function renamerOf(file) {
  const rename = () => attempt("Not checked", () => useForOpenProblem(file));
  const isTaken = work.files.some((other) => other.name === nameForOpenProblem(file));
  return isTaken ? "" : make("button", { type: "button", onclick: rename }, `Use for ${openProblem().id}`);
}

/** @param {NamedBytes} file */
function listItemOf(file) {
  const { name } = file;
  const served = [...problems.keys()].filter((number) => holdsAnswer(number, "files") && isFrom(results.ofFiles[number].file, name));
  const passedOver = results.notGraded.filter((other) => isFrom(other.file, name));
  const lines = passedOver.map((other) => `${other.file === name ? "Not graded" : other.file.slice(name.length + 1)}: ${other.reason}`);
  if (served.length > 0) lines.unshift(`For ${idsOf(served)}`);
  const item = make("li", {}, make("span", {}, make("b", {}, name), make("small", {}, lines.join("\n"))));
  if (lacksProblem(name)) item.append(renamerOf(file));
  const remove = () => attempt("Not checked", () => setFiles(work.files.filter((other) => other !== file), []));
  item.append(make("button", { type: "button", ariaLabel: `Remove ${name}`, onclick: remove }, "Remove"));
  return item;
}

function showFiles() {
  const shown = results.ofFiles.at(work.open);
  element("#well").hidden = work.files.length > 0;
  element("#file-list").replaceChildren(...work.files.map(listItemOf));
  element("#piece").innerHTML = shown?.piece_html ?? "";
  element("#edit-as-drawing").hidden = !(shown?.is_automaton && openProblem().can_be_drawn);
  element("#edit-as-text").hidden = !shown?.is_whole_file;
}

on(["opened", "filed"], showFiles);
