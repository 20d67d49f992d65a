// One state of the heatmap, as a Plotly figure and, where Plotly is too slow, on a canvas.
import { FONT, shortNumber } from "./dom.js";
import { colourStops, colourTable } from "./matrix.js";
import { literal } from "./plotting.js";

const LABEL_SIZE = 11;
const SMALLEST_FOR_NUMBERS = 21;
const sheet = new OffscreenCanvas(1, 1); // one pixel for each cell, before it is scaled up

export class HeatmapPicture {
  constructor({ model, values, scale, window, colours, longestLabel }, size, zoom) {
    Object.assign(this, { model, values, scale, window, colours, longestLabel, size, zoom });
    const longest = Math.min(longestLabel, model.labels.reduce((most, label) => Math.max(most, label.length), 0));
    const forLabels = (longest * 5.9 + 13) * zoom;
    this.labelled = (Math.min(size.width, size.height) - forLabels) / window.span >= (LABEL_SIZE - 1.5) * zoom;
    const margin = this.labelled ? forLabels : 22 * zoom;
    this.side = Math.max(Math.floor(Math.min(size.width - 4, size.height - 2) - margin), 10);
    this.left = Math.round(margin + (size.width - 4 - margin - this.side) / 2);
    this.top = Math.round(margin);
    this.pool = values.pooled(window, this.side);
    this.cell = this.side / window.span;
    const widest = Math.max(...[values.largest, values.smallest].filter(Number.isFinite).map((value) => shortNumber(-value).length), 4);
    const numberSize = Math.min((this.cell * 1.75) / widest, this.cell * 0.4, 15 * zoom);
    this.numberSize = this.cell >= SMALLEST_FOR_NUMBERS && numberSize >= 7.5 ? numberSize : 0;
  }

  /** The variables' own labels where they fit, and otherwise each family's name. */
  ticks(start) {
    const { model, longestLabel, window: { span } } = this;
    const cut = (label) => literal(label.length > longestLabel ? `${label.slice(0, longestLabel - 1)}…` : label);
    if (this.labelled) return (model.ticks[longestLabel] ?? model.labels).slice(start, start + span).map((label, k) => [start + k, cut(label)]);
    return model.families.flatMap(([title, first, amount]) => {
      const [from, to] = [Math.max(first, start), Math.min(first + amount, start + span)];
      const room = ((to - from) * this.cell) / this.zoom;
      return room < 7 ? [] : [[(from + to - 1) / 2, cut(room < title.length * 5.5 ? title.split("[")[0] : title)]];
    });
  }

  inkOn(level) {
    return Math.abs(level) > 0.55 ? this.colours.paper : this.colours.ink;
  }

  figure(withColourBar = false) {
    const { pool: { block, side, cells }, window: { top, left, span }, colours, scale, size } = this;
    const rows = (map) => Array.from({ length: side }, (_, row) => Array.from(cells.subarray(row * side, (row + 1) * side), map));
    const levels = [-1, -0.5, 0, 0.5, 1];
    const trace = {
      type: "heatmap", z: rows((value) => (value ? Math.sign(value) * Math.max(Math.abs(scale.level(value)), 1e-4) : null)),
      zmin: -1, zmax: 1, colorscale: colourStops(colours), hoverinfo: "none", showscale: withColourBar,
      x0: left + (block - 1) / 2, dx: block, y0: top + (block - 1) / 2, dy: block,
      xgap: Number(this.cell > 9), ygap: Number(this.cell > 9),
      colorbar: { tickvals: levels, ticktext: levels.map((level) => shortNumber(scale.value(level))), tickfont: { size: 18 }, thickness: 14, outlinewidth: 0 },
    };
    const numbers = { type: "scatter", mode: "text", x: [], y: [], text: [], hoverinfo: "skip", textfont: { size: this.numberSize, color: [] } };
    if (this.numberSize) {
      this.eachCell((row, column, value) => {
        numbers.x.push(left + column);
        numbers.y.push(top + row);
        numbers.text.push(shortNumber(value));
        numbers.textfont.color.push(this.inkOn(scale.level(value)));
      });
    }
    const axis = (start, angle) => {
      const ticks = this.ticks(start);
      const tickfont = { size: (this.labelled ? LABEL_SIZE : 13) * this.zoom };
      return { tickvals: ticks.map(([at]) => at), ticktext: ticks.map(([, text]) => text), tickangle: angle, tickfont, ticks: "", ticklabelstandoff: 2, showgrid: false, zeroline: false };
    };
    const line = { color: colours.line, width: 1 };
    const shapes = this.model.families.slice(1).flatMap(([, first]) => [
      { type: "line", line, x0: first - 0.5, x1: first - 0.5, y0: -0.5, y1: this.model.labels.length - 0.5 },
      { type: "line", line, y0: first - 0.5, y1: first - 0.5, x0: -0.5, x1: this.model.labels.length - 0.5 },
    ]);
    const extra = withColourBar ? 110 : 0;
    const layout = {
      width: size.width + extra, height: size.height, shapes, showlegend: false, dragmode: "zoom",
      margin: { l: this.left, t: this.top, r: size.width + extra - this.left - this.side, b: size.height - this.top - this.side, autoexpand: false },
      paper_bgcolor: colours.paper, plot_bgcolor: colours.plot, font: { family: FONT, color: colours.ink },
      xaxis: { ...axis(left, this.labelled ? -90 : 0), side: "top", range: [left - 0.5, left + span - 0.5] },
      yaxis: { ...axis(top, this.labelled ? 0 : -90), range: [top + span - 0.5, top - 0.5] },
    };
    return { data: this.numberSize ? [trace, numbers] : [trace], layout };
  }

