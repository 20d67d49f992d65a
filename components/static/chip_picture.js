// A chip and its chains, in one of two views: qubits as dots, or as the segments that they are.
import { distanceToSegment, svg } from "./dom.js";
import { Room, spotsAround } from "./label_placement.js";
import { lettered, sizeOf } from "./lettering.js";

const MOST_IDLE_COUPLERS = 9000;
const MOST_DEAD_ON_DISCS = 12;
export const VIEWS = [["dots", "Dots", "Qubits as dots, as in textbooks"], ["segments", "Segments", "Qubits as segments, which shows where chains meet"]];
export const PITCH = { chimera: 1.7, pegasus: 1.05, zephyr: 1.15 }; // how far apart neighbouring qubits lie
export const couplerKey = (p, q) => Math.min(p, q) * 1e6 + Math.max(p, q);

/** Golden-angle hues in three tones, so that variables with neighbouring numbers differ most. */
export function chainColour(variable, dark) {
  const lightness = (dark ? [62, 48, 74] : [42, 55, 32])[variable % 3];
  return `hsl(${((variable * 137.508 + 205) % 360).toFixed(0)}, ${variable % 2 ? 62 : 78}%, ${lightness}%)`;
}

/** A chip's geometry, indexed once, with the chains of one embedding on it. */
export class Layout {
  constructor(geometry, data) {
    geometry.places ??= new Map(geometry.qubits.map(([q, x, y, x0, y0, x1, y1]) => [q, { q, x, y, x0, y0, x1, y1, upright: x0 === x1 }]));
    Object.assign(this, { places: geometry.places, couplers: geometry.couplers, chains: data.chains, dead: new Set(data.dead) });
    this.owner = new Map(data.chains.flatMap((chain, variable) => chain.map((q) => [q, variable])));
    const coupled = new Set(data.pairs.map(([i, j]) => couplerKey(i, j)));
    this.neighbours = data.chains.map(() => []);
    for (const [i, j] of data.pairs) this.neighbours[i].push(j), this.neighbours[j].push(i);
    this.inner = data.chains.map(() => []);
    this.links = [];
    for (const [p, q] of geometry.couplers) {
      const [i, j] = [this.owner.get(p), this.owner.get(q)];
      if (i === undefined || j === undefined) continue;
      if (i === j) this.inner[i].push([p, q]);
      else if (coupled.has(couplerKey(i, j))) this.links.push([p, q]);
    }
  }

  /** The box around the used qubits, or around the whole chip. */
  bounds(segments, whole = false) {
    const box = { left: Infinity, right: -Infinity, top: Infinity, bottom: -Infinity };
    for (const q of whole || !this.owner.size ? this.places.keys() : this.owner.keys()) {
      const { x, y, x0, y0, x1, y1 } = this.places.get(q);
      const [left, top, right, bottom] = segments || whole ? [x0, y0, x1, y1] : [x, y, x, y];
      Object.assign(box, { left: Math.min(box.left, left), right: Math.max(box.right, right), top: Math.min(box.top, top), bottom: Math.max(box.bottom, bottom) });
    }
    return box;
  }

  fitted(segments, { width, height }, whole = false) {
    const { left, right, top, bottom } = this.bounds(segments, whole);
    const scale = Math.min(width / (Math.max(right - left, 9) + 4), height / (Math.max(bottom - top, 9) + 4));
    return { scale, x: (left + right) / 2, y: (top + bottom) / 2 };
  }
}

export class ChipPicture {
  constructor(layout, { view, size, segments, colours, dark, pitch }) {
    Object.assign(this, { layout, view, size, segments, colours, dark });
    this.x = (x) => Math.round(((x - view.x) * view.scale + size.width / 2) * 10) / 10;
    this.y = (y) => Math.round(((y - view.y) * view.scale + size.height / 2) * 10) / 10;
    this.dot = Math.max(1.1, view.scale * pitch * 0.42);
    this.stroke = Math.max(1, view.scale * pitch * (segments ? 0.5 : 0.3));
    const near = (place) => Math.abs(place.x - view.x) < size.width / 2 / view.scale + 22 && Math.abs(place.y - view.y) < size.height / 2 / view.scale + 22;
    this.visible = new Set([...layout.places.values()].filter(near).map(({ q }) => q));
  }

