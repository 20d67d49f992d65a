// Draws a graph, with an answer's marks and the selection on it, as SVG.
import { FONT, distanceToSegment, showNumber, svg } from "./dom.js";

const MOST_WITH_LABELS = 160;
const MOST_WITH_WEIGHTS = 70;
const pair = (u, v) => `${u}\n${v}`;

/** The key by which the other panels know a vertex. A leading tab marks the second of two graphs. */
export const keyOf = (drawing, id) => (id.startsWith("\t") ? `image:${id.slice(1)}` : `${drawing.kind}:${id}`);

function bounds({ vertices }) {
  const extent = (axis) => vertices.reduce(([low, high], v) => [Math.min(low, v[axis]), Math.max(high, v[axis])], [Infinity, -Infinity]);
  return vertices.length ? [...extent(1), ...extent(2)] : [0, 300, 0, 240];
}

/** The scale, and the point at the centre, at which a drawing fills a stage. */
export function fitted(drawing, { width, height }, zoom = 1) {
  const [left, right, top, bottom] = bounds(drawing);
  const margin = (drawing.vertices.length > 25 ? 34 : drawing.edges.some(([u, v]) => u === v) ? 104 : 76) * zoom;
  const scale = Math.min((width - margin) / Math.max(right - left, 150), (height - margin) / Math.max(bottom - top, 150));
  return { scale: Math.max(scale, 1e-6), x: (left + right) / 2, y: (top + bottom) / 2 };
}

/** Where everything lies on the screen. */
export class Figure {
  constructor(drawing, view, size, zoom = 1) {
    Object.assign(this, { drawing, size, zoom });
    const place = (x, y) => ({ x: (x - view.x) * view.scale + size.width / 2, y: (y - view.y) * view.scale + size.height / 2 });
    this.divider = drawing.divider === undefined ? null : place(drawing.divider, 0).x;
    this.points = new Map(drawing.vertices.map(([id, x, y]) => [id, place(x, y)]));
    const [left, right, top, bottom] = bounds(drawing);
    const room = (Math.max(right - left, bottom - top, 150) * view.scale) / Math.sqrt(Math.max(drawing.vertices.length, 1));
    this.radius = Math.max(1.6, Math.min(15 * zoom, room * 0.17));
    this.listed = new Set(drawing.edges.map(([u, v]) => pair(u, v)));
  }

  /** An edge as a path, its middle, and the direction in which it arrives. Opposite arcs bow apart. */
  curve(u, v, bowed = false) {
    const [a, b, r] = [this.points.get(u), this.points.get(v), this.radius];
    if (u === v) {
      const d = `M${a.x - r * 0.6} ${a.y - r * 0.8}c${-r * 1.4} ${-r * 2.2} ${r * 2.6} ${-r * 2.2} ${r * 1.2} 0`;
      return { d, middle: { x: a.x, y: a.y - r * 2.45 }, tip: { x: a.x + r * 0.6, y: a.y - r * 0.8 }, angle: 2.1 };
    }
    const bow = bowed || (this.listed.has(pair(v, u)) && this.listed.has(pair(u, v))) ? 0.16 : 0;
    const control = { x: (a.x + b.x) / 2 - (b.y - a.y) * bow, y: (a.y + b.y) / 2 + (b.x - a.x) * bow };
    const angle = Math.atan2(b.y - control.y, b.x - control.x);
    const tip = { x: b.x - Math.cos(angle) * (r + 1), y: b.y - Math.sin(angle) * (r + 1) };
    const middle = { x: (a.x + b.x) / 4 + control.x / 2, y: (a.y + b.y) / 4 + control.y / 2 };
    const through = (end) => `M${a.x.toFixed(1)} ${a.y.toFixed(1)}${bow ? `Q${control.x} ${control.y} ` : "L"}${end.x.toFixed(1)} ${end.y.toFixed(1)}`;
    return { d: through(b), short: through({ x: tip.x - Math.cos(angle) * r * 0.5, y: tip.y - Math.sin(angle) * r * 0.5 }), middle, tip, angle };
  }

  /** The direction in which a vertex's tag meets no edge: up if that is free, and else the widest gap. */
  freeAngle(id) {
    const here = this.points.get(id);
    const ends = this.drawing.edges.flatMap(([u, v]) => (u === v ? [] : u === id ? [v] : v === id ? [u] : []));
    const angles = ends.map((end) => this.points.get(end)).map(({ x, y }) => Math.atan2(y - here.y, x - here.x)).sort((a, b) => a - b);
    if (angles.every((angle) => Math.abs(angle + Math.PI / 2) > 1)) return -Math.PI / 2;
    const gaps = angles.map((angle, k) => [angle, (angles[k + 1] ?? angles[0] + 2 * Math.PI) - angle]);
    const [start, width] = gaps.reduce((widest, gap) => (gap[1] > widest[1] ? gap : widest));
    return start + width / 2;
  }

