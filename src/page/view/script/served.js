// Asks `nerode review`, which stands in for the engine.

/** @import {Requests} from "./types.js" */

/** @template {keyof Requests} K @param {K} kind @param {Requests[K][0]} given @returns {Promise<Requests[K][1]>} */
export async function ask(kind, given) {
  const response = await fetch("ask", { method: "POST", body: JSON.stringify({ [kind]: given }) });
  if (!response.ok) throw new Error(await response.text());
  const { value, error } = await response.json();
  if (error !== undefined) throw new Error(error);
  return value;
}
