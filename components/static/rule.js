// @ts-check
// What the problem asks for, and what its variables mean.
import { typeset } from "./algebra.js";
import { html, rebuild } from "./dom.js";

/** @typedef {import("./algebra.js").Tokens} Tokens */
/** @typedef {{statement: string, parts: [string, Tokens[]][], variables: [Tokens, string][]}} Rule */

/** @type {(host: HTMLElement) => {update: (data: Rule) => void}} */
export function create(host) {
  const frame = html("section", { class: "qs-rule", "aria-label": "The rule", tabindex: 0 });
  host.append(frame);
  return {
    update(data) {
      rebuild(frame, data, () => [
        html("strong", {}, "The rule"),
        html("div", {}, data.statement),
        data.parts.map(([name, formulas]) =>
          html("div", {}, html("div", { class: "qs-note" }, name), formulas.map((formula) => html("div", { class: "qs-formula" }, typeset(formula))))),
        data.variables.length > 0 && html("dl", {}, data.variables.map(([symbol, meaning]) => [html("dt", {}, typeset(symbol)), html("dd", {}, meaning)])),
      ]);
    },
  };
}
