// @ts-check
// Dragging, zooming and clicking on the picture of a chip.

/** @typedef {{scale: number, x: number, y: number}} View Pixels for a unit of the chip, and the point in the middle. */
/** @typedef {{view: View, size: import("./label_placement.js").Size, layout: any}} Picture */
/**
 * @typedef {object} Viewer
 * @property {() => Picture | undefined} picture
 * @property {() => boolean} wheelZooms even without Ctrl
 * @property {(view: View) => void} moveTo
 * @property {(point: [number, number] | null) => void} hover
 * @property {(point: [number, number]) => void} click
 */

const LEAST_DRAG = 8; // pixels; a hand that clicks quickly slips by a few
const LARGEST_SCALE = 80;

/**
 * The view after a zoom that keeps `point`, or else the middle, in its place.
 * @type {(picture: Picture, factor: number, point?: number[] | null) => View}
 */
export function zoomed({ view, size, layout }, factor, point = null) {
  const scale = Math.max(layout.fitted(true, size, true).scale * 0.8, Math.min(view.scale * factor, LARGEST_SCALE));
  const [dx, dy] = point ? [point[0] - size.width / 2, point[1] - size.height / 2] : [0, 0];
  return { scale, x: view.x + dx / view.scale - dx / scale, y: view.y + dy / view.scale - dy / scale };
}

/** @type {(stage: HTMLElement, viewer: Viewer) => void} */
export function followGestures(stage, viewer) {
  /** @type {(event: MouseEvent) => [number, number]} */
  function pointOf(event) {
    const box = stage.getBoundingClientRect();
    return [event.clientX - box.left, event.clientY - box.top];
  }
  /** @type {{point: [number, number], view: View, moved: boolean} | null} */
  let grip = null;
  stage.addEventListener("pointerdown", (event) => {
    const picture = viewer.picture();
    if (!picture || event.button || /** @type {Element} */ (event.target).closest("button")) return;
    grip = { point: pointOf(event), view: picture.view, moved: false };
    stage.setPointerCapture(event.pointerId);
  });
  stage.addEventListener("pointermove", (event) => {
    const [x, y] = pointOf(event);
    if (!grip) return viewer.hover([x, y]);
    const { view, point } = grip;
    const [dx, dy] = [x - point[0], y - point[1]];
    grip.moved ||= Math.hypot(dx, dy) > LEAST_DRAG;
    if (grip.moved) viewer.moveTo({ ...view, x: view.x - dx / view.scale, y: view.y - dy / view.scale });
  });
  stage.addEventListener("pointerup", (event) => {
    if (grip && !grip.moved) viewer.click(pointOf(event));
    grip = null;
  });
  stage.addEventListener("pointerleave", () => viewer.hover(null));
  stage.addEventListener("wheel", (event) => {
    const picture = viewer.picture();
    if (!picture || !(event.ctrlKey || viewer.wheelZooms())) return;
    event.preventDefault();
    viewer.moveTo(zoomed(picture, Math.exp(-Math.sign(event.deltaY) * 0.2), pointOf(event)));
  }, { passive: false });
}
