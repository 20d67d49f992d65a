// The third panel: the chains on a chip.
import { loadChip } from "./assets.js";
import { joinBoard, selectedVariables, selectionName, variableSelection } from "./board.js";
import { followGestures, zoomed } from "./chip_gestures.js";
import { ChipPicture, Layout, PITCH, VIEWS, chainColour, couplerKey } from "./chip_picture.js";
import { button, counted, eachFrame, html, iconButton, rebuild, segmented, select, setChildren, showNumber } from "./dom.js";
import { Panel } from "./panel.js";
import { svgText } from "./saving.js";

const TOPOLOGIES = [["chimera", "Chimera"], ["pegasus", "Pegasus"], ["zephyr", "Zephyr"]];
const MOST_CHAINS_IN_A_KEY = 24;

class ChipPanel {
  constructor(host, link) {
    Object.assign(this, { link, style: null, tool: "select", view: null, focus: [] });
    this.panel = new Panel(host, link, "chip", { picture: () => this.asSvg(), caption: () => this.caption(), onResize: () => this.zoomTo(null) });
    [this.ground, this.top] = [html("div", { class: "qs-layer qs-still" }), html("div", { class: "qs-layer" })];
    this.message = html("div", { class: "qs-message" });
    this.words = html("div", { class: "qs-answer" });
    this.map = html("div", { class: "qs-map" });
    this.panel.stage.append(this.ground, this.top, this.message);
    this.panel.foot.append(this.words, this.map);
    this.repaint = eachFrame(() => this.redraw());
    this.listen(this.panel.stage);
  }

  listen(stage) {
    followGestures(stage, {
      picture: () => this.picture,
      wheelZooms: () => this.panel.large,
      moveTo: (view) => this.zoomTo(view),
      hover: (point) => this.explain(point && this.picture?.at(...point)),
      click: (point) => this.click(this.picture.at(...point)),
    });
    Object.assign(stage, { tabIndex: 0, ariaLabel: "The chains. Arrow keys select them." });
    stage.addEventListener("keydown", (event) => {
      const by = { ArrowRight: 1, ArrowDown: 1, ArrowLeft: -1, ArrowUp: -1 }[event.key];
      const total = this.data.chains.length;
      if (!by || !total) return;
      event.preventDefault();
      this.board.set("selection", variableSelection(this.data, [((this.focus[0] ?? -1) + by + total) % total]));
    });
  }

  async update(data) {
    this.board ??= joinBoard(data.board, this.link, { selection: () => this.drawChains() });
    this.wanted = data;
    const geometry = await loadChip(data.topology, data.size);
    if (this.wanted !== data) return;
    if (data.title !== this.data?.title || String(data.labels) !== String(this.data.labels)) this.view = null;
    // While an embedding is being mended, the old chains stay in sight.
    if (data.pending && data.title === this.data?.title && data.dead.length !== this.data.dead.length) data = { ...this.data, dead: data.dead };
    this.data = data;
    this.layout = new Layout(geometry, data);
    this.biases = new Map(data.values?.biases);
    this.couplings = new Map(data.values?.couplings.map(([p, q, value]) => [couplerKey(p, q), value]));
    this.redraw();
  }

  get segments() {
    return (this.style ?? (this.data.topology === "chimera" ? "dots" : "segments")) === "segments";
  }

  zoomTo(view) {
    this.view = view;
    this.repaint();
  }

  zoomBy(factor) {
    this.zoomTo(zoomed(this.picture, factor));
  }

  click(found) {
    if (this.tool === "kill") {
      if (found?.qubit === undefined) return;
      this.view = this.picture.view;
      this.link.send({ do: "kill", qubit: found.qubit });
      return;
    }
    const owners = new Set((found?.coupler ?? [found?.qubit]).map((q) => this.layout.owner.get(q)).filter((owner) => owner !== undefined));
    this.board.set("selection", owners.size ? variableSelection(this.data, [...owners]) : null);
  }

  pictureFor(size, view) {
    const { segments, link: { colours, dark } } = this;
    return new ChipPicture(this.layout, { view: view ?? this.layout.fitted(segments, size), size, segments, colours, dark, pitch: PITCH[this.data.topology] });
  }

