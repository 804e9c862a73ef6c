// Gives answers back as files to hand in, and as TikZ.
import { button, element, find, make } from "./dom.js";
import { ask } from "./engine.js";
import { attempt, tell } from "./notice.js";
import { saveWork } from "./storage.js";
import { asked, on, problems, sourceOf, work } from "./work.js";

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
  const answers = numbers.filter((number) => sourceOf(number)).map((number) => asked(number));
  const { file, notes } = await ask("download", { answers, format: formatField.value });
  saveToDisk(file);
  const unanswered = numbers.filter((number) => !sourceOf(number)).map((number) => problems[number].id);
  if (unanswered.length > 0) notes.push(`It has no answer for ${unanswered.join(", ")}.`);
  tell([`Downloaded ${file.name}. Hand it in under that name.`, ...notes].join("\n"), { stays: notes.length > 0 });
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
