// A Plotly figure in a panel.
import { html } from "./dom.js";
import { Panel } from "./panel.js";
import { figureSvg, plot, prepared, purge } from "./plotting.js";

export function create(host, link) {
  let data = null;
  let drawn = "";
  const area = html("div", { class: "qs-layer" });
  const picture = () => figureSvg(prepared(data.figure, link.colours, { width: 900, height: 540 }, 1.3));
  const panel = new Panel(host, link, "chart", { picture, onResize: draw });
  panel.stage.append(area);
  link.cleanups.push(purge(area));

  async function draw() {
    const signature = JSON.stringify([data?.figure, panel.size, link.dark]);
    if (!data || signature === drawn) return;
    drawn = signature;
    await plot(area, prepared(data.figure, link.colours, panel.size, panel.zoom));
    area.removeAllListeners?.("plotly_click");
    if (data.clicks === "point") area.on?.("plotly_click", ({ points }) => link.send({ point: points[0].customdata }));
  }

  // Plotly reports no clicks on shapes or empty space.
  area.addEventListener("click", (event) => {
    if (data.clicks !== "place" || !area._fullLayout) return;
    const { xaxis, yaxis } = area._fullLayout;
    const box = area.getBoundingClientRect();
    const [x, y] = [event.clientX - box.left - xaxis._offset, event.clientY - box.top - yaxis._offset];
    if (x >= 0 && y >= 0 && x <= xaxis._length && y <= yaxis._length) link.send({ x: xaxis.p2d(x), y: yaxis.p2d(y) });
  });

  return {
    async update(next) {
      data = next;
      panel.name(data.title, data.title);
      panel.foot.textContent = data.note;
      area.classList.toggle("qs-clickable", Boolean(data.clicks));
      await draw();
    },
  };
}
