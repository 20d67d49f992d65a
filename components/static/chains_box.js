// @ts-check
// A box to paste an embedding into, and one to copy the present chains from.
import { button, html } from "./dom.js";

const EXAMPLE = "From minorminer or quboscope embed,\nsuch as {0: [3, 7], 1: [2]}";

/**
 * `paste` resolves to the reason for a refusal, and the text then stays in its box.
 * @type {(paste: (text: string) => Promise<string | undefined>) => {element: HTMLElement, show: (text: string) => void}}
 */
export function chainsBox(paste) {
  const incoming = html("textarea", { "aria-label": "Paste an embedding", placeholder: EXAMPLE, rows: 3, spellcheck: "false" });
  const outgoing = html("textarea", { "aria-label": "These chains, as text", readonly: true, rows: 3 });
  const refusal = html("div", { class: "qs-refusal", role: "alert", hidden: true });
  const copied = html("span", { class: "qs-note", "aria-live": "polite" });

  async function read() {
    const reason = await paste(incoming.value);
    refusal.hidden = !reason;
    refusal.textContent = reason ? `${reason} Your chains are unchanged.` : "";
  }

  /** A page that is served over plain HTTP has no clipboard. */
  async function copy() {
    outgoing.select();
    try {
      await navigator.clipboard.writeText(outgoing.value);
      copied.textContent = "Copied.";
    } catch {
      copied.textContent = "Selected: press Ctrl+C or ⌘C.";
    }
  }

  /** @type {(title: string, box: HTMLElement, ...controls: HTMLElement[]) => HTMLElement} */
  const half = (title, box, ...controls) =>
    html("div", {}, html("header", {}, html("strong", {}, title), html("span", { class: "qs-spacer" }), controls), box);
  return {
    element: html("div", { class: "qs-chains-box" },
      half("Paste an embedding", incoming, button("Read these chains", read)),
      half("These chains, as JSON or Python", outgoing, copied, button("Copy", copy)),
      refusal),
    show(text) {
      if (outgoing.value === text) return;
      outgoing.value = text;
      copied.textContent = "";
    },
  };
}
