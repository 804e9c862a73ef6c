// Reads the files that are dropped on the page, or chosen.
import { button, element, find } from "./dom.js";
import { setFiles } from "./files.js";
import { attempt } from "./notice.js";
import { work } from "./work.js";

/** @import {NamedBytes} from "./types.js" */
/** @typedef {{name: string, file: File}} Picked */

const MOST_FILES = 500;
const MOST_BYTES = 32 << 20;

const picker = find("#picker", HTMLInputElement);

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