  redraw() {
    const { panel, data } = this;
    if (!data || !panel.size.width) return;
    panel.name(data.label, data.label, data.summary);
    const choose = (field) => (value) => { this[field] = value; this.redraw(); };
    rebuild(panel.toolbar, [data.topology, data.choosable, data.killable, this.segments, this.tool], () => [
      data.choosable && !data.killable && select("Topology", TOPOLOGIES, data.topology, (topology) => this.link.send({ do: "topology", topology })),
      segmented("View", VIEWS, this.segments ? "segments" : "dots", choose("style")),
      data.killable && segmented("Tool", [["select", "Select"], ["kill", "Kill a qubit", "Click a qubit to kill it, or a dead one to revive it"]], this.tool, choose("tool")),
      html("span", { class: "qs-spacer" }),
      data.killable && button("Whole chip", () => this.zoomTo(this.layout.fitted(true, panel.size, true))),
      iconButton("plus", "Zoom in", () => this.zoomBy(1.5)),
      iconButton("minus", "Zoom out", () => this.zoomBy(1 / 1.5)),
      iconButton("fit", "Crop to the chains", () => this.zoomTo(null)),
    ]);
    rebuild(this.message, [data.message, data.retry], () =>
      data.message && html("div", {}, data.message, data.retry && button(data.retry, () => this.link.send({ do: "retry" }))));
    panel.stage.dataset.tool = this.tool === "kill" ? "erase" : "look";
    this.picture = this.pictureFor(panel.size, this.view);
    setChildren(this.ground, this.picture.frame(this.picture.background()));
    setChildren(this.map, this.picture.map(64 * panel.zoom), data.title);
    this.drawChains();
  }

  drawChains() {
    if (!this.picture) return;
    this.focus = selectedVariables(this.data, this.board.get("selection"));
    setChildren(this.top, this.picture.frame(this.picture.chains(this.focus, this.data.labels, this.data.read)));
    this.explain();
  }

  explain(found) {
    if (!this.picture) return;
    const { labels, meanings, chains, read, values } = this.data;
    const { owner, neighbours, links, dead } = this.layout;
    const programmed = (name, value) => (values ? ` Programmed ${name} = ${showNumber(value ?? 0, 4)}.` : "");
    let lines = [null, chains.length ? "Each colour is one variable's chain. Click one to select it, and drag to pan." : ""];
    if (found?.coupler) {
      const [first, second] = found.coupler.map((q) => labels[owner.get(q)]);
      const role = first === second ? `It holds the chain of ${first} together.` : `It joins ${first} and ${second}.`;
      lines = [`Coupler ${found.coupler.join("–")}`, role + programmed("J", this.couplings.get(couplerKey(...found.coupler)))];
    } else if (found) {
      const variable = owner.get(found.qubit);
      const role = variable === undefined ? (dead.has(found.qubit) ? "Dead." : "Unused.")
        : `In the chain of ${labels[variable]}: ${meanings[variable]}.${programmed("h", this.biases.get(found.qubit))}`;
      lines = [`Qubit ${found.qubit}`, role];
    } else if (this.focus.length === 1) {
      const [variable] = this.focus;
      const joining = links.filter((link) => link.some((q) => owner.get(q) === variable)).length;
      const others = `${counted(joining, "coupler")} to ${counted(neighbours[variable].length, "neighbour")}: ${neighbours[variable].map((other) => labels[other]).join(" ")}`;
      lines = [`${labels[variable]}: a chain of ${counted(chains[variable].length, "qubit")}`, meanings[variable], others];
    } else if (this.focus.length) {
      const qubits = this.focus.reduce((sum, variable) => sum + chains[variable].length, 0);
      lines = [`${selectionName(this.board.get("selection"))}: ${counted(this.focus.length, "chain")}, ${counted(qubits, "qubit")}`, "Dark marks are the couplers between them."];
    } else if (read) {
      const names = read.broken.map((variable) => labels[variable]).join(" ");
      lines = names ? [`${counted(read.broken.length, "broken chain")} in this read`, "Amber marks each break; hollow qubits read −1.", names] : ["No chain broke in this read"];
    }
    const [title, ...notes] = lines;
    setChildren(this.words, title && html("strong", {}, title), notes.map((note) => html("div", { class: "qs-note" }, note)));
  }

  caption() {
    const { title, summary, labels, chains, dead, read } = this.data;
    const marks = [
      chains.length && "Each colour is one variable's chain.",
      this.focus.length && `Highlighted: ${selectionName(this.board.get("selection"))}.`,
      dead.length && "Crosses are dead qubits.",
      read?.broken.length && `${counted(read.broken.length, "broken chain")} in this simulated read: amber marks each break, and hollow qubits read −1.`,
    ];
    const key = chains.length <= MOST_CHAINS_IN_A_KEY && chains.map((_, variable) => [labels[variable], chainColour(variable, this.link.dark)]);
    return [[title, summary].filter(Boolean).join(": "), marks.filter(Boolean).join(" "), key];
  }

  asSvg() {
    const size = { width: 760, height: 760 };
    const view = this.view && { ...this.view, scale: (this.view.scale * 760) / Math.min(...Object.values(this.panel.size)) };
    const picture = this.pictureFor(size, view);
    return svgText(picture.frame(picture.background(), picture.chains(this.focus, this.data.labels, this.data.read)));
  }
}

export const create = (host, link) => new ChipPanel(host, link);
