// @ts-check
// Chains by hand. A click is drawn at once and sent on; the server's chains take over when it has seen every click.
import { loadChip } from "./assets.js";
import { Draft, DraftPicture } from "./by_hand_chip.js";
import { chainsBox } from "./chains_box.js";
import { followGestures, zoomed } from "./chip_gestures.js";
import { VIEWS, chainColour } from "./chip_picture.js";
import { couplerGraph } from "./coupler_graph.js";
import { button, eachFrame, html, iconButton, rebuild, segmented, select, setChildren } from "./dom.js";
import { Panel } from "./panel.js";
import { svgText } from "./saving.js";

/** @typedef {import("./chip_gestures.js").View} View */
/**
 * @typedef {import("./by_hand_chip.js").Problem & {
 *   size: number, title: string, meanings: string[], points: number[][] | null, chains: number[][], text: string,
 *   valid: boolean, summary: string, faults: string[], impossible: string, found: {whyNot: string} | null, usable: boolean,
 * }} Data
 */
/**
 * @typedef {{
 *   colours: Record<string, string>, dark: boolean, settled: boolean, cleanups: (() => void)[],
 *   send: (event: object) => void, propose: (event: object) => Promise<string | undefined>,
 * }} Link
 */

const TITLE = "Chains by hand";
const LEGEND = "Each colour is one variable's chain, and the QUBO's couplers join them.";