  eachCell(visit) {
    const { side, cells } = this.pool;
    for (let place = 0; place < cells.length; place++) if (cells[place]) visit(Math.floor(place / side), place % side, cells[place]);
  }

  /** Clears a canvas, and puts its origin at the corner of the matrix. */
  contextOf(canvas) {
    const density = window.devicePixelRatio;
    Object.assign(canvas.style, { left: `${this.left}px`, top: `${this.top}px`, width: `${this.side}px`, height: `${this.side}px` });
    const pixels = Math.round(this.side * density);
    if (canvas.width !== pixels || canvas.height !== pixels) canvas.width = canvas.height = pixels;
    const context = canvas.getContext("2d");
    context.reset();
    context.scale(density, density);
    return context;
  }

  paintCells(canvas) {
    const { pool: { side, block }, colours, scale, cell } = this;
    const context = this.contextOf(canvas);
    const colourAt = (colours.table ??= colourTable(colours));
    const image = new ImageData(side, side);
    this.eachCell((row, column, value) => {
      const place = 4 * (row * side + column);
      image.data.set(colourAt(scale.level(value)), place);
      image.data[place + 3] = 255;
    });
    if (sheet.width !== side) sheet.width = sheet.height = side;
    sheet.getContext("2d").putImageData(image, 0, 0);
    Object.assign(context, { fillStyle: colours.plot, imageSmoothingEnabled: false, textAlign: "center", textBaseline: "middle", font: `${this.numberSize}px ${FONT}` });
    context.fillRect(0, 0, this.side, this.side);
    context.drawImage(sheet, 0, 0, side * block * cell, side * block * cell);
    context.fillStyle = colours.line;
    for (const [, first] of this.model.families.slice(1)) {
      context.fillRect((first - this.window.left) * cell - 0.5, 0, 1, this.side);
      context.fillRect(0, (first - this.window.top) * cell - 0.5, this.side, 1);
    }
    if (!this.numberSize) return;
    this.eachCell((row, column, value) => {
      context.fillStyle = this.inkOn(scale.level(value));
      context.fillText(shortNumber(value), (column + 0.5) * cell, (row + 0.5) * cell);
    });
  }

  /** Veils all but the rows and columns of `variables`, and frames the cells between them. */
  paintSelection(canvas, variables) {
    const { window: { top, left }, cell, colours, side } = this;
    canvas.hidden = !variables.length;
    if (canvas.hidden) return;
    const context = this.contextOf(canvas);
    const thick = Math.max(cell, 2);
    Object.assign(context, { globalAlpha: 0.78, fillStyle: colours.paper });
    context.fillRect(0, 0, side, side);
    const bands = new Path2D();
    for (const v of variables) {
      bands.rect(0, (v - top) * cell, side, thick);
      bands.rect((v - left) * cell, 0, thick, side);
    }
    Object.assign(context, { globalAlpha: 1, globalCompositeOperation: "destination-out" });
    context.fill(bands);
    Object.assign(context, { globalAlpha: 0.09, globalCompositeOperation: "source-over", fillStyle: colours.selection });
    context.fill(bands);
    Object.assign(context, { globalAlpha: 1, strokeStyle: colours.selection, lineWidth: cell > 9 ? 2 : 1 });
    const some = variables.slice(0, 60);
    for (const i of some) for (const j of some) if (this.values.at(i, j)) context.strokeRect((j - left) * cell, (i - top) * cell, thick, thick);
  }

  /** The cell under a point of the stage: in a pooled block, its largest. */
  cellAt(x, y) {
    const { pool: { block, side, cells, rows, columns }, window: { top, left, span }, cell } = this;
    const [row, column] = [Math.floor((y - this.top) / cell), Math.floor((x - this.left) / cell)];
    if (row < 0 || column < 0 || row >= span || column >= span) return null;
    const place = Math.floor(row / block) * side + Math.floor(column / block);
    return cells[place] ? [rows[place], columns[place]] : [top + row, left + column];
  }
}
