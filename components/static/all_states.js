// @ts-check
// The table of all states. Its order is the browser's own business; the marked row is the server's, which draws it.
import { lengthOf, typeset } from "./algebra.js";
import { html, rebuild, segmented } from "./dom.js";

/** @typedef {import("./algebra.js").Tokens} Tokens */
/**
 * @typedef {{number: number, bits: number[], meaning: string, faults: string[], faultCount: number, value: string,
 *   terms: string[], total: string, rank: number, flaw: string}} Row
 * @typedef {{variables: {label: string, symbol: Tokens, isSlack: boolean}[], terms: {name: string, role: string, weight: string}[],
 *   rows: Row[], showsMeaning: boolean, showsRule: boolean, onlyRule: string, kind: string, summary: string, chosen: number}} Table
 */

const ORDERS = [["bits", "By bits"], ["energy", "By energy"]];
const ROOM_FOR_NAMES = 38; // characters in all the variables' names; longer ones are set upright
const ROWS_IN_LARGE_TYPE = 16;

/** @type {(data: Table) => HTMLElement} */
function head({ variables, terms, showsMeaning, showsRule, onlyRule }) {
  const upright = variables.reduce((sum, { symbol }) => sum + lengthOf(symbol), 0) > ROOM_FOR_NAMES;
  const bits = variables.map(({ label, symbol, isSlack }) =>
    html("th", { class: "qs-bit", "data-slack": isSlack, title: label },
      html("div", { "data-upright": upright }, typeset(symbol)), isSlack && html("small", {}, "slack")));
  const energies = terms.map(({ name, role, weight }) =>
    html("th", { class: "qs-number" }, terms.length > 1 ? name : html("span", { class: "qs-role" }, role), html("small", {}, weight)));
  return html("thead", {}, html("tr", {},
    bits,
    showsMeaning && html("th", { class: "qs-apart" }, "Answer"),
    showsRule && html("th", { class: "qs-apart" }, onlyRule || "The rule"),
    energies,
    terms.length !== 1 && html("th", { class: "qs-number qs-total" }, "Total"),
    !showsMeaning && html("th", { "aria-label": "Ground state" })));
}

/** @type {(row: Row, onlyRule: string) => unknown[]} */
function judgement({ faults, faultCount, value }, onlyRule) {
  if (!faultCount) return [html("b", { "data-kind": "right" }, "✓ holds"), value && html("span", { class: "qs-note" }, ` · ${value}`)];
  if (onlyRule) return [html("b", { "data-kind": "wrong" }, "✗ broken")];
  return [html("b", { "data-kind": "wrong" }, "✗ "), faults[0], faultCount > 1 && html("span", { class: "qs-note" }, ` And ${faultCount - 1} more.`)];
}

/** A ground state's mark has a column of its own only where the answers leave room for one.
 * @type {(row: Row, data: Table) => (HTMLElement | false)[]} */
function cells(row, { variables, terms, showsMeaning, showsRule, onlyRule }) {
  const mark = row.rank === 0 && html("div", { class: "qs-badge" }, row.flaw ? `★ ground, but ${row.flaw}` : "★ ground state");
  return [
    ...row.bits.map((bit, place) => html("td", { class: "qs-bit", "data-bit": bit, "data-slack": variables[place].isSlack }, bit)),
    showsMeaning && html("td", { class: "qs-apart qs-meaning" }, !showsRule && mark, row.meaning),
    showsRule && html("td", { class: "qs-apart qs-judgement", title: row.faults.join("\n") }, showsMeaning && mark, judgement(row, onlyRule)),
    ...(terms.length > 1 ? row.terms : []).map((energy) => html("td", { class: "qs-number", "data-zero": energy === "0" }, energy)),
    html("td", { class: "qs-number qs-total" }, row.total),
    !showsMeaning && html("td", { class: "qs-mark" }, mark),
  ];
}

/** @type {(host: HTMLElement, link: {send: (event: object) => void, settled: boolean}) => {update: (next: Table) => void}} */
export function create(host, link) {
  /** @type {Table} */
  let data;
  let order = "";
  let chosen = 0;
  const [bar, frame] = [html("div", { class: "qs-states-bar" }), html("div", { class: "qs-table qs-states" })];
  host.append(html("section", { "aria-label": "All states" }, bar, frame));

  /** @type {(row: Row) => HTMLElement} */
  function line(row) {
    const choose = () => {
      chosen = row.number;
      link.send({ state: chosen });
      draw();
    };
    const onkeydown = (/** @type {KeyboardEvent} */ { key }) => key === "Enter" && choose();
    const standing = row.flaw ? "wrong" : "right";
    const attributes = { tabindex: 0, "data-key": row.number, "data-ground": row.rank === 0, "data-kind": standing, onclick: choose, onkeydown };
    return html("tr", attributes, cells(row, data));
  }

  function draw() {
    const isShort = data.rows.length <= ROWS_IN_LARGE_TYPE;
    const current = order || (isShort ? "bits" : "energy"); // in a long table, the ground states would be out of sight
    rebuild(bar, [data.summary, data.kind, current], () => [
      html("strong", { "data-kind": data.kind }, data.summary),
      segmented("Order", ORDERS, current, (/** @type {string} */ value) => {
        order = value;
        frame.scrollTop = 0;
        draw();
      }),
    ]);
    frame.toggleAttribute("data-large", isShort && !data.showsMeaning && data.terms.length + data.variables.length < 8);
    frame.toggleAttribute("data-narrow", !data.showsMeaning && (!data.showsRule || data.onlyRule !== ""));
    const rows = current === "energy" ? data.rows.toSorted((one, other) => one.rank - other.rank) : data.rows;
    rebuild(frame, [{ ...data, chosen: null }, current], () => html("table", {}, head(data), html("tbody", {}, rows.map(line))));
    frame.querySelector("[aria-current]")?.removeAttribute("aria-current");
    frame.querySelector(`[data-key="${chosen}"]`)?.setAttribute("aria-current", "true");
  }

  return {
    update(next) {
      data = next;
      if (link.settled) chosen = data.chosen;
      draw();
    },
  };
}