/** @type {(host: HTMLElement, link: Link) => {update: (next: Data) => Promise<void>}} */
export function create(host, link) {
  /** @type {Data} */
  let data;
  /** @type {Data} the latest, whose chip may still be loading */
  let wanted;
  /** @type {import("./by_hand_chip.js").Geometry} */
  let geometry;
  /** @type {Draft} */
  let draft;
  /** @type {DraftPicture | undefined} */
  let picture;
  /** @type {number[][]} */
  let chains = [];
  /** @type {View | null} */
  let view = null;
  let style = "dots";
  let chosen = 0;

  const panel = new Panel(host, link, "by-hand", {
    picture: () => svgText(picture?.draw(chosen)),
    caption: () => [`${data.title}: ${data.valid ? "an embedding" : "not yet an embedding"}`, `${data.summary} ${LEGEND}`],
    onResize: () => moveTo(null),
  });
  const [chip, pointer] = [html("div", { class: "qs-layer" }), html("div", { class: "qs-layer qs-hovered" })];
  const [status, graph] = [html("div", { class: "qs-standing", "aria-live": "polite" }), html("div", { class: "qs-coupler-graph" })];
  const [legend, faults] = [html("div", { class: "qs-coupler-key" }), html("ul", { class: "qs-faults", "aria-label": "Faults", tabindex: 0 })];
  const [chooser, tools] = [html("span", { class: "qs-toolbar" }), html("span", { class: "qs-toolbar qs-spacer" })];
  const box = chainsBox((text) => link.propose({ do: "paste", text }));
  panel.toolbar.append(chooser, tools);
  panel.stage.append(chip, pointer);
  panel.foot.before(html("div", { class: "qs-by-hand-body" }, panel.stage, html("aside", {}, status, graph, legend, faults)));
  host.append(box.element);
  const repaint = eachFrame(drawChip);
  const sizes = new ResizeObserver(eachFrame(drawGraph));
  sizes.observe(graph);
  link.cleanups.push(() => sizes.disconnect());

  // On the denser chips some dots cover others, which could then not be clicked.
  const hasDots = () => data.topology === "chimera";
  const hasSegments = () => !hasDots() || style === "segments";

  /** @param {View | null} next null is the view that shows the chains */
  function moveTo(next) {
    view = next;
    repaint();
  }

  /** @param {number} variable */
  function choose(variable) {
    chosen = (variable + chains.length) % chains.length;
    const chain = draft.chains[chosen];
    if (view && chain.length && !chain.some((q) => picture?.holds(q))) {
      const { x, y } = draft.layout.places.get(chain[0]);
      view = { ...view, x, y };
    }
    draw();
  }

  /** @param {(chain: number[], variable: number) => number[]} edit gives the same array for a chain that stays */
  function change(edit) {
    const before = chains;
    chains = before.map(edit);
    link.send({ do: "change", chains: chains.flatMap((chain, k) => (chain === before[k] ? [] : [[data.labels[k], chain]])) });
    draft = new Draft(geometry, data, chains);
    draw();
  }

  /**
   * A qubit leaves the chosen chain, or else joins it and leaves any other.
   * @param {number | undefined} qubit
   */
  function toggle(qubit) {
    if (qubit === undefined) return;
    const joins = !chains[chosen].includes(qubit);
    if (joins && draft.dead.has(qubit)) return;
    change((chain, variable) => {
      if (variable === chosen && joins) return [...chain, qubit];
      return chain.includes(qubit) && (joins || variable === chosen) ? chain.filter((q) => q !== qubit) : chain;
    });
    explain(qubit);
  }

  /** @param {number} [qubit] the one under the pointer */
  function explain(qubit) {
    const label = data.labels[chosen];
    setChildren(pointer, qubit !== undefined && picture?.hovered(qubit));
    panel.stage.dataset.tool = qubit === undefined ? "look" : "click";
    if (qubit === undefined) {
      const start = hasSegments() ? "Each line is a qubit, and lines that cross are coupled." : "Each line is a coupler.";
      const next = chains[chosen].length ? `${picture?.numbered ? "Rims" : "Thin marks"} in its colour show where its chain can grow.` : `${start} Drag to move the chip.`;
      setChildren(panel.foot, html("div", {}, html("strong", {}, `Click qubits for ${label}`), ` (${data.meanings[chosen]}). ${next}`));
      return;
    }
    const owners = (draft.owners.get(qubit) ?? []).map((variable) => data.labels[variable]);
    let words = owners.length ? `is in the chain of ${owners.join(" and of ")}. Click to move it to ${label}.` : `is free. Click to add it to ${label}.`;
    if (draft.dead.has(qubit)) words = "is dead.";
    if (owners.includes(label)) words = `is in the chain of ${owners.join(" and of ")}. Click to take it from ${label}.`;
    setChildren(panel.foot, html("div", {}, html("strong", {}, `Qubit ${qubit} `), words));
  }

  function drawChip() {
    if (!data || !panel.size.width) return;
    view ??= draft.home(panel.size, hasSegments());
    picture = new DraftPicture(draft, { view, size: panel.size, segments: hasSegments(), colours: link.colours, dark: link.dark });
    setChildren(chip, picture.draw(chosen));
    explain();
  }

  function drawGraph() {
    if (!data || !graph.clientWidth) return;
    const size = { width: graph.clientWidth, height: graph.clientHeight };
    const { element, note } = couplerGraph(draft, data.points, chosen, { size, zoom: Math.max(0.75, Math.min(size.width / 330, size.height / 280)), colours: link.colours, dark: link.dark });
    setChildren(graph, element);
    setChildren(legend, html("span", { "data-line": "made" }, "coupler made"), html("span", { "data-line": "missing" }, "missing"), note);
  }

  function drawControls() {
    rebuild(chooser, data.labels, () => [
      html("span", { class: "qs-swatch" }),
      select("Variable", data.labels.map((label, k) => [k, label]), chosen, (/** @type {string} */ k) => choose(Number(k))),
      iconButton("previous", "Previous variable", () => choose(chosen - 1)),
      iconButton("next", "Next variable", () => choose(chosen + 1)),
    ]);
    chooser.querySelector("select").value = chosen;
    chooser.style.setProperty("--chain", chainColour(chosen, link.dark));
    const [noChain, noChains] = [!chains[chosen].length, chains.every((chain) => !chain.length)];
    const zoomBy = (/** @type {number} */ factor) => () => picture && moveTo(zoomed(picture.chip, factor));
    rebuild(tools, [noChain, noChains, data.found, hasDots(), style], () => [
      button("Clear its chain", () => change((chain, variable) => (variable === chosen ? [] : chain)), { disabled: noChain }),
      button("Clear all", () => change((chain) => (chain.length ? [] : chain)), { disabled: noChains }),
      data.found && button("Start from the found embedding", () => link.send({ do: "found" }),
        { disabled: Boolean(data.found.whyNot), title: data.found.whyNot, "data-key": "found" }),
      html("span", { class: "qs-spacer" }),
      hasDots() && segmented("View", VIEWS, style, (/** @type {string} */ next) => {
        style = next;
        draw();
      }),
      iconButton("plus", "Zoom in", zoomBy(1.5)),
      iconButton("minus", "Zoom out", zoomBy(1 / 1.5)),
      iconButton("fit", "Show the chains", () => moveTo(null)),
    ]);
  }

  function drawFindings() {
    const { valid, summary, usable, impossible } = data;
    panel.element.toggleAttribute("data-checking", !link.settled);
    status.dataset.kind = valid ? "right" : "unknown";
    rebuild(status, [valid, summary, usable], () => [
      html("span", { class: "qs-sign", "aria-hidden": "true" }, valid ? "✓" : "…"),
      html("div", {}, html("strong", {}, valid ? "This is an embedding." : "Not an embedding yet."), html("div", {}, summary)),
    ]);
    rebuild(faults, [data.faults, impossible, valid && usable], () => [
      impossible && html("li", { class: "qs-refusal" }, impossible),
      data.faults.map((fault) => html("li", {}, fault)),
      valid && html("li", { class: "qs-no-fault" }, "Every chain is in one piece, no two share a qubit, and every coupler is made.",
        usable && button("Use it for the run", () => link.send({ do: "use" }))),
    ]);
  }

  function draw() {
    drawControls();
    drawFindings();
    drawChip();
    drawGraph();
  }

  followGestures(panel.stage, {
    picture: () => picture?.chip,
    wheelZooms: () => panel.large,
    moveTo,
    hover: (point) => picture && explain(point ? picture.qubitAt(point) : undefined),
    click: (point) => toggle(picture?.qubitAt(point)),
  });
  // On the press, since an answer from the server may redraw the graph before the release.
  graph.addEventListener("pointerdown", (/** @type {PointerEvent} */ event) => {
    const { variable, names } = /** @type {SVGElement | null} */ (/** @type {Element} */ (event.target).closest("[data-variable], [data-names]"))?.dataset ?? {};
    const label = variable ?? names;
    if (label !== undefined) choose(data.labels.indexOf(label));
  });

  return {
    async update(next) {
      wanted = next;
      const loaded = await loadChip(next.topology, next.size);
      if (wanted !== next) return;
      const isAnother = loaded !== geometry || String(next.labels) !== String(data.labels);
      const known = new Set(chains.flat());
      if (isAnother) chosen = Math.max(0, next.labels.indexOf(data?.labels[chosen]));
      if (isAnother || link.settled) chains = next.chains;
      [data, geometry] = [next, loaded];
      draft = new Draft(geometry, data, chains);
      // The view never moves under a click, but it does follow chains that were pasted or brought back by Undo.
      const arrived = draft.chains.flat().filter((q) => !known.has(q));
      if (isAnother || arrived.length > 1 || arrived.some((q) => !picture?.holds(q))) view = null;
      panel.name(TITLE, TITLE, data.title);
      box.show(data.text);
      draw();
    },
  };
}
