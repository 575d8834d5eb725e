import { type Curve, type Point, pointOn, spanOf } from "./curves";
import type { View } from "./view";

export interface Box {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
}

const CELL = 3;
const BLOCKED = 255;
const MOST_SAMPLES = 600;

/** A coarse raster of a surface: how much is lost by writing over each cell. */
export class Occupancy {
  private readonly columns: number;
  private readonly rows: number;
  private readonly cells: Uint8Array;
  /** The raster moves with the view, so that labels keep their places while it is dragged. */
  private readonly origin: Point;

  constructor(private readonly view: View) {
    this.columns = Math.ceil(view.width / CELL) + 3;
    this.rows = Math.ceil(view.height / CELL) + 3;
    this.cells = new Uint8Array(this.columns * this.rows);
    this.origin = [(view.left % CELL) - CELL, (view.top % CELL) - CELL];
  }

  private cellOf(value: number, axis: 0 | 1): number {
    return Math.floor((value - this.origin[axis]) / CELL);
  }

  addCurve(curve: Curve, weight: number): void {
    const samples = Math.min(MOST_SAMPLES, Math.ceil(spanOf(curve) / CELL));
    for (let sample = 1; sample < samples; sample++) {
      const [x, y] = pointOn(curve, sample / samples);
      const [column, row] = [this.cellOf(x, 0), this.cellOf(y, 1)];
      if (column < 0 || column >= this.columns || row < 0 || row >= this.rows) continue;
      const cell = row * this.columns + column;
      this.cells[cell] = Math.max(this.cells[cell], weight);
    }
  }

  block({ left, top, width, height }: Box): void {
    const first = Math.max(0, this.cellOf(left, 0));
    const last = Math.min(this.columns - 1, this.cellOf(left + width, 0));
    const bottom = Math.min(this.rows - 1, this.cellOf(top + height, 1));
    for (let row = Math.max(0, this.cellOf(top, 1)); row <= bottom && first <= last; row++) {
      this.cells.fill(BLOCKED, row * this.columns + first, row * this.columns + last + 1);
    }
  }

  /** What a label in this box would cover. It is Infinity over a blocked cell or off the surface. */
  price({ left, top, width, height }: Box): number {
    const { view, cells, columns } = this;
    if (left < 0 || top < 0 || left + width > view.width || top + height > view.height) {
      return Infinity;
    }
    const [first, last] = [this.cellOf(left, 0), this.cellOf(left + width, 0)];
    let price = 0;
    for (let row = this.cellOf(top, 1), end = this.cellOf(top + height, 1); row <= end; row++) {
      for (let cell = row * columns + first; cell <= row * columns + last; cell++) {
        if (cells[cell] === BLOCKED) return Infinity;
        price += cells[cell];
      }
    }
    return price;
  }
}
