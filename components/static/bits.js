// Every variable of a state as a button, with what flipping it would cost.
import { joinBoard, selectedVariables } from "./board.js";
import { button, html, rebuild } from "./dom.js";

export function create(host, link) {
  let [data, board] = [null, null];
  const frame = html("section", { class: "qs-bits", "aria-label": "Bits" });
  host.append(frame);

  function draw() {
    const selected = selectedVariables(data, board.get("selection"));
    const bit = (place) => button([data.pinned.includes(place) && html("i", { title: "Pinned" }), data.labels[place], html("small", {}, data.costs[place])], () => link.send({ bit: place }), {
      "aria-pressed": String(data.state[place] === 1), "aria-label": data.labels[place], "data-key": place, "data-selected": selected.includes(place),
      "data-downhill": data.costs[place].startsWith("−"), title: `${data.meanings[place]}. Flipping it adds ${data.costs[place]}.`,
    });
    rebuild(frame, [data, selected], () => data.families.map(([title, first, amount]) => [
      html("strong", {}, title), html("div", {}, Array.from({ length: amount }, (_, k) => bit(first + k)))]));
  }

  return {
    update(next) {
      data = next;
      board ??= joinBoard(data.board, link, { selection: draw });
      draw();
    },
  };
}
