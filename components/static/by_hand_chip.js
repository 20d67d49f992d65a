// @ts-check
// A chip on which every qubit can be clicked: numbered discs where there is room, with the user's chains on them.
import { ChipPicture, Layout, PITCH, chainColour } from "./chip_picture.js";
import { distanceToSegment, svg } from "./dom.js";
import { Room, spotsAround } from "./label_placement.js";
import { lettered, sizeOf } from "./lettering.js";

/** @typedef {import("./label_placement.js").Size} Size */
/** @typedef {import("./chip_gestures.js").View} View */
/** @typedef {{qubits: number[][], couplers: number[][], beside?: Map<number, number[]>}} Geometry */
/** @typedef {{topology: keyof typeof PITCH, labels: string[], pairs: number[][], dead: number[]}} Problem */

const WINDOW = 24; // units of the chip: two Chimera cells, with a margin
const LEAST_DISC = 7; // the radius in pixels from which a qubit shows its number
const READABLE_DISC = 13;
const MOST_IDLE_COUPLERS = 9000;
const MOST_NAMES = 30;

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
   * @type {(size: Size) => View}
   */
  home(size) {
    const whole = this.layout.fitted(true, size, true);
    const { left, right } = this.layout.bounds(true, true);
    const scale = Math.min(size.width, size.height) / WINDOW;
    if (whole.scale >= 0.7 * scale) return { ...whole, scale: Math.min(size.width, size.height) / (right - left + 0.5) };
    const used = this.layout.fitted(false, size);
    return { ...used, scale: this.layout.owner.size ? Math.min(scale, used.scale) : scale };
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
    const largest = this.chip.dot * (draft.problem.topology === "chimera" ? 1.1 : 1.5);
    this.radius = Math.min(largest, Math.max(READABLE_DISC, 0.6 * largest));
    this.numbered = this.radius >= LEAST_DISC;
    /** @type {number[]} */
    this.shown = [...this.chip.visible].filter((q) => this.holds(q, this.radius));
  }

  /** @param {number} qubit @param {number} margin */
  holds(qubit, margin = 0) {
    const { x, y } = this.chip.centre(qubit);
    const { width, height } = this.looks.size;
    return x >= -margin && y >= -margin && x <= width + margin && y <= height + margin;
  }

  /**
   * The qubit whose disc is under a point, or else the one whose segment is.
   * @type {(point: number[]) => number | undefined}
   */
  qubitAt([x, y]) {
    /** @type {(distanceTo: (qubit: number) => number, reach: number) => number | undefined} */
    const nearest = (distanceTo, reach) =>
      [...this.chip.visible].filter((q) => distanceTo(q) <= reach).sort((p, q) => distanceTo(p) - distanceTo(q))[0];
    const toDisc = (/** @type {number} */ q) => Math.hypot(this.chip.centre(q).x - x, this.chip.centre(q).y - y);
    const toSpan = (/** @type {number} */ q) => distanceToSegment(x, y, .../** @type {[number, number, number, number]} */ (this.chip.span(q)));
    return nearest(toDisc, this.numbered ? this.radius + 2 : 0) ?? nearest(toSpan, Math.max(this.chip.dot, 6));
  }

  /** @param {number} chosen */
  draw(chosen) {
    const { draft, chip, radius, looks: { colours, dark, segments, size } } = this;
    const { layout } = draft;
    const idle = segments ? [] : layout.couplers.filter((/** @type {number[]} */ ends) =>
      ends.some((q) => chip.visible.has(q)) && !ends.some((q) => draft.dead.has(q)));
    const crowded = draft.problem.topology !== "chimera";
    return chip.frame(
      svg("rect", { ...size, fill: colours.paper }),
      idle.length <= MOST_IDLE_COUPLERS && chip.couplers(idle, colours.line, Math.min(1.6, chip.stroke / 7), { opacity: crowded ? 0.35 : 0.6 }),
      chip.qubits([...chip.visible], colours.line, segments ? 0.25 : 0.6, { opacity: 0.5 }),
      !segments && chip.couplers(layout.links, colours.ink, Math.max(1, radius / 6), { "data-role": "joining" }),
      draft.chains.map((chain, variable) => svg("g", { "data-chain": draft.problem.labels[variable] },
        chip.couplers(layout.inner[variable], chainColour(variable, dark), segments ? chip.stroke * 1.4 : radius / 2.2),
        chip.qubits(chain, chainColour(variable, dark), segments ? 0.7 : radius / chip.dot))),
      segments && chip.couplers(layout.links, colours.ink, chip.stroke * 1.1, { "data-role": "joining" }),
      this.numbered ? this.shown.map((q) => this.disc(q, chosen)) : chip.deadQubits(),
      this.names(chosen));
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
    const text = dead ? "✕" : owners.length > 1 ? "!" : String(qubit);
    const line = { text, size: radius * Math.min(1.1, 3.1 / text.length), bold: used || dead };
    return svg("g", { "data-qubit": qubit },
      (owners.length > 1 || (used && dead)) && circle(radius * 1.45, { fill: colours.violation }),
      owners.includes(chosen) && circle(radius * 1.2, { fill: colours.paper, stroke: colours.ink, "stroke-width": radius / 9 }),
      circle(radius, { fill, ...rim }),
      lettered(line, at, used || dead ? colours.paper : colours.muted));
  }

  /**
   * Each chain's label beside it, so that colour is not the only cue. The chosen one and its neighbours come first.
   * @param {number} chosen
   */
  names(chosen) {
    const { draft, chip, radius, looks: { colours, size } } = this;
    const inSight = draft.chains.map((chain) => chain.filter((q) => this.holds(q)));
    const variables = [...new Set([chosen, ...draft.layout.neighbours[chosen], ...inSight.keys()])].filter((variable) => inSight[variable].length);
    const discs = (this.numbered ? this.shown : []).map((q) => ({ ...chip.centre(q), width: 2 * radius, height: 2 * radius }));
    const used = [...draft.layout.links, ...draft.layout.inner.flat()].filter((ends) => ends.some((/** @type {number} */ q) => this.holds(q)));
    const room = new Room(size, discs, this.numbered ? used.map(([p, q]) => ({ from: chip.centre(p), to: chip.centre(q), cost: 1 })) : []);
    return variables.slice(0, MOST_NAMES).map((variable) => {
      const line = { text: draft.problem.labels[variable], size: Math.max(13, Math.min(radius * 0.85, 30)), bold: true };
      const spot = room.take(inSight[variable].slice(0, 8).flatMap((q) => spotsAround(chip.centre(q), radius * 1.25, sizeOf([line]))));
      return spot && lettered(line, spot, colours.ink, colours.paper);
    });
  }

  /**
   * The couplers of the qubit under the pointer, which are hard to trace on a crowded chip.
   * @param {number} qubit
   */
  hovered(qubit) {
    const { chip, radius, looks: { colours, segments } } = this;
    const others = this.draft.neighboursOf(qubit);
    /** @type {(q: number, width: number) => SVGElement} */
    const ring = (q, width) => svg("circle", { cx: chip.centre(q).x, cy: chip.centre(q).y, r: radius * 1.2, fill: "none", stroke: colours.selection, "stroke-width": width });
    const couplers = chip.couplers(others.map((q) => [qubit, q]), colours.selection, segments ? chip.stroke : 2, { opacity: 0.45 });
    return chip.frame(couplers, ring(qubit, 3), others.map((q) => ring(q, 1.2)));
  }
}
