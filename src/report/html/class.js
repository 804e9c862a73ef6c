// The class's grid: filters, arrow keys, and opening an answer.
"use strict";
{
  /** @template {Element} T @param {string} selector @param {new () => T} type @returns {T} */
  const element = (selector, type) => {
    const found = document.querySelector(selector);
    if (!(found instanceof type)) throw new Error(`the page has no ${selector}`);
    return found;
  };

  const grid = element("#grid", HTMLTableElement);
  const search = element("#search", HTMLInputElement);
  const verdict = element("#verdict", HTMLSelectElement);
  const problem = element("#problem", HTMLSelectElement);
  const more = element("#more", HTMLButtonElement);
  const dialog = element("dialog", HTMLDialogElement);
  const rows = [...grid.tBodies[0].rows];
  const problems = problem.options.length - 1;
  let mostRows = Number(grid.dataset.rows);

  /** The grid is one stop for the Tab key. @param {HTMLElement | undefined} cell */
  const makeCurrent = (cell) => {
    grid.querySelector("td[tabindex]")?.removeAttribute("tabindex");
    if (cell) cell.tabIndex = 0;
  };

  const filter = () => {
    const name = search.value.trim().toLowerCase();
    const column = Number(problem.value);
    /** With a problem and no verdict, those who did not get it right. @param {Element} cell */
    const fits = (cell) => (verdict.value ? cell.className === verdict.value : !column || cell.className !== "correct");
    let found = 0;
    for (const row of rows) {
      const cells = column ? [row.cells[column]] : [...row.cells].slice(1, -1);
      const matches = (row.cells[0].textContent ?? "").toLowerCase().includes(name) && cells.some(fits);
      row.hidden = !matches || ++found > mostRows;
    }
    more.hidden = found <= mostRows;
    const why = column && !verdict.value ? " did not get it right" : "";
    element("#shown", HTMLOutputElement).value = `${found} of ${rows.length}${why}`;
    makeCurrent(rows.find((row) => !row.hidden)?.cells[column || 1]);
  };

  /** @param {string} packed in base 64 */
  const unpacked = (packed) => {
    const bytes = Uint8Array.from(atob(packed), (character) => character.charCodeAt(0));
    return new Response(new Response(bytes).body?.pipeThrough(new DecompressionStream("deflate-raw"))).text();
  };

  /** @param {number} answer */
  const open = async (answer) => {
    const student = Math.floor(answer / problems);
    const first = student - (student % Number(grid.dataset.block));
    const block = element(`#a${answer % problems}-${first}`, HTMLScriptElement);
    const answers = block.type === "text/html" ? block.text : await unpacked(block.text);
    // Both blocks hold HTML that the report's templates have escaped.
    element("#detail", HTMLElement).innerHTML = answers.split(`<!${student}>`)[1].split("<!")[0];
    element("#detail .machines", HTMLElement).insertAdjacentHTML("beforeend", element(`#r${answer % problems}`, HTMLScriptElement).text);
    document.dispatchEvent(new Event("answer-shown"));
    dialog.showModal();
  };

  /** @param {HTMLTableCellElement} cell */
  const openCell = (cell) => {
    makeCurrent(cell);
    cell.focus();
    open(rows.findIndex((row) => row === cell.parentElement) * problems + cell.cellIndex - 1);
  };

  document.addEventListener("click", ({ target }) => {
    if (target instanceof HTMLTableCellElement && target.matches("#grid td")) openCell(target);
    else if (target instanceof HTMLElement && target.dataset.answer) open(Number(target.dataset.answer));
    else if (target === dialog) dialog.close();
  });
  grid.addEventListener("keydown", (event) => {
    const cell = event.target;
    if (!(cell instanceof HTMLTableCellElement)) return;
    const move = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] }[event.key];
    if (move) {
      const shown = rows.filter((row) => !row.hidden);
      const next = shown[shown.findIndex((row) => row === cell.parentElement) + move[0]]?.cells[cell.cellIndex + move[1]];
      if (next?.matches("td")) {
        makeCurrent(next);
        next.focus();
      }
    } else if (event.key === "Enter" || event.key === " ") openCell(cell);
    else return;
    event.preventDefault();
  });
  more.addEventListener("click", () => {
    mostRows = Infinity;
    filter();
  });
  for (const control of [search, verdict, problem]) control.addEventListener("input", filter);
  filter();
}
