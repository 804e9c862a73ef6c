// The dropped files and their results. They are checked together, as `nerode check` checks a folder.
import { ask } from "./engine.js";
import { attempt, tell } from "./notice.js";
import { saveFiles, saveWork } from "./storage.js";
import { announce, asked, holdsAnswer, idsOf, on, openAnswer, openProblem, problems, results, sourceOf, work } from "./work.js";

/** @import {NamedBytes, Shown} from "./types.js" */

/** Whether a path is that of a dropped file, or of one in it. @param {string | null | undefined} path @param {string} name */
export const isFrom = (path, name) => `${path}/`.normalize().startsWith(`${name}/`.normalize());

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

/** What tells one answer from another, wherever it stands in its file. @param {Shown | undefined} shown */
const gistOf = (shown) => `${shown?.verdict} ${shown?.digest} ${shown?.picture_html}`;

/** Whether one of these files should now count for a problem. @param {string[]} names @param {number} number */
function isAnsweredBy(names, number) {
  const { file, verdict, is_machine } = results.ofFiles[number];
  // A scan or a stray file leaves problems open, and is no reason to put a drawing aside.
  const isStray = results.notGraded.some((other) => other.file === file);
  const saysNothing = verdict === "undecided" && !is_machine && sourceOf(number) !== "files";
  return holdsAnswer(number, "files") && names.some((name) => isFrom(file, name)) && !isStray && !saysNothing;
}

/** @param {number} number */
function isRead(number) {
  const { verdict, is_machine } = results.ofFiles[number];
  return is_machine || (verdict !== "undecided" && verdict !== "invalid");
}

/**
 * @param {number[]} found the problems that new files answer
 * @param {number[]} counted those for which the files now count
 * @param {number[]} displaced those for which something else did
 */
function tellOfFinds(found, counted, displaced) {
  const read = found.filter(isRead);
  const unread = found.filter((number) => !isRead(number));
  const lines = found.length > 0 ? [] : ["No answer was found. The list says why."];
  if (read.length > 0) lines.push(`Found ${read.length > 1 ? "answers" : "an answer"} for ${idsOf(read)}.`);
  if (unread.length > 0) lines.push(`For ${idsOf(unread)}, no answer could be read. The result says why.`);
  const unchanged = found.filter((number) => !counted.includes(number));
  if (displaced.length > 0) lines.push(`For ${idsOf(displaced)}, the file now counts. What you drew or typed is kept.`);
  if (unchanged.length > 0) lines.push(`For ${idsOf(unchanged)}, the file says the same as before, so what you drew or typed still counts.`);
  tell(lines.join("\n"), { stays: lines.length > 1 });
}

/** @param {NamedBytes[]} files @param {string[]} fresh the names of those that are new */
export async function setFiles(files, fresh) {
  work.files = files;
  saveFiles();
  saveWork();
  const before = results.ofFiles;
  await checkFiles();
  const screenshot = files.find(({ name }) => name === fresh[0] && fresh.length === 1 && isPicture(name) && lacksProblem(name));
  if (screenshot && nameForOpenProblem(screenshot) !== screenshot.name) return useForOpenProblem(screenshot);
  const found = [...problems.keys()].filter((number) => isAnsweredBy(fresh, number));
  // A document that is dropped again must not undo what was mended on the page.
  const counted = found.filter((number) => sourceOf(number) === "files" || gistOf(before.at(number)) !== gistOf(results.ofFiles[number]));
  const displaced = counted.filter((number) => sourceOf(number) !== "files");
  for (const number of counted) Object.assign(work.answers[number], { preferred: "files", tab: "files", changed: Date.now() });
  saveWork();
  announce("filed");
  if (fresh.length === 0) return;
  if (counted.length > 0 && !counted.includes(work.open)) work.open = counted[0];
  openAnswer().tab = "files";
  announce("opened");
  tellOfFinds(found, counted, displaced);
  const { is_traced, file } = results.ofFiles[work.open];
  if (is_traced && counted.includes(work.open) && isPicture(file ?? "")) announce("traced");
}

/** @param {string} name */
const isPicture = (name) => /\.(png|jpe?g)$/i.test(name);

/** @param {string} name */
export const lacksProblem = (name) => results.notGraded.some((other) => other.lacks_problem && other.file === name);

/** @param {NamedBytes} file */
export const nameForOpenProblem = (file) => openProblem().id.replaceAll("/", "_") + (file.name.match(/\.[^./]+$/)?.[0] ?? "");

/** It replaces a file that has that name already. @param {NamedBytes} file @returns {Promise<void>} */
export function useForOpenProblem(file) {
  const name = nameForOpenProblem(file);
  return setFiles([...work.files.filter((other) => other !== file && other.name !== name), { ...file, name }], [name]);
}

on(["restored"], () => attempt("Not checked", async () => {
  await checkFiles();
  announce("filed");
}));