  vertexAt({ x, y }) {
    let [best, least] = [null, this.radius + 4];
    for (const [id, point] of this.points) {
      const distance = Math.hypot(point.x - x, point.y - y);
      if (distance < least) [best, least] = [id, distance];
    }
    return best;
  }

  edgeAt({ x, y }) {
    let [best, least] = [null, 8 * this.zoom];
    for (const [u, v] of this.drawing.edges) {
      const { middle } = this.curve(u, v);
      const distance = Math.min(...[u, v].map((end) => distanceToSegment(x, y, middle.x, middle.y, this.points.get(end).x, this.points.get(end).y)));
      if (distance < least) [best, least] = [[u, v], distance];
    }
    return best;
  }
}

function edgeLayers(figure, marks, selection, colours) {
  const { drawing, radius, points } = figure;
  const arrows = drawing.arrows ?? drawing.directed;
  const known = (edges = []) => edges.filter(([u, v]) => points.has(u) && points.has(v));
  const setOf = (edges) => new Set(known(edges).flatMap(([u, v]) => (drawing.directed && marks.arrows ? [pair(u, v)] : [pair(u, v), ...(figure.listed.has(pair(u, v)) && arrows ? [] : [pair(v, u)])])));
  const [chosen, faded] = [setOf(marks.edges), setOf(marks.faded)];
  const thin = Math.max(0.5, radius / 8);

  function layer(role, edges, colour, width, { heads = false, ...style } = {}) {
    if (!edges.length) return null;
    const curves = edges.map(([u, v]) => figure.curve(u, v, role === "link"));
    const length = radius * 0.55 + width * 1.7;
    const head = ({ tip, angle }) => `M${tip.x} ${tip.y}${[0.42, -0.42].map((turn) => `L${tip.x - Math.cos(angle + turn) * length} ${tip.y - Math.sin(angle + turn) * length}`).join("")}z`;
    const d = curves.map((curve) => (heads && curve.short) || curve.d).join("");
    return svg("g", { "data-role": role, "data-edges": edges.length <= 400 ? edges.map((edge) => edge.slice(0, 2).join("-")).join(" ") : null, opacity: style.opacity },
      svg("path", { d, fill: "none", stroke: colour, "stroke-width": width, "stroke-linecap": "round", "stroke-dasharray": style.dash }),
      heads && svg("path", { d: curves.map(head).join(""), fill: colour }));
  }

  const isSelected = ([u, v]) => selection?.edges.some(([a, b]) => [pair(a, b), ...(arrows && !selection.labels ? [] : [pair(b, a)])].includes(pair(keyOf(drawing, u), keyOf(drawing, v))));
  const rest = drawing.edges.filter(([u, v]) => !chosen.has(pair(u, v)));
  const absent = known(marks.brokenEdges).filter(([u, v]) => !figure.listed.has(pair(u, v)) && !figure.listed.has(pair(v, u)));
  return [
    layer("selected", drawing.edges.filter(isSelected), colours.selection, thin * 3 + 9, { opacity: 0.45 }),
    layer("violation", known(marks.brokenEdges), colours.violation, thin * 3 + 5, { opacity: 0.6 }),
    layer("missing", absent, colours.ink, thin, { dash: "2 6" }),
    layer("link", known(marks.links), colours.answer, thin, { dash: "1 5", opacity: 0.85 }),
    layer("faded", rest.filter(([u, v]) => faded.has(pair(u, v))), colours.line, thin * 0.8, { dash: "3 5", opacity: 0.55, heads: arrows }),
    layer("edge", rest.filter(([u, v]) => !faded.has(pair(u, v))), colours.line, thin, { heads: arrows, opacity: rest.length > 300 ? 0.5 : null }),
    layer("chosen", known(marks.edges), colours.answer, thin * (marks.edges?.length > 200 ? 1.2 : 2.4), { heads: arrows || marks.arrows }),
  ];
}

function caption(text, x, y, size, colours, style = {}) {
  const halo = { stroke: colours.paper, "stroke-width": size / 3, "paint-order": "stroke", "stroke-linejoin": "round" };
  return svg("text", { x, y, "font-size": size, "text-anchor": "middle", dy: "0.35em", fill: colours.ink, ...halo, ...style }, text);
}

const weightText = (text) => (Number.isFinite(Number(text)) ? showNumber(Number(text), 7) : text);

