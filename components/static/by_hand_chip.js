// @ts-check
// A chip on which every qubit can be clicked: numbered discs or segments, with the user's chains on them.
import { ChipPicture, Layout, PITCH, chainColour } from "./chip_picture.js";
import { distanceToSegment, svg } from "./dom.js";
import { Room, spotsAround } from "./label_placement.js";
import { lettered, sizeOf } from "./lettering.js";

/** @typedef {import("./label_placement.js").Size} Size */
/** @typedef {import("./chip_gestures.js").View} View */
/** @typedef {{qubits: number[][], couplers: number[][], beside?: Map<number, number[]>}} Geometry */
/** @typedef {{topology: keyof typeof PITCH, labels: string[], pairs: number[][], dead: number[]}} Problem */

const CELL = 10; // the side of a Chimera cell, in the units of every chip
const WINDOW = 2.4 * CELL;
const LEAST_DISC = 7; // the radius in pixels from which a qubit shows its number
const READABLE_DISC = 13;
const MOST_IDLE_COUPLERS = 9000;
const FEW_CHAINS = 24;

/**
 * Places for a label on a segment itself, since one beside it would seem to name the next.
 * @type {(span: number[], size: Size) => import("./label_placement.js").Spot[]}
 */
const spotsAlong = ([x0, y0, x1, y1], size) =>
  Array.from({ length: 10 }, (_, k) => ({ x: x0 + ((x1 - x0) * (k + 0.5)) / 10, y: y0 + ((y1 - y0) * (k + 0.5)) / 10, ...size, cost: 0 }));

/** The chains on a chip, whether or not they are an embedding. */
export class Draft {
  /** @param {Geometry} geometry @param {Problem} problem @param {number[][]} chains */
  constructor(geometry, problem, chains) {
    if (!geometry.beside) {
      geometry.beside = new Map(geometry.qubits.map(([q]) => [q, []]));
      for (const [p, q] of geometry.couplers) {
        geometry.beside.get(p)?.push(q);
        geometry.beside.get(q)?.push(p);
      }
    }
    this.beside = geometry.beside;
    this.problem = problem;
    this.dead = new Set(problem.dead);
    this.chains = chains.map((chain) => chain.filter((q) => this.beside.has(q)));
    const working = this.chains.map((chain) => chain.filter((q) => !this.dead.has(q)));
    /** @type {any} */
    this.layout = new Layout(geometry, { ...problem, chains: working });
    /** For each chain, the qubits that a coupler joins to it. */
    this.reached = working.map((chain) => new Set(chain.flatMap((q) => this.neighboursOf(q))));
    /** For each of the QUBO's couplers, whether the chains make it. The server's list of faults follows a moment later. */
    this.made = problem.pairs.map(([i, j]) => working[j].some((q) => this.reached[i].has(q)));
    /** @type {Map<number, number[]>} */
    this.owners = new Map();
    this.chains.forEach((chain, variable) => {
      for (const q of chain) this.owners.set(q, [...(this.owners.get(q) ?? []), variable]);
    });
  }

  /** @param {number} qubit */
  neighboursOf(qubit) {
    return this.dead.has(qubit) ? [] : (this.beside.get(qubit) ?? []).filter((q) => !this.dead.has(q));
  }

  /**
   * A small chip whole. Of a large one, a window around the chains, or in the middle while there are none.
   * @type {(size: Size, segments: boolean) => View}
   */
  home(size, segments) {
    const whole = this.layout.fitted(true, size, true);
    const { left, right } = this.layout.bounds(true, true);
    const scale = Math.min(size.width, size.height) / WINDOW;
    if (whole.scale >= 0.7 * scale) return { ...whole, scale: Math.min(size.width, size.height) / (right - left + 0.5) };
    const used = this.layout.fitted(segments, size);
    if (this.layout.owner.size) return { ...used, scale: Math.min(scale, used.scale) };
    return { scale, x: CELL * (Math.floor(used.x / CELL) + 0.5), y: used.y };
  }
}

