// Asks the engine, one request at a time. After a crash, the next request gets a new engine.
import { element } from "./dom.js";
import { reasonOf } from "./notice.js";

/** @import {Requests} from "./types.js" */
/** @typedef {{value?: unknown, error?: string, crash?: string}} Reply */

/** Searches have a budget of steps. This is only for an engine that hangs. */
const PATIENCE_MS = 60_000;

const workerAddress = URL.createObjectURL(new Blob([element("#worker").textContent ?? ""], { type: "text/javascript" }));
/** @type {Worker | undefined} */
let runningWorker;
/** The engine holds the dropped files, so a new one is sent them again. */
let lastDrop = "";
/** @type {Promise<unknown>} */
let requestQueue = Promise.resolve();

/** @param {Worker} worker @param {unknown} message @returns {Promise<Reply>} */
function send(worker, message) {
  return new Promise((resolve) => {
    const timer = setTimeout(() => resolve({ crash: "it gave no answer within a minute" }), PATIENCE_MS);
    /** @param {Reply} reply */
    const settle = (reply) => {
      clearTimeout(timer);
      resolve(reply);
    };
    worker.onmessage = ({ data }) => settle(data);
    worker.onerror = (event) => {
      event.preventDefault();
      settle({ crash: event.message ?? "its worker did not run" });
    };
    worker.postMessage(message);
  });
}

async function startWorker() {
  /** @type {Worker | undefined} */
  let worker;
  try {
    worker = new Worker(workerAddress);
    const opened = await send(worker, { engine: element("#engine").textContent, key: element("#key").textContent });
    if (opened.value === undefined) throw new Error(opened.crash ?? opened.error);
    if (lastDrop) await send(worker, lastDrop);
  } catch (error) {
    worker?.terminate();
    element("#broken").textContent = `The checker does not start (${reasonOf(error)}). Download this page again, and open it from your computer in a recent browser.`;
    element("#broken").hidden = false;
    throw new Error("the checker does not start", { cause: error });
  }
  element("#broken").hidden = true;
  return worker;
}

/** @param {string} request @param {boolean} isDrop */
async function replyTo(request, isDrop) {
  if (isDrop) lastDrop = "";
  runningWorker ??= await startWorker();
  const reply = await send(runningWorker, request);
  if (reply.crash !== undefined) {
    runningWorker.terminate();
    runningWorker = undefined;
    throw new Error(`the checker failed (${reply.crash}), which is no fault of yours. Your work is kept`);
  }
  if (reply.error !== undefined) throw new Error(reply.error);
  if (isDrop) lastDrop = request;
  return reply.value;
}

/** @template {keyof Requests} K @param {K} kind @param {Requests[K][0]} given @returns {Promise<Requests[K][1]>} */
export function ask(kind, given) {
  // Half of a surrogate pair is no text to the engine.
  const wellFormed = (/** @type {string} */ _, /** @type {unknown} */ value) => (typeof value === "string" ? value.replace(/\p{Cs}/gu, "\ufffd") : value);
  const request = JSON.stringify({ [kind]: given }, kind === "drop" ? undefined : wellFormed);
  const reply = requestQueue.then(() => replyTo(request, kind === "drop"));
  requestQueue = reply.catch(() => {});
  return /** @type {Promise<Requests[K][1]>} */ (reply);
}
