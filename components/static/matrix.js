// The QUBO's numbers in the browser: terms recombined for any weights, pooled to fit the pixels, and coloured.
const unpack = (text, Kind) => new Kind(Uint8Array.from(atob(text), (sign) => sign.charCodeAt(0)).buffer);

export class Matrix {
  constructor(model) {
    this.size = model.labels.length;
    [this.heads, this.tails] = [model.heads, model.tails].map((text) => unpack(text, Int32Array));
    this.terms = model.terms.map((term) => ({ ...term, cells: unpack(term.cells, Int32Array), values: unpack(term.values, Float64Array) }));
  }

  /** The diagonal and the couplers in one `form`, of the whole or of the term with the number `only`. */
  combine(weights, form, only = null) {
    const couplers = new Float64Array(this.heads.length);
    const diagonal = new Float64Array(this.size);
    // Parts that cancel must give a true zero, not a rounding error that the log scale would blow up.
    const add = (array, place, part) => { array[place] = Math.abs(array[place] + part) < Math.abs(part) * 1e-14 ? 0 : array[place] + part; };
    this.terms.forEach(({ weight, cells, values }, place) => {
      const factor = weight ? (weights[weight] ?? 1) : 1;
      if (only === null || only === place) for (let k = 0; k < cells.length; k++) add(couplers, cells[k], factor * values[k]);
    });
    for (let k = 0; k < couplers.length; k++) {
      const [i, j, value] = [this.heads[k], this.tails[k], couplers[k]];
      if (i === j) add(diagonal, i, form === "ising" ? value / 2 : value);
      else if (form === "ising") for (const end of [i, j]) add(diagonal, end, value / 4);
      couplers[k] = i === j ? 0 : value / { upper: 1, symmetric: 2, ising: 4 }[form];
    }
    return new Values(this, diagonal, couplers, form === "symmetric");
  }
}

class Values {
  constructor(matrix, diagonal, couplers, mirrored) {
    Object.assign(this, { matrix, diagonal, couplers, mirrored, largest: 0, smallest: Infinity });
    for (const array of [diagonal, couplers]) {
      for (let k = 0; k < array.length; k++) {
        const size = Math.abs(array[k]);
        if (size > this.largest) this.largest = size;
        if (size && size < this.smallest) this.smallest = size;
      }
    }
  }

  forEach(visit) {
    const { heads, tails } = this.matrix;
    this.diagonal.forEach((value, i) => value && visit(i, i, value));
    for (let k = 0; k < heads.length; k++) {
      if (!this.couplers[k]) continue;
      visit(heads[k], tails[k], this.couplers[k]);
      if (this.mirrored) visit(tails[k], heads[k], this.couplers[k]);
    }
  }

  at(row, column) {
    if (row === column) return this.diagonal[row];
    if (row > column && !this.mirrored) return 0;
    const { heads, tails } = this.matrix;
    const [i, j] = [Math.min(row, column), Math.max(row, column)];
    let [low, high] = [0, heads.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (heads[middle] < i || (heads[middle] === i && tails[middle] < j)) low = middle + 1;
      else high = middle;
    }
    return heads[low] === i && tails[low] === j ? this.couplers[low] : 0;
  }

  /** A square `window` as at most `most` blocks a side. Each keeps its largest cell, so no non-zero cell vanishes. */
  pooled({ top, left, span }, most) {
    const block = Math.ceil(span / most);
    const side = Math.ceil(span / block);
    const [cells, rows, columns] = [Float64Array, Int32Array, Int32Array].map((Kind) => new Kind(side * side));
    this.forEach((i, j, value) => {
      if (i < top || j < left || i >= top + span || j >= left + span) return;
      const place = Math.floor((i - top) / block) * side + Math.floor((j - left) / block);
      if (Math.abs(value) <= Math.abs(cells[place])) return;
      cells[place] = value;
      rows[place] = i;
      columns[place] = j;
    });
    return { block, side, cells, rows, columns };
  }
}

/** A diverging scale, centred on zero. `level` maps a value to −1..1, and `value` maps it back. */
export function scaleOf({ largest, smallest }, logarithmic) {
  if (!largest || !logarithmic) return { level: (value) => value / (largest || 1), value: (level) => level * largest };
  const top = Math.log1p(largest / smallest);
  return {
    level: (value) => (Math.sign(value) * Math.log1p(Math.abs(value) / smallest)) / top,
    value: (level) => Math.sign(level) * smallest * Math.expm1(Math.abs(level) * top),
  };
}

/** The scale jumps at zero, so that the smallest coefficient still shows against an empty cell. */
export const colourStops = (colours) => [[0, colours.negative], [0.4999999, colours.nearNegative], [0.5000001, colours.nearPositive], [1, colours.positive]];

export function colourTable(colours) {
  const channels = (hex) => [1, 3, 5].map((start) => parseInt(hex.slice(start, start + 2), 16));
  const ramp = (near, far) => Array.from({ length: 256 }, (_, step) => channels(near).map((from, c) => from + ((channels(far)[c] - from) * step) / 255));
  const [negative, positive] = [ramp(colours.nearNegative, colours.negative), ramp(colours.nearPositive, colours.positive)];
  return (level) => (level < 0 ? negative : positive)[Math.round(Math.abs(level) * 255)];
}
