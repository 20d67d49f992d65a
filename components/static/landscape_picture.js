// @ts-check
// The landscape as SVG. States stand in Gray-code order, so that neighbours in the picture are one flip apart.
import { SAVED_FONT, shortNumber, svg } from "./dom.js";

/** @typedef {import("./label_placement.js").Point} Point */
/** @typedef {{width: number, height: number}} Size */
/**
 * @typedef {object} Landscape
 * @property {string} board
 * @property {Record<string, number[]>} parts  each weight's share of every state's energy
 * @property {Record<string, number>} weights
 * @property {number[]} grades  places in `key`
 * @property {[string, string][]} key  each grade's name and colour
 * @property {[number, number | null][]} walls  each local minimum, and the state at the top of its wall
 * @property {string[]} labels
 * @property {boolean} stale  the walls are those of other weights
 */

const MARGIN = { left: 62, right: 14, top: 14, bottom: 44 };
const MOST_JOINED = 128; // states; a line through more would hide them
const TICK_SPACING = 26;

/** @type {(state: number) => number} */
const grayPlace = (state) => (state ? state ^ grayPlace(state >> 1) : 0);

/** Linear near the ground and logarithmic far above it, since penalties would otherwise flatten the costs. */
function heightScale(/** @type {number[]} */ levels) {
  const span = levels[levels.length - 1] - levels[0] || 1;
  const unit = Math.max((levels[Math.min(4, levels.length - 1)] - levels[0]) / 2, span / 1e7);
  return (/** @type {number} */ energy) => Math.asinh((energy - levels[0]) / unit) / Math.asinh(span / unit);
}

/** @type {(data: Landscape, energies: number[], size: Size, zoom: number, colours: Record<string, string>) => {element: SVGElement, points: Point[]}} */
export function landscapePicture(data, energies, { width, height }, zoom, colours) {
  const [left, right] = [MARGIN.left * zoom, width - MARGIN.right * zoom];
  const [top, bottom] = [MARGIN.top * zoom, height - MARGIN.bottom * zoom];
  const levels = [...new Set(energies.map((energy) => Number(energy.toPrecision(13))))].sort((a, b) => a - b);
  const scale = heightScale(levels);
  const yOf = (/** @type {number} */ energy) => bottom - (bottom - top) * scale(energy);
  const points = energies.map((energy, state) => ({ x: left + ((right - left) * (grayPlace(state) + 0.5)) / energies.length, y: yOf(energy) }));
  const radius = zoom * Math.max(1.5, Math.min(5, 45 / Math.sqrt(energies.length)));

  const ticks = [levels[0]];
  for (const level of levels) if (yOf(ticks[ticks.length - 1]) - yOf(level) > TICK_SPACING * zoom) ticks.push(level);
  const axes = svg("g", { fill: colours.ink, "font-family": SAVED_FONT, "font-size": 12 * zoom, "text-anchor": "middle" },
    ticks.map((level) => [
      svg("path", { d: `M${left} ${yOf(level)}H${right}`, stroke: colours.faint }),
      svg("text", { x: left - 8, y: yOf(level) + 4 * zoom, "text-anchor": "end" }, shortNumber(level)),
    ]),
    svg("text", { transform: `translate(${11 * zoom} ${(top + bottom) / 2}) rotate(-90)` }, "energy (uneven scale)"),
    svg("text", { x: (left + right) / 2, y: height - 4 * zoom }, "states, each one flip from the next"));

  const inOrder = points.length <= MOST_JOINED ? points.toSorted((a, b) => a.x - b.x) : [];
  const outline = svg("polyline", { points: inOrder.map(({ x, y }) => `${x},${y}`).join(" "), fill: "none", stroke: colours.line, opacity: 0.5 });
  const dots = data.key.map(([name, colour], grade) => svg("path", {
    d: points.filter((_, state) => data.grades[state] === grade).map(({ x, y }) => `M${x.toFixed(1)} ${y.toFixed(1)}h0`).join(""),
    stroke: colours[colour], "stroke-width": 2 * radius + (grade ? 0 : 3), "stroke-linecap": "round", "data-grade": name,
  }));
  const minima = data.walls.map(([state, wall]) => {
    const { x, y } = points[state];
    return svg("g", { stroke: colours.ink, fill: "none", "data-minimum": state },
      svg("circle", { cx: x, cy: y, r: radius + 3 }),
      wall !== null && svg("path", { d: `M${x} ${y - radius - 3}V${points[wall].y}m-4 0h8` }));
  });
  const paper = svg("rect", { width, height, fill: colours.paper });
  return { element: svg("svg", { width, height }, paper, axes, outline, dots.toReversed(), minima), points };
}

/**
 * A disc on each state, whose area is its probability.
 * @type {(spots: [number, number][], points: Point[], size: Size, zoom: number, colour: string) => SVGElement}
 */
export function spotsPicture(spots, points, size, zoom, colour) {
  const discs = spots.filter(([state]) => points[state]).map(([state, chance]) =>
    svg("circle", { cx: points[state].x, cy: points[state].y, r: 26 * zoom * Math.sqrt(chance), "data-spot": state }));
  return svg("svg", { ...size, fill: colour, "fill-opacity": 0.25, stroke: colour, "stroke-width": 1.5 }, discs);
}