  /** A coupler's two ends. Between segments that cross, both ends are the crossing. */
  ends(p, q) {
    const [a, b] = [this.layout.places.get(p), this.layout.places.get(q)];
    let line = [a.x, a.y, b.x, b.y];
    if (this.segments && a.upright !== b.upright) {
      const [upright, level] = a.upright ? [a, b] : [b, a];
      line = [upright.x0, level.y0, upright.x0, level.y0];
    } else if (this.segments) {
      const [from, to] = a.upright ? ["y0", "y1"] : ["x0", "x1"];
      const [start, stop] = [Math.max(a[from], b[from]), Math.min(a[to], b[to])];
      const along = (place) => Math.max(place[from], Math.min(place[to], (start + stop) / 2));
      line = a.upright ? [a.x0, along(a), b.x0, along(b)] : [along(a), a.y0, along(b), b.y0];
    }
    return line.map((value, k) => (k % 2 ? this.y(value) : this.x(value)));
  }

  span(q) {
    const { x, y, x0, y0, x1, y1 } = this.layout.places.get(q);
    return this.segments ? [this.x(x0), this.y(y0), this.x(x1), this.y(y1)] : [this.x(x), this.y(y), this.x(x), this.y(y)];
  }

  // A line of no length with round caps is a dot, so one path holds any number of qubits or couplers.
  lines(items, colour, width, more = {}) {
    const d = items.map(([x0, y0, x1, y1]) => `M${x0} ${y0}L${x1} ${y1}`).join("");
    return d && svg("path", { d, stroke: colour, "stroke-width": width, "stroke-linecap": "round", fill: "none", ...more });
  }

  qubits(list, colour, factor = 1, more = {}) {
    return this.lines(list.filter((q) => this.visible.has(q)).map((q) => this.span(q)), colour, (this.segments ? this.stroke : 2 * this.dot) * factor, more);
  }

  couplers(list, colour, width, more = {}) {
    return this.lines(list.filter(([p, q]) => this.visible.has(p) || this.visible.has(q)).map(([p, q]) => this.ends(p, q)), colour, width, more);
  }

  frame(...children) {
    return svg("svg", { ...this.size, viewBox: `0 0 ${this.size.width} ${this.size.height}` }, children);
  }

  /** The unused qubits, faint. */
  background() {
    const { layout, colours, visible } = this;
    const idle = this.segments ? [] : layout.couplers.filter(([p, q]) => visible.has(p) && visible.has(q) && !layout.dead.has(p) && !layout.dead.has(q));
    return [
      svg("rect", { ...this.size, fill: colours.paper }),
      idle.length <= MOST_IDLE_COUPLERS && this.couplers(idle, colours.faint, Math.min(0.7, this.stroke / 3), { opacity: idle.length > 4 * visible.size ? 0.45 : 0.9 }),
      this.qubits([...visible].filter((q) => !layout.dead.has(q) && !layout.owner.has(q)), colours.faint, this.segments ? 0.5 : 0.7),
    ];
  }

  centre(q) {
    const { x, y } = this.layout.places.get(q);
    return { x: this.x(x), y: this.y(y) };
  }

  /** Drawn above the chains. A few are crosses on solid discs, which no chain resembles; many would hide the chains so. */
  deadQubits() {
    const { colours } = this;
    const centres = [...this.layout.dead].filter((q) => this.visible.has(q)).map((q) => this.centre(q));
    const few = centres.length <= MOST_DEAD_ON_DISCS;
    const reach = few ? Math.max(this.dot * 0.7, 3.2) : Math.max(this.dot, 2.2);
    const discs = few ? centres.map(({ x, y }) => [x, y, x, y]) : [];
    const crosses = centres.flatMap(({ x, y }) => [[x - reach, y - reach, x + reach, y + reach], [x - reach, y + reach, x + reach, y - reach]]);
    return [
      this.lines(discs, colours.paper, reach * 4.4 + 4),
      this.lines(discs, colours.ink, reach * 4.4),
      this.lines(crosses, few ? colours.paper : colours.ink, Math.max(1.2, reach / 1.8), { "data-role": "dead" }),
    ];
  }

