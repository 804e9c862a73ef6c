// An answer that is no machine, as a form. It writes the answer's text, which is what is kept and checked.
import { element, make, setText } from "./dom.js";
import { on, openAnswer, openProblem, prefer } from "./work.js";

/** @import {Field} from "./types.js" */

/** @param {Field[]} fields @param {string[]} values */
const textOfFields = (fields, values) => fields.map(({ before, after }, at) => (values[at] ? before + values[at] + after : "")).join("");

/** The reverse. Null for a text that was not written by the form. @param {Field[]} fields @param {string} text */
function valuesOfFields(fields, text) {
  let rest = text;
  const values = fields.map(({ before, after }) => {
    const end = rest.startsWith(before) ? rest.indexOf(after, before.length) : -1;
    const value = end < 0 ? "" : rest.slice(before.length, end);
    if (end >= 0) rest = rest.slice(end + after.length);
    return value;
  });
  return rest.trim() === "" ? values : null;
}

/** A set is typed with or without its brackets. @param {Field} field @param {Element} row */
function valueOfRow({ options, after }, row) {
  const inputs = [...row.querySelectorAll("input")];
  if (options.length > 0) return inputs.filter((input) => input.checked).map((input) => input.value).join(", ");
  const typed = inputs[0].value.trim();
  return after.startsWith("}") && typed ? typed.replace(/^\{(.*)\}$/, "$1").replaceAll("}", "") || "∅" : typed;
}

/** @param {Field} field @param {number} number @param {string} value */
function rowOfField({ label, options, takes_several }, number, value) {
  const name = `field-${number}`;
  const box = (/** @type {string} */ option) => make("label", {},
    make("input", { type: takes_several ? "checkbox" : "radio", name, value: option, checked: `, ${value}, `.includes(`, ${option}, `) }), ` ${option}`);
  const line = make("input", { name, value, autocomplete: "off", autocapitalize: "off", spellcheck: false, ariaLabel: label });
  return make("div", { role: "group", ariaLabel: label }, make("span", {}, label), ...(options.length > 0 ? options.map(box) : [line]));
}

function showFields() {
  const { fields } = openProblem();
  const values = valuesOfFields(fields, openAnswer().text);
  const rows = values ? fields.map((field, number) => rowOfField(field, number, values[number])) : [];
  element("#fields").replaceChildren(...rows);
  const isTyped = fields.some(({ options }) => options.length === 0);
  const isOfStates = fields.some(({ after }) => after.startsWith("}"));
  const advice = `Put commas between ${isOfStates ? "states. For no state, type ∅ or {}." : "words. For the empty word, type ε or eps."}`;
  setText(element("#about-fields"), values ? (isTyped ? advice : "") : "Your answer is under Type. Clear it there to use this form.");
}

on(["opened", "restored"], showFields);
element("#fields").addEventListener("input", () => {
  const { fields } = openProblem();
  const rows = element("#fields").children;
  openAnswer().text = textOfFields(fields, fields.map((field, number) => valueOfRow(field, rows[number])));
  prefer("text");
});
