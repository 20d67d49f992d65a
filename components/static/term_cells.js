// @ts-check
// From a term's row to its cells. The server writes out one row; the steps through it are taken here.
import { lengthOf, typeset } from "./algebra.js";
import { joinBoard } from "./board.js";
import { button, html, rebuild, select } from "./dom.js";

/** @typedef {import("./algebra.js").Tokens} Tokens */
/**
 * @typedef {{name: string, title: string, why: string, formula: [Tokens, string?, boolean?][], lands: string[]}} Step
 * @typedef {{key: string, product: Tokens, own: Tokens | null, full: Tokens | null, sources: [string, Tokens][],
 *   value: string, isWeighted: boolean}} Cell
 * @typedef {{board: string, terms: string[], term: string, rows: [number, string][], row: number, rowCount: number,
 *   variables: [number, Tokens][], steps: Step[], cells: Cell[], weights: string, note: string}} Walk
 * @typedef {{members: string[], edges: string[][], labels: string[] | null}} Selection
 */

const ROOM_FOR_NAMES = 44; // characters in all the columns' names; longer ones are set upright
const PIECES_IN_LARGE_TYPE = 18;
const LINE_OF_CELLS = 56; // characters in a line of the matrix; past its share, a cell's text wraps
const VARIABLES_IN_LARGE_TYPE = 4;

/** The steps so far. Each formula stays, as on a blackboard, and the last lights up what is landing.
 * @type {(steps: Step[], at: number) => HTMLElement[]} */
function blackboard(steps, at) {
  return steps.slice(0, at + 1).map((step, place) => {
    const pieces = step.formula.map(([tokens, key, isMarked]) => {
      const isLanding = step.name === "gathered" && key !== undefined && steps[at].lands.includes(key);
      const piece = html("span", { "data-cell": key, "data-lit": isLanding || (Boolean(isMarked) && place === at) }, typeset(tokens));
      return tokens[0]?.[0] === "sign" ? [" ", piece] : piece;
    });
    return html("li", { "aria-current": place === at && "step" },
      html("strong", {}, step.title),
      place === at && html("span", { class: "qs-note" }, ` ${step.why}`),
      pieces.length > 0 && html("div", { class: "qs-formula", "data-long": pieces.length > PIECES_IN_LARGE_TYPE }, place > 0 && "= ", pieces));
  });
}

/** @type {(data: Walk, at: number) => HTMLElement} */
function matrix({ variables, steps, cells }, at) {
  const landed = steps.slice(0, at + 1).flatMap((step) => step.lands);
  const isFull = steps[at].name === "full";
  /** @type {(key: string) => HTMLElement} */
  function cellAt(key) {
    const cell = cells.find((other) => other.key === key);
    const hasLanded = landed.includes(key);
    const content = isFull ? cell?.full : hasLanded && cell?.own;
    const value = isFull && cell?.isWeighted && html("small", {}, cell.value.startsWith("≈") ? cell.value : `= ${cell.value}`);
    const attributes = { "data-cell": key, "data-landed": hasLanded, "data-lit": steps[at].lands.includes(key), tabindex: isFull && 0 };
    return html("td", attributes, content && html("div", { "data-short": lengthOf(content) <= LINE_OF_CELLS / variables.length }, typeset(content)), value);
  }
  const upright = variables.reduce((sum, [, symbol]) => sum + lengthOf(symbol), 0) > ROOM_FOR_NAMES;
  const names = variables.map(([, symbol]) => html("th", { scope: "col" }, html("div", { "data-upright": upright }, typeset(symbol))));
  const rows = variables.map(([i, symbol]) =>
    html("tr", {}, html("th", { scope: "row" }, typeset(symbol)), variables.map(([j]) => (j < i ? html("td") : cellAt(i === j ? `${i}` : `${i},${j}`)))));
  const offset = html("tr", { class: "qs-offset" }, html("th", { scope: "row" }, "offset"), cellAt(""));
  const attributes = { "aria-label": "The cells", "data-large": variables.length <= VARIABLES_IN_LARGE_TYPE && !upright };
  return html("table", attributes, html("thead", {}, html("tr", {}, html("td"), names)), html("tbody", {}, rows, offset));
}

/** What lands in one cell, from this row and from all the others.
 * @type {(cell: Cell, weights: string) => HTMLElement} */
