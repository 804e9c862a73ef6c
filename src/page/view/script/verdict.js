// Shows the open problem's result, and which problems are done.
import { unchecked } from "./checking.js";
import { element, find, make, markParts, setText } from "./dom.js";
import { on, openAnswer, openResult, problems, results, sourceOf, work } from "./work.js";

/** @param {number} number @returns {{tone: string, sign: string, name: string}} */
function standingOf(number) {
  const result = results.counting[number];
  if (typeof result === "string") return { tone: "undecided", sign: "?", name: "not checked" };
  if (!result && unchecked.has(number)) return { tone: "missing", sign: "·", name: "checking…" };
  if (!result || result.verdict === "missing") return { tone: "missing", sign: "·", name: "no answer yet" };
  if (result.is_unchecked) return { tone: "marked", sign: "…", name: "for the staff to mark" };
  return { tone: result.verdict, sign: result.sign, name: result.verdict };
}

function showTally() {
  const standings = problems.map((_, number) => standingOf(number));
  document.querySelectorAll("#problems button").forEach((entry, number) => {
    const { tone, sign, name } = standings[number];
    Object.assign(find(".sign", HTMLElement, entry), { className: `sign ${tone}`, textContent: sign });
    setText(find(".unseen", HTMLElement, entry), name);
  });
  setText(element("#progress"), `${standings.filter(({ tone }) => tone === "correct").length} of ${problems.filter(({ is_checked }) => is_checked).length} right.`);
}

/** What stands in place of a story, if anything does. */
function remarkInPlace() {
  const result = results.counting[work.open];
  if (typeof result === "string") return `Not checked: ${result}.`;
  if (result && (result.verdict !== "missing" || work.files.length > 0)) return undefined;
  return problems[work.open].is_checked ? "Your answer is checked as you go." : "The course staff mark this one.";
}

function showResult() {
  const [result, remark] = [openResult(), remarkInPlace()];
  const { tone, sign, name } = standingOf(work.open);
  const source = sourceOf(work.open);
  const badge = tone === "missing" ? name : `${sign} ${name}`;
  Object.assign(element("#verdict"), { className: `badge ${tone}`, textContent: badge });
  setText(element("#points"), source ? result?.points ?? "" : "");
  setText(element("#whereabouts"), source === "files" ? result?.whereabouts ?? "" : "");
  if (remark) element("#story").replaceChildren(make("p", { className: "muted" }, remark));
  else element("#story").innerHTML = result?.story_html ?? "";
  element("#gist").className = tone;
  setText(element("#gist span"), remark ?? `${badge}: ${result?.gist}`);

  const isOnCanvas = source === "drawing" && openAnswer().tab === "draw";
  const isInView = isOnCanvas || (source === "text" && ["form", "type"].includes(openAnswer().tab) && !result?.is_automaton);
  element("#picture").hidden = isInView || !result?.picture_html;
  element("#picture").innerHTML = isInView ? "" : result?.picture_html ?? "";
  element("#answer").classList.toggle("counts", source === "drawing");
  markParts("faulty", result?.faulty_parts ?? []);
  element("#exports").hidden = !source;
  element("#copy-tikz").hidden = !result?.is_automaton;
}

on(["checked", "tallied"], showTally);
on(["checked", "opened"], showResult);
on(["checked", "opened", "edited", "filed"], () => element("#result").classList.toggle("stale", unchecked.has(work.open)));
