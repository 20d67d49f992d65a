// @ts-check
// The QUBO's variables and couplers. A coupler that the chains make is solid, and a missing one dashed.
import { chainColour } from "./chip_picture.js";
import { counted, svg } from "./dom.js";
import { Room, spotsAround } from "./label_placement.js";
import { lettered, sizeOf } from "./lettering.js";

/** @typedef {import("./label_placement.js").Point} Point */
/** @typedef {import("./label_placement.js").Size} Size */
/** @typedef {import("./by_hand_chip.js").Draft} Draft */
/** @typedef {{size: Size, zoom: number, colours: Record<string, string>, dark: boolean}} Looks */

const MOST_NEIGHBOURS = 14;
const FEW_COUPLERS = 20;
const LONGEST_LABEL = 18;

/**
 * One variable in a ring of its neighbours, those with a missing coupler first, and how many had no room.
 * @type {(draft: Draft, chosen: number) => {places: Map<number, number[]>, unshown: number}}
 */
function neighbourhood({ problem, made }, chosen) {
  const all = problem.pairs.flatMap(([i, j], k) => (i === chosen || j === chosen ? [{ other: i + j - chosen, made: made[k] }] : []));
  const ring = all.sort((a, b) => Number(a.made) - Number(b.made)).slice(0, MOST_NEIGHBOURS).map(({ other }) => other).sort((a, b) => a - b);
  const places = new Map([[chosen, [0, 0]]]);
  ring.forEach((other, turn) => {
    const angle = (2 * Math.PI * (turn + 0.5)) / ring.length;
    places.set(other, [Math.sin(angle), -Math.cos(angle)]);
  });
  return { places, unshown: all.length - ring.length };
}

/** @type {(places: Map<number, number[]>, size: Size, margins: number[]) => Map<number, Point>} */
function fitted(places, { width, height }, margins) {
  const [across, down] = [width, height].map((length, axis) => {
    const values = [...places.values()].map((place) => place[axis]);
    const [least, most] = [Math.min(...values), Math.max(...values)];
    return { middle: (least + most) / 2, scale: (length - 2 * margins[axis]) / Math.max(most - least, 1e-3) };
  });
  const most = 1.4 * Math.min(across.scale, down.scale); // a little stretch fills the frame
  return new Map([...places].map(([variable, [x, y]]) => [variable, {
    x: width / 2 + (x - across.middle) * Math.min(across.scale, most),
    y: height / 2 + (y - down.middle) * Math.min(down.scale, most),
  }]));
}

/**
 * Without `points`, the model is too large to draw whole. `note` then says what is shown.
 * @type {(draft: Draft, points: number[][] | null, chosen: number, looks: Looks) => {element: SVGElement, note: string}}
 */
export function couplerGraph(draft, points, chosen, { size, zoom, colours, dark }) {
  const { labels, pairs } = draft.problem;
  const { places, unshown } = points ? { places: new Map(points.entries()), unshown: 0 } : neighbourhood(draft, chosen);
  const radius = zoom * (places.size <= 8 ? 13 : 8.5);
  const textSize = zoom * (places.size <= 8 ? 16 : 12.5);
  const centres = fitted(places, size, [radius + 3 * textSize, radius * 1.5 + 1.6 * textSize]);
  const couplers = pairs.flatMap(([i, j], k) => {
    const [from, to, own] = [centres.get(i), centres.get(j), i === chosen || j === chosen];
    return from && to && (points || own) ? [{ from, to, own, made: draft.made[k], cost: 1 }] : [];
  });
  const lines = couplers.map(({ from, to, own, made }) => {
    const bold = own || couplers.length <= FEW_COUPLERS;
    return svg("line", {
      x1: from.x, y1: from.y, x2: to.x, y2: to.y, "data-coupler": made ? "made" : "missing",
      stroke: made ? colours.ink : colours.wrong, "stroke-width": zoom * (bold ? 2.8 : 1.2), opacity: bold ? 1 : 0.8,
      "stroke-dasharray": !made && `${6 * zoom} ${5 * zoom}`,
    });
  });
  const room = new Room(size, [...centres.values()].map((centre) => ({ ...centre, width: 2 * radius, height: 2 * radius })), couplers);
  const variables = [...centres].map(([variable, centre]) => {
    const [colour, label] = [chainColour(variable, dark), labels[variable]];
    const text = label.length > LONGEST_LABEL ? `${label.slice(0, LONGEST_LABEL - 1)}…` : label;
    const line = { text, size: textSize, bold: variable === chosen };
    const spot = room.take(spotsAround(centre, radius * 1.5, sizeOf([line])));
    const place = { cx: centre.x, cy: centre.y };
    return [
      variable === chosen && svg("circle", { ...place, r: radius * 1.45, fill: colours.paper, stroke: colours.ink, "stroke-width": 2 * zoom }),
      svg("circle", { ...place, r: radius, "data-variable": label, fill: draft.chains[variable].length ? colour : colours.paper, stroke: colour, "stroke-width": 3 * zoom },
        svg("title", {}, label)),
      spot && svg("g", { "data-names": label }, lettered(line, spot, colours.ink, colours.paper)),
    ];
  });
  const neighbours = unshown ? `${places.size - 1} of its ${counted(places.size - 1 + unshown, "neighbour")}` : "its neighbours";
  return {
    element: svg("svg", { ...size, role: "img", "aria-label": "The QUBO's couplers" }, lines, variables),
    note: points ? "" : `${labels[chosen]} and ${neighbours}`,
  };
}
