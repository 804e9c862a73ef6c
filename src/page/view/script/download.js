// Gives answers back as files to hand in, and as TikZ.
import { button, element, find, make } from "./dom.js";
import { ask } from "./engine.js";
import { attempt, tell } from "./notice.js";
import { saveWork } from "./storage.js";
import { asked, idsOf, on, problems, resultOf, sourceOf, work } from "./work.js";

/** @import {NamedBytes} from "./types.js" */

const formatField = find("#format", HTMLSelectElement);

/** @param {NamedBytes} file */
function saveToDisk({ name, base64 }) {
  const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
  // With a type of text, a browser might add an extension of its own.
  const href = URL.createObjectURL(new Blob([bytes], { type: "application/octet-stream" }));
  make("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** @param {number[]} numbers */
const download = (numbers) => attempt("Nothing was downloaded", async () => {
  const answered = numbers.filter((number) => sourceOf(number));
  const { file, notes, clashes } = await ask("download", { answers: answered.map((number) => asked(number)), format: formatField.value });
  saveToDisk(file);
  const unanswered = numbers.filter((number) => !answered.includes(number));
  const notRight = answered.filter((number) => resultOf(number)?.verdict !== "correct");
  if (unanswered.length > 0) notes.push(`It has no answer for ${idsOf(unanswered)}.`);
  if (notRight.length > 0) notes.push(`Not yet found right: ${idsOf(notRight)}.`);
  const advice = clashes.length > 0 ? "Do not hand it in yet:" : "Hand it in under that name.";
  tell([`Downloaded ${file.name}. ${advice}`, ...clashes, ...notes].join("\n"), { stays: notes.length + clashes.length > 0 });
});

async function copyTikz() {
  const code = find("#tikz textarea", HTMLTextAreaElement);
  code.value = await ask("tikz", asked(work.open));
  find("#tikz", HTMLDialogElement).showModal();
  code.focus();
  code.select();
  code.scrollTo(0, 0);
  try {
    await navigator.clipboard.writeText(code.value);
    element("#tikz p").textContent = "It has been copied. Paste it into your LaTeX document.";
  } catch {
    element("#tikz p").textContent = "Copy this, and paste it into your LaTeX document.";
  }
}

on(["restored"], () => (formatField.value = work.format === "yaml" ? "yaml" : "jff"));
formatField.addEventListener("change", () => {
  work.format = formatField.value;
  saveWork();
});
button("#download-one").addEventListener("click", () => download([work.open]));
button("#download-all").addEventListener("click", () => download([...problems.keys()]));
button("#copy-tikz").addEventListener("click", () => attempt("Not copied", copyTikz));