function account({ key, product, full, sources, value, isWeighted }, weights) {
  /** @type {(words: string, tokens: Tokens) => HTMLElement[]} */
  const line = (words, tokens) => [html("dt", {}, typeset(tokens)), html("dd", {}, words)];
  const lines = sources.map(([words, tokens]) => line(`from ${words}${sources.length > 1 ? "" : " alone"}`, tokens));
  return html("div", { class: "qs-account" },
    html("div", {}, key ? ["The cell of ", typeset(product)] : "The offset", " holds ", typeset(full ?? [["plain", "0"]]),
      isWeighted && `, which is ${value} at ${weights}`, sources.length ? ":" : "."),
    html("dl", {}, lines));
}

/** @type {(host: HTMLElement, link: {send: (event: object) => void}) => {update: (next: Walk) => void}} */
export function create(host, link) {
  /** @type {Walk} */
  let data;
  /** @type {ReturnType<typeof joinBoard> | undefined} */
  let board;
  let stepName = "written"; // by name, so that another row opens at the same step
  const [bar, steps, cells] = [html("div", { class: "qs-walk-bar" }), html("ol", { tabindex: 0, "aria-label": "The steps" }), html("div", { class: "qs-walk-matrix" })];
  const accountBox = html("div");
  const body = html("div", { class: "qs-walk-body" }, html("div", {}, steps, accountBox), cells);
  host.append(html("section", { class: "qs-walk", "aria-label": "From a term to its cells" }, bar, body));

  /** Marks a cell and the products that go to it.
   * @type {(key: string | undefined) => void} */
  function pointAt(key) {
    const cell = data.cells.find((other) => other.key === key);
    for (const element of body.querySelectorAll("[data-cell]")) element.toggleAttribute("data-pointed", element.dataset.cell === cell?.key);
    const explained = stepName === "full" && cell;
    rebuild(accountBox, [explained, data.weights], () => explained && account(explained, data.weights));
  }

  for (const type of ["pointerover", "focusin"]) {
    body.addEventListener(type, (/** @type {{target: HTMLElement}} */ { target }) => {
      const key = target.closest("[data-cell]")?.getAttribute("data-cell") ?? undefined;
      if (key !== undefined || stepName !== "full") pointAt(key);
    });
  }

  /** @type {(term: string, row: number) => void} */
  function follow(term, row) {
    /** @type {Selection | null} */
    const selection = board?.get("selection");
    link.send({ term, row, members: selection?.edges[0] ?? selection?.members ?? [] });
  }

  /** @type {(at: number) => HTMLElement[]} */
  function controls(at) {
    /** @type {(text: string, to: number) => HTMLElement} */
    const stepper = (text, to) => button(text, () => {
      stepName = data.steps[to].name;
      draw();
    }, { "data-key": text, disabled: !data.steps[to] });
    const terms = select("Term", data.terms.map((name) => [name, name]), data.term, (/** @type {string} */ term) => follow(term, 0));
    const rows = select("Row", data.rows, data.row, (/** @type {string} */ row) => link.send({ term: data.term, row: Number(row) }));
    const place = `${(data.row + 1).toLocaleString("en-US")} of ${data.rowCount.toLocaleString("en-US")}`;
    return [
      html("label", {}, "Term", terms),
      html("label", {}, "Row", rows, html("span", { class: "qs-note" }, place)),
      html("div", { class: "qs-walk-stepper" }, stepper("Back", at - 1), `Step ${at + 1} of ${data.steps.length}`, stepper("Next", at + 1)),
    ];
  }

  function draw() {
    const at = Math.max(data.steps.findIndex(({ name }) => name === stepName), 0);
    stepName = data.steps[at].name;
    rebuild(bar, [data, at], () => controls(at));
    const shownSteps = steps.firstChild;
    rebuild(steps, [data.steps, at], () => blackboard(data.steps, at));
    rebuild(cells, [data, at], () => [matrix(data, at), html("div", { class: "qs-note" }, data.note)]);
    const busiest = data.cells.filter(({ own }) => own).toSorted((one, other) => other.sources.length - one.sources.length)[0];
    pointAt(stepName === "full" ? (busiest ?? data.cells[0]).key : undefined);
    if (shownSteps !== steps.firstChild) steps.scrollTop = steps.scrollHeight;
  }

  return {
    update(next) {
      data = next;
      if (!board) {
        board = joinBoard(data.board, link, { selection: (/** @type {Selection | null} */ now) => now && follow(data.term, data.row) });
        if (board.get("selection")) follow(data.term, data.row);
      }
      draw();
    },
  };
}