export class DraftPicture {
  /**
   * @param {Draft} draft
   * @param {{view: View, size: Size, segments: boolean, colours: Record<string, string>, dark: boolean}} looks
   */
  constructor(draft, looks) {
    this.draft = draft;
    this.looks = looks;
    /** @type {any} */
    this.chip = new ChipPicture(draft.layout, { ...looks, pitch: PITCH[draft.problem.topology] });
    // Large enough to read, and then no larger than leaves the couplers between the discs in sight.
    const largest = this.chip.dot * 1.1;
    this.radius = Math.min(largest, Math.max(READABLE_DISC, 0.6 * largest));
    this.numbered = !looks.segments && this.radius >= LEAST_DISC;
    /** @type {number[]} */
    this.shown = [...this.chip.visible].filter((q) => this.holds(q, this.radius));
  }

  /** @param {number} qubit @param {number} margin */
  holds(qubit, margin = 0) {
    const { x, y } = this.chip.centre(qubit);
    const { width, height } = this.looks.size;
    return x >= -margin && y >= -margin && x <= width + margin && y <= height + margin;
  }

  /** @type {(point: number[]) => number | undefined} */
  qubitAt([x, y]) {
    const distanceTo = (/** @type {number} */ q) => distanceToSegment(x, y, .../** @type {[number, number, number, number]} */ (this.chip.span(q)));
    const reach = Math.max(this.radius * 1.2, 6);
    return [...this.chip.visible].filter((q) => distanceTo(q) <= reach).sort((p, q) => distanceTo(p) - distanceTo(q))[0];
  }

  /**
   * The variables that stand out, the chosen one first. Among many chains, only its neighbours join it.
   * @type {(chosen: number) => Set<number>}
   */
  inFocus(chosen) {
    const { chains, layout } = this.draft;
    return new Set([chosen, ...layout.neighbours[chosen], ...(this.numbered || chains.length <= FEW_CHAINS ? chains.keys() : [])]);
  }

  /** @param {number} chosen */
  draw(chosen) {
    const { draft, chip, radius, numbered, looks: { colours, dark, segments, size } } = this;
    const { layout } = draft;
    const idle = segments ? [] : layout.couplers.filter((/** @type {number[]} */ ends) =>
      ends.some((q) => chip.visible.has(q)) && !ends.some((q) => draft.dead.has(q)));
    const focus = this.inFocus(chosen);
    const thickness = segments ? 0.8 : radius / chip.dot;
    /** @type {(variable: number, bold?: number) => SVGElement} */
    const chain = (variable, bold = 1) =>
      svg("g", { "data-chain": draft.problem.labels[variable], opacity: focus.has(variable) ? 1 : 0.15 },
        chip.couplers(layout.inner[variable], chainColour(variable, dark), bold * (segments ? chip.stroke * 1.4 : Math.max(1, radius / 2.2))),
        chip.qubits(draft.chains[variable], chainColour(variable, dark), bold * thickness));
    const made = layout.links.filter((/** @type {number[]} */ ends) =>
      focus.size === draft.chains.length || ends.some((q) => layout.owner.get(q) === chosen));
    const links = chip.couplers(made, colours.ink, segments ? chip.stroke * 0.9 : Math.max(1, radius / 6), { "data-role": "joining" });
    const shared = [...draft.owners].filter(([, owners]) => owners.length > 1).map(([q]) => q);
    return chip.frame(
      svg("rect", { ...size, fill: colours.paper }),
      idle.length <= MOST_IDLE_COUPLERS && chip.couplers(idle, colours.line, Math.min(1.6, chip.stroke / 7), { opacity: 0.8 }),
      chip.qubits([...chip.visible].filter((q) => !draft.dead.has(q)), colours.line, segments ? 0.3 : 0.6, { opacity: 0.35 }),
      !numbered && chip.qubits([...draft.reached[chosen]], chainColour(chosen, dark), segments ? 0.3 : 0.6, { opacity: 0.55 }),
      chip.qubits(shared, colours.violation, thickness * (numbered ? 1.45 : 2.6)),
      !segments && links,
      draft.chains.map((_, variable) => variable !== chosen && chain(variable)),
      !numbered && chip.qubits(draft.chains[chosen], colours.ink, thickness * 2),
      chain(chosen, numbered ? 1 : 1.4),
      segments && links,
      segments && chip.qubits([...draft.dead], colours.ink, 0.2, { "stroke-dasharray": `1 ${chip.stroke / 2}` }),
      !segments && (numbered ? this.shown.map((q) => this.disc(q, chosen)) : chip.deadQubits()),
      this.names(focus));
  }

