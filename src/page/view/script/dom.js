// Finding and making elements. Text goes in as text.

/** @template {Element} T @param {string} selector @param {new () => T} kind @param {ParentNode} [within] */
export function find(selector, kind, within = document) {
  const found = within.querySelector(selector);
  if (!(found instanceof kind)) throw new Error(`the page has no ${selector}`);
  return found;
}

/** @param {string} selector */
export const element = (selector) => find(selector, HTMLElement);

/** @param {string} selector */
export const button = (selector) => find(selector, HTMLButtonElement);

/**
 * @template {keyof HTMLElementTagNameMap} K
 * @param {K} tag @param {Partial<HTMLElementTagNameMap[K]>} [properties] @param {(Node | string)[]} children
 * @returns {HTMLElementTagNameMap[K]}
 */
export function make(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

/** @param {Element} target @param {Record<string, string | number>} attributes */
export function setAttributes(target, attributes) {
  for (const [name, value] of Object.entries(attributes)) target.setAttribute(name, String(value));
}

/** An unchanged text is not set again, or a screen reader would repeat it. @param {Element} target @param {string} text */
export function setText(target, text) {
  if (target.textContent !== text) target.textContent = text;
}

/**
 * Gives a parent one child for each item. The children that it has stay, and so keep the focus.
 * @template T @template {Element} E
 * @param {Element} parent @param {readonly T[]} items @param {() => E} create @param {(child: E, item: T, index: number) => void} update
 */
export function fill(parent, items, create, update) {
  const children = /** @type {E[]} */ ([...parent.children]);
  for (const spare of children.slice(items.length)) spare.remove();
  items.forEach((item, index) => update(children[index] ?? parent.appendChild(create()), item, index));
}

/** Marks the states and arrows with these keys, wherever the answer that counts is shown. @param {string} mark @param {string[]} keys */
export function markParts(mark, keys) {
  const wanted = new Set(keys);
  for (const part of document.querySelectorAll("#answer [data-k], #picture [data-k]")) {
    const isOfAnswer = part.closest("#picture, .counts") !== null;
    part.classList.toggle(mark, isOfAnswer && wanted.has(part.getAttribute("data-k") ?? ""));
  }
}