  /** With a focus, its chains are bold, their neighbours pale and the rest faint. */
  chains(focus, labels, read) {
    const { layout, colours, segments, stroke } = this;
    const chosen = new Set(focus);
    const beside = new Set(focus.length === 1 ? layout.neighbours[focus[0]] : []);
    const [broken, down] = [new Set(read?.broken), new Set(read?.down)];
    const inFocus = (link) => link.filter((q) => chosen.has(layout.owner.get(q))).length >= Math.min(focus.length, 2);
    const groups = layout.chains.map((chain, variable) => {
      const colour = chainColour(variable, this.dark);
      const emphasis = !focus.length || chosen.has(variable) ? "bold" : beside.has(variable) ? "near" : "dim";
      const snapped = layout.inner[variable].filter(([p, q]) => broken.has(variable) && down.has(p) !== down.has(q));
      const opacity = { bold: broken.size && !focus.length && !broken.has(variable) ? 0.4 : 1, near: 0.5, dim: 0.08 }[emphasis];
      return svg("g", { opacity, "data-chain": labels[variable], "data-selected": chosen.has(variable), "data-broken": broken.has(variable) },
        this.couplers(snapped, colours.violation, stroke * 3 + 6),
        this.couplers(layout.inner[variable], colour, stroke * (segments ? 1.7 : chosen.has(variable) ? 1.5 : 1)),
        this.qubits(chain, colour, chosen.has(variable) ? 1.3 : 1),
        broken.has(variable) && this.qubits(chain.filter((q) => down.has(q)), colours.paper, 0.5),
        this.couplers(snapped, colours.ink, Math.max(1, stroke / 2), { "stroke-dasharray": "1 3" }));
    });
    const thin = segments ? Math.max(1.5, stroke * 0.8) : Math.max(0.5, stroke / 3.5);
    const links = focus.length
      ? this.couplers(layout.links.filter(inFocus), colours.ink, thin * 1.7, { "data-role": "joining" })
      : this.couplers(layout.links, segments ? colours.ink : colours.muted, thin, { opacity: 0.7 });
    const names = focus.length <= 2 ? [...focus, ...(beside.size <= 14 ? beside : [])] : [];
    const across = ({ x, y }) => ({ from: { x, y: y - this.dot }, to: { x, y: y + this.dot }, cost: 3 });
    const room = new Room(this.size, [], names.flatMap((variable) => layout.chains[variable]).map((q) => across(this.centre(q))));
    return [segments || focus.length ? [groups, links] : [links, groups], this.deadQubits(), names.map((variable) => this.name(variable, labels[variable], chosen, room))];
  }

  /** Beside the qubit nearest the chain's middle that has room for it. */
  name(variable, label, chosen, room) {
    const chain = this.layout.chains[variable];
    const bold = chosen.has(variable);
    const line = { text: label, size: Math.max(11, Math.min(this.size.width, this.size.height) / 40) * (bold ? 1.2 : 0.95), bold };
    const size = sizeOf([line]);
    const spot = room.take(chain.flatMap((q, place) =>
      [1, 2.5].flatMap((reach) => spotsAround(this.centre(q), this.dot * reach, size)
        .map((box) => ({ ...box, cost: box.cost + reach + Math.abs(place - (chain.length >> 1)) / 10 })))));
    return spot && lettered(line, spot, this.colours.ink, this.colours.paper);
  }

  /** The qubit or used coupler under a point. A used qubit wins over an idle one that is a little nearer. */
  at(x, y) {
    const { layout } = this;
    let [best, least] = [null, Math.max(this.dot, 5) + 2];
    const consider = (found, line, handicap) => {
      const distance = distanceToSegment(x, y, ...line) + handicap;
      if (distance < least) [best, least] = [found, distance];
    };
    for (const q of this.visible) consider({ qubit: q }, this.span(q), layout.owner.has(q) ? 0 : 1.5);
    if (best && !this.segments && least <= this.dot + 1) return best;
    for (const coupler of [...layout.links, ...layout.inner.flat()]) consider({ coupler }, this.ends(...coupler), this.segments ? -this.stroke / 2 : 2);
    return best;
  }

  /** Where the crop lies on the whole chip. */
  map(side) {
    const { left, right, top, bottom } = this.layout.bounds(true, true);
    const { view, size, colours } = this;
    const [width, height] = [size.width / view.scale, size.height / view.scale];
    const used = [...this.layout.owner.keys()].map((q) => this.layout.places.get(q)).map(({ x, y }) => [x, y, x, y]);
    return svg("svg", { width: side, height: side, viewBox: `${left} ${top} ${right - left} ${bottom - top}`, role: "img", "aria-label": "Where this view lies on the chip" },
      svg("rect", { x: left, y: top, width: right - left, height: bottom - top, fill: colours.faint }),
      this.lines(used, colours.muted, (right - left) / 45),
      svg("rect", { x: view.x - width / 2, y: view.y - height / 2, width, height, fill: "none", stroke: colours.selection, "stroke-width": 2, "vector-effect": "non-scaling-stroke" }));
  }
}
