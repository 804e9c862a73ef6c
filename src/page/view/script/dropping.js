// Files that are dropped or chosen. They are checked together, as `nerode check` checks a folder.
import { button, element, find, make } from "./dom.js";
import { ask } from "./engine.js";
import { attempt, tell } from "./notice.js";
import { saveFiles, saveWork } from "./storage.js";
import { announce, asked, holdsAnswer, on, openAnswer, openProblem, problems, results, sourceOf, work } from "./work.js";

/** @import {NamedBytes} from "./types.js" */
/** @typedef {{name: string, file: File}} Picked */

const MOST_FILES = 500;
const MOST_BYTES = 32 << 20;

const picker = find("#picker", HTMLInputElement);

/** Whether a path is that of a dropped file, or of one in it. @param {string | null | undefined} path @param {string} name */
const isFrom = (path, name) => `${path}/`.normalize().startsWith(`${name}/`.normalize());

/** Gives the files their results. If that fails, they have none. */
async function checkFiles() {
  try {
    const notGraded = await ask("drop", work.files);
    const ofFiles = await Promise.all(problems.map((_, number) => ask("check", asked(number, "files"))));
    Object.assign(results, { notGraded, ofFiles });
  } catch (error) {
    Object.assign(results, { notGraded: [], ofFiles: [] });
    announce("filed");
    throw error;
  }
}

/** Whether one of these files should now count for a problem. @param {string[]} names @param {number} number */
function isAnsweredBy(names, number) {
  const { file, verdict, is_machine } = results.ofFiles[number];
  // A scan or a stray file leaves problems open, and is no reason to put a drawing aside.
  const isStray = results.notGraded.some((other) => other.file === file);
  const saysNothing = verdict === "undecided" && !is_machine && sourceOf(number) !== "files";
  return holdsAnswer(number, "files") && names.some((name) => isFrom(file, name)) && !isStray && !saysNothing;
}

/** @param {NamedBytes[]} files @param {string[]} fresh the names of those that are new */
async function setFiles(files, fresh) {
  work.files = files;
  saveFiles();
  await checkFiles();
  const answered = [...problems.keys()].filter((number) => isAnsweredBy(fresh, number));
  for (const number of answered) Object.assign(work.answers[number], { preferred: "files", tab: "files" });
  saveWork();
  announce("filed");
  if (fresh.length === 0) return;
  if (answered.length > 0 && !answered.includes(work.open)) work.open = answered[0];
  openAnswer().tab = "files";
  announce("opened");
  const ids = answered.map((number) => problems[number].id);
  tell(ids.length > 0 ? `Found ${ids.length > 1 ? "answers" : "an answer"} for ${ids.join(", ")}.` : "No answer was found. The list says why.");
}

/** @param {Picked} picked @returns {Promise<NamedBytes>} */
const readPicked = ({ name, file }) => new Promise((resolve, reject) => {
  const reader = new FileReader();
  reader.onload = () => resolve({ name, base64: String(reader.result).split(";base64,")[1] ?? "" });
  reader.onerror = () => reject(new Error(`${name} cannot be read`));
  reader.readAsDataURL(file);
});

/** A file replaces the one of its name. @param {Picked[]} picked */
async function addFiles(picked) {
  if (picked.length === 0) return;
  const names = picked.map(({ name }) => name);
  const others = work.files.filter(({ name }) => !names.includes(name));
  const sizes = [...picked.map(({ file }) => file.size), ...others.map(({ base64 }) => base64.length * 0.75)];
  if (sizes.length > MOST_FILES || sizes.reduce((a, b) => a + b) > MOST_BYTES) {
    throw new Error(`the page takes up to ${MOST_FILES} files, with ${MOST_BYTES >> 20} MB in all`);
  }
  await setFiles([...others, ...await Promise.all(picked.map(readPicked))], names);
}

/** Collects the files in a dropped file or folder, but not in its hidden folders. @param {FileSystemEntry} entry @param {Picked[]} picked */
async function collect(entry, picked) {
  if (picked.length > MOST_FILES) return;
  if (entry.isFile) {
    const file = await new Promise((resolve, reject) => /** @type {FileSystemFileEntry} */ (entry).file(resolve, reject));
    picked.push({ name: entry.fullPath.slice(1), file });
    return;
  }
  const reader = /** @type {FileSystemDirectoryEntry} */ (entry).createReader();
  for (;;) {
    /** @type {FileSystemEntry[]} */
    const batch = await new Promise((resolve, reject) => reader.readEntries(resolve, reject));
    if (batch.length === 0) return;
    for (const inner of batch.filter(({ name }) => !name.startsWith("."))) await collect(inner, picked);
  }
}

/** @param {DataTransfer} transfer */
async function addDropped(transfer) {
  // The items are gone after the first pause.
  const items = [...transfer.items].map((item) => ({ entry: item.webkitGetAsEntry(), file: item.getAsFile() }));
  /** @type {Picked[]} */
  const picked = [];
  for (const { entry, file } of items) {
    if (entry?.isDirectory) await collect(entry, picked);
    else if (file) picked.push({ name: file.name, file });
  }
  await addFiles(picked);
}

/** Names a file for the open problem. @param {NamedBytes} file */
function useForOpenProblem(file) {
  const name = openProblem().id.replaceAll("/", "_") + (file.name.match(/\.[^./]+$/)?.[0] ?? "");
  const others = work.files.filter((other) => other !== file && other.name !== name);
  attempt("Not checked", () => setFiles([...others, { ...file, name }], [name]));
}

/** @param {NamedBytes} file */
function listItemOf(file) {
  const { name } = file;
  const ids = problems.filter((_, number) => holdsAnswer(number, "files") && isFrom(results.ofFiles[number].file, name)).map(({ id }) => id);
  const passedOver = results.notGraded.filter((other) => isFrom(other.file, name));
  const lines = passedOver.map((other) => `${other.file === name ? "Not graded" : other.file.slice(name.length + 1)}: ${other.reason}`);
  if (ids.length > 0) lines.unshift(`For ${ids.join(", ")}`);
  const item = make("li", {}, make("span", {}, make("b", {}, name), make("small", {}, lines.join("\n"))));
  if (passedOver.some((other) => other.lacks_problem && other.file === name)) {
    item.append(make("button", { type: "button", onclick: () => useForOpenProblem(file) }, `Use for ${openProblem().id}`));
  }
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
on(["restored"], () => attempt("Your files were not checked", async () => {
  await checkFiles();
  announce("filed");
}));

for (const opener of ["#add-files", "#choose-files"]) button(opener).addEventListener("click", () => picker.click());
picker.addEventListener("change", () => {
  const picked = [...picker.files ?? []].map((file) => ({ name: file.name, file }));
  picker.value = "";
  attempt("Not checked", () => addFiles(picked));
});

for (const type of /** @type {const} */ (["dragover", "dragleave", "drop"])) {
  document.addEventListener(type, (event) => {
    const transfer = event.dataTransfer;
    if (!transfer?.types.includes("Files")) return;
    event.preventDefault();
    element("#drop-here").hidden = type !== "dragover";
    if (type === "drop") attempt("Not checked", () => addDropped(transfer));
  });
}
