// @ts-check
// Every state by its energy. The weights' parts are added up here, so the states follow a dragged slider.
import { joinBoard } from "./board.js";
import { counted, eachFrame, html, setChildren, showNumber } from "./dom.js";
import { landscapePicture, spotsPicture } from "./landscape_picture.js";
import { Panel } from "./panel.js";
import { addPointerNote } from "./pointer_note.js";
import { svgText } from "./saving.js";

/** @typedef {import("./landscape_picture.js").Landscape} Landscape */
/** @typedef {import("./label_placement.js").Point} Point */
/** @typedef {{colours: Record<string, string>, send: (event: object) => void, cleanups: (() => void)[]}} Link */

const REACH = 14; // pixels from the pointer to a state
const LEGEND = "A ring is a local minimum, and its stem the wall to climb to reach a lower state.";

/** @type {(host: HTMLElement, link: Link) => {update: (next: Landscape) => void}} */
export function create(host, link) {
  /** @type {Landscape} */
  let data;
  /** @type {ReturnType<typeof joinBoard>} */
  let board;
  /** @type {ReturnType<typeof landscapePicture> | undefined} */
  let picture;
  /** @type {number[]} */
  let energies = [];
  const [states, spots] = [html("div", { class: "qs-layer qs-still" }), html("div", { class: "qs-layer qs-clickable" })];
  const key = () => data.key.filter((_, grade) => data.grades.includes(grade)).map(([name, colour]) => [name, link.colours[colour]]);
  const panel = new Panel(host, link, "chart", {
    picture: () => svgText(picture?.element),
    caption: () => ["The landscape", key(), LEGEND],
    onResize: draw,
  });
  panel.stage.append(states, spots);
  link.cleanups.push(() => board.set("clicked", null));

  function draw() {
    if (!data || !panel.size.width) return;
    const live = board.get("weights");
    const weights = live?.dragging ? live.values : data.weights;
    const parts = Object.entries(data.parts);
    energies = data.grades.map((_, state) => parts.reduce((sum, [name, part]) => sum + (weights[name] ?? 1) * part[state], 0));
    const walls = live?.dragging || data.stale ? [] : data.walls;
    picture = landscapePicture({ ...data, walls }, energies, panel.size, panel.zoom, link.colours);
    setChildren(states, picture.element);
    drawSpots();
  }

  function drawSpots() {
    if (!picture) return;
    const clicked = board.get("clicked");
    const marked = clicked === null ? (board.get("head")?.spots ?? []) : [[clicked, 1]];
    setChildren(spots, spotsPicture(marked, picture.points, panel.size, panel.zoom, link.colours.answer));
  }

  /** @type {(point: Point) => number} */
  function stateAt({ x, y }) {
    const distances = picture?.points.map((point) => Math.hypot(point.x - x, point.y - y)) ?? [];
    return distances.indexOf(Math.min(REACH, ...distances));
  }

  addPointerNote(panel.stage, (point) => {
    const state = stateAt(point);
    if (state < 0) return "";
    const ones = data.labels.filter((_, variable) => (state >> variable) & 1).join(", ") || "all 0";
    const top = data.walls.find(([minimum]) => minimum === state)?.[1] ?? null;
    const wall = top === null ? "" : `, behind a wall of ${showNumber(energies[top] - energies[state])}`;
    return `${ones}: ${data.key[data.grades[state]][0]}, energy ${showNumber(energies[state])}${wall}`;
  });
  spots.addEventListener("click", (/** @type {MouseEvent} */ event) => {
    const box = spots.getBoundingClientRect();
    const state = stateAt({ x: event.clientX - box.left, y: event.clientY - box.top });
    if (state < 0) return;
    board.set("clicked", state);
    link.send({ state });
  });

  return {
    update(next) {
      const isAnotherModel = data && JSON.stringify(data.parts) !== JSON.stringify(next.parts);
      data = next;
      board ??= joinBoard(data.board, link, { weights: eachFrame(draw), head: drawSpots, clicked: drawSpots });
      if (isAnotherModel) board.set("clicked", null);
      const traps = data.walls.filter(([, top]) => top !== null).length;
      const minima = data.stale ? "" : `, ${counted(traps, "local minimum", "local minima")} above the ground`;
      panel.name("The landscape", "The landscape", counted(data.grades.length, "state") + minima);
      const colours = key().map(([name, colour]) => [html("span", { style: `color:${colour}` }, "● "), `${name}\u2003`]);
      setChildren(panel.foot, html("div", {}, colours, `${LEGEND} Red discs mark where a run is, or the state that you click.`));
      draw();
    },
  };
}