  /** @param {number} qubit @param {number} chosen */
  disc(qubit, chosen) {
    const { draft, radius, looks: { colours, dark } } = this;
    const at = this.chip.centre(qubit);
    const owners = draft.owners.get(qubit) ?? [];
    const [dead, used] = [draft.dead.has(qubit), owners.length > 0];
    const isNext = !used && draft.reached[chosen].has(qubit);
    /** @type {(r: number, more: object) => SVGElement} */
    const circle = (r, more) => svg("circle", { cx: at.x, cy: at.y, r, ...more });
    const fill = used ? chainColour(owners[0], dark) : dead ? colours.ink : colours.paper;
    const rim = isNext ? { stroke: chainColour(chosen, dark), "stroke-width": radius / 5 } : { stroke: used ? fill : colours.line, "stroke-width": radius / 14 };
    const text = dead ? "✕" : String(qubit);
    const line = { text, size: radius * Math.min(1.1, 3.1 / text.length), bold: used || dead };
    return svg("g", { "data-qubit": qubit },
      used && dead && circle(radius * 1.45, { fill: colours.violation }),
      owners.includes(chosen) && circle(radius * 1.2, { fill: colours.paper, stroke: colours.ink, "stroke-width": radius / 9 }),
      circle(radius, { fill, ...rim }),
      used ? lettered(line, at, "#fff", "#0007") : lettered(line, at, dead ? colours.paper : colours.muted));
  }

  /**
   * Each chain's label beside it, so that colour is not the only cue.
   * @param {Set<number>} focus
   */
  names(focus) {
    const { draft, chip, radius, looks: { colours, segments, size } } = this;
    /** @type {(ends: number[], owner?: number) => import("./label_placement.js").Line} */
    const lineOf = ([x0, y0, x1, y1], owner) => ({ from: { x: x0, y: y0 }, to: { x: x1, y: y1 }, cost: 1, owner });
    const inSight = (/** @type {number} */ variable) => draft.chains[variable].filter((q) => (segments ? chip.visible.has(q) : this.holds(q)));
    const variables = [...focus].filter((variable) => inSight(variable).length).slice(0, FEW_CHAINS);
    const used = this.numbered ? [...draft.layout.links, ...draft.layout.inner.flat()] : [];
    const lines = segments
      ? variables.flatMap((variable) => inSight(variable).map((q) => lineOf(chip.span(q), variable)))
      : used.filter(([p, q]) => this.holds(p) || this.holds(q)).map(([p, q]) => lineOf(chip.ends(p, q)));
    const discs = (this.numbered ? this.shown : []).map((q) => ({ ...chip.centre(q), width: 2 * radius, height: 2 * radius }));
    const room = new Room(size, discs, lines);
    return variables.map((variable) => {
      const line = { text: draft.problem.labels[variable], size: Math.max(14, size.height / 36, Math.min(radius * 0.85, 30)), bold: true };
      const spots = inSight(variable).slice(0, 8).flatMap((q) =>
        (segments ? spotsAlong(chip.span(q), sizeOf([line])) : spotsAround(chip.centre(q), radius * 1.25, sizeOf([line]))));
      const spot = room.take(spots, Infinity, variable);
      return spot && lettered(line, spot, colours.ink, colours.paper);
    });
  }

  /**
   * The couplers of the qubit under the pointer, which are hard to trace on a crowded chip.
   * @param {number} qubit
   */
  hovered(qubit) {
    const { chip, radius, looks: { colours, segments } } = this;
    const { x, y } = chip.centre(qubit);
    const couplers = this.draft.neighboursOf(qubit).map((q) => [qubit, q]);
    return chip.frame(
      chip.couplers(couplers, colours.selection, segments ? chip.stroke : 2.5, { opacity: 0.55 }),
      segments ? chip.qubits([qubit], colours.selection, 1.2, { opacity: 0.55 })
        : svg("circle", { cx: x, cy: y, r: radius * 1.2 + 1, fill: "none", stroke: colours.selection, "stroke-width": 3 }));
  }
}