function vertexLayers(figure, marks, selection, colours) {
  const { drawing, radius: r, points, zoom } = figure;
  const [chosen, broken, selected] = [marks.vertices, marks.brokenVertices, selection?.members].map((list) => new Set(list));
  const [groups, badges, terminals] = [new Map(marks.groups), new Map(marks.badges), new Set(drawing.terminals)];
  const labelled = r >= 5.5 && (drawing.vertices.length <= MOST_WITH_LABELS || r >= 9);
  const small = Math.max(9 * Math.min(zoom, 1.3), r * 0.8);
  const visible = ({ x, y }) => x > -50 && y > -50 && x < figure.size.width + 50 && y < figure.size.height + 50;
  return drawing.vertices.filter(([id]) => visible(points.get(id))).map(([id, , , weight]) => {
    const { x, y } = points.get(id);
    const group = groups.has(id) ? colours.groups[(groups.get(id) - 1) % colours.groups.length] : null;
    const style = { fill: chosen.has(id) ? colours.answer : (group ?? colours.paper), stroke: chosen.has(id) ? colours.answer : colours.ink, "stroke-width": Math.max(0.5, r / 10) };
    const shape = terminals.has(id) ? svg("rect", { x: x - r, y: y - r, width: 2 * r, height: 2 * r, rx: r / 5, ...style }) : svg("circle", { cx: x, cy: y, r, ...style });
    const ring = (reach, more) => svg("circle", { cx: x, cy: y, r: r * reach, ...more });
    const name = id.trimStart();
    const fits = name.length <= (r >= 11 ? 3 : 2);
    const ink = chosen.has(id) ? colours.paper : group ? "#1c2430" : colours.ink;
    const tag = [drawing.root === id && "root", badges.get(id), weight && `w ${weightText(weight)}`].filter(Boolean).join(" · ");
    const isSelected = selected.has(keyOf(drawing, id));
    const tagged = () => {
      const angle = fits && drawing.edges.length <= 400 ? figure.freeAngle(id) : -Math.PI / 2;
      const [reach, half] = [r * (broken.has(id) || drawing.root === id ? 1.5 : 1), tag.length * small * 0.26];
      const [across, down] = [x + Math.cos(angle) * (reach + half + 3), y + Math.sin(angle) * (reach + small * 0.75)];
      const inside = Math.max(half + 1, Math.min(figure.size.width - half - 1, across));
      return caption(tag, inside, Math.abs(inside - across) > 2 ? y + (Math.sin(angle) > 0 ? 1 : -1) * (reach + small * 0.75) : down, small, colours, { fill: colours.muted, "font-weight": 600 });
    };
    return svg("g", { "data-vertex": id, "data-chosen": chosen.has(id), "data-violation": broken.has(id), "data-selected": isSelected },
      isSelected && ring(1 + 9 / Math.max(r, 8), { fill: colours.selection, opacity: 0.45 }),
      broken.has(id) && ring(1.45, { fill: colours.violation, "fill-opacity": 0.35, stroke: colours.violation, "stroke-width": r / 5, "stroke-dasharray": `${r / 2.5} ${r / 5}` }),
      drawing.root === id && ring(1.5, { fill: "none", stroke: colours.ink, "stroke-width": 1 }),
      shape,
      labelled && (fits
        ? caption(name, x, y, r * (name.length > 2 ? 0.85 : 1.1), colours, { fill: ink, stroke: null, "font-weight": 600 })
        : caption(name.length > 18 ? `${name.slice(0, 17)}…` : name, x, y + r + small * 0.75, small, colours)),
      r >= 9 && tag && tagged(),
      r >= 9 && broken.has(id) && caption("!", x + r * 1.85, y, r * 1.3, colours, { "font-weight": 800 }));
  });
}

export function graphSvg(figure, marks, selection, colours) {
  const { drawing, size, radius } = figure;
  const weighted = radius >= 9 && drawing.edges.length <= MOST_WITH_WEIGHTS ? drawing.edges.filter((edge) => edge[2]) : [];
  const weights = weighted.map(([u, v, weight]) => {
    const { middle } = figure.curve(u, v);
    return caption(weightText(weight), middle.x, middle.y, radius * 0.88, colours, { "stroke-width": radius / 2.2 });
  });
  return svg("svg", { ...size, viewBox: `0 0 ${size.width} ${size.height}`, "font-family": FONT },
    svg("rect", { ...size, fill: colours.paper }),
    figure.divider !== null && svg("rect", { x: figure.divider, width: size.width, height: size.height, fill: colours.plot }),
    edgeLayers(figure, marks ?? {}, selection, colours), weights, vertexLayers(figure, marks ?? {}, selection, colours));
}
