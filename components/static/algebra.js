// @ts-check
// Sets the tokens of quboscope/views/algebra.py in type. A line may break before a sign.
import { html } from "./dom.js";

/** @typedef {[kind: string, text: string][]} Tokens */

/** @type {Record<string, string>} */
const TAGS = { name: "var", index: "sub", power: "sup" };

/** @type {(tokens: Tokens) => HTMLElement} */
export function typeset(tokens) {
  const nodes = tokens.map(([kind, text]) => {
    if (kind === "sign") return ` ${text}\u00a0`;
    return kind === "plain" ? text : html(TAGS[kind] ?? "span", { "data-token": kind, "data-letter": /^[A-Za-z]$/.test(text) }, text);
  });
  return html("span", { class: "qs-algebra" }, nodes);
}

/** @type {(tokens: Tokens) => number} */
export const lengthOf = (tokens) => tokens.reduce((sum, [, text]) => sum + text.length, 0);
