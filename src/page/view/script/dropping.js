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

/** Collects a folder's files, but no hidden ones. @param {FileSystemDirectoryHandle} folder @param {string} path @param {Picked[]} picked */
async function collect(folder, path, picked) {
  for await (const [name, inner] of folder) {
    if (picked.length > MOST_FILES) return;
    if (name.startsWith(".")) continue;
    if (inner instanceof FileSystemDirectoryHandle) await collect(inner, `${path}/${name}`, picked);
    if (inner instanceof FileSystemFileHandle) picked.push({ name: `${path}/${name}`, file: await inner.getFile() });
  }
}

/** @param {DataTransferItem & {getAsFileSystemHandle?: () => Promise<FileSystemHandle | null>}} item @returns {Promise<Picked[]>} */
async function filesOf(item) {
  const file = item.getAsFile();
  if (!item.webkitGetAsEntry()?.isDirectory) return file ? [{ name: file.name, file }] : [];
  // From file://, Chromium reads a folder only through a handle.
  const folder = await item.getAsFileSystemHandle?.();
  if (folder?.kind !== "directory") throw new Error("this browser does not open folders here; drop the files themselves, or a zip");
  /** @type {Picked[]} */
  const picked = [];
  await collect(/** @type {FileSystemDirectoryHandle} */ (folder), folder.name, picked);
  return picked;
}

/** All items are asked at once, since they are gone after the first pause. @param {DataTransfer} transfer */
const addDropped = async (transfer) => addFiles((await Promise.all([...transfer.items].map(filesOf))).flat());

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
