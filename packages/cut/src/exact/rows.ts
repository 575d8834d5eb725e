import type { LpRow } from "@multiroute/lp";

/** `Σ values · point[columns] ≥ lower`, with whole numbers throughout and rising columns. */
export interface Row extends LpRow {
  readonly columns: Int32Array;
  readonly values: Int32Array;
  /** The Euclidean length of `values`. */
  readonly norm: number;
  /** Equal rows have equal keys, and different ones almost never. */
  readonly key: number;
}

/** Adds up the terms of one row at a time. */
export class RowBuilder {
  private readonly sums: Int32Array;
  private readonly touched: number[] = [];

  constructor(columnCount: number) {
    this.sums = new Int32Array(columnCount);
  }

  add(column: number, value: number): void {
    if (this.sums[column] === 0) this.touched.push(column);
    this.sums[column] += value;
  }

  finish(lower: number): Row {
    const { sums, touched } = this;
    const columns = Int32Array.from(touched)
      .sort()
      .filter((column, at, all) => sums[column] !== 0 && column !== all[at - 1]);
    touched.length = 0;
    const values = new Int32Array(columns.length);
    let [squares, high, low] = [0, lower, 0];
    for (let at = 0; at < columns.length; at++) {
      const column = columns[at];
      values[at] = sums[column];
      sums[column] = 0;
      squares += values[at] ** 2;
      high = Math.imul(high ^ (high >>> 15) ^ column, 0x9e3779b1) + values[at];
      low = Math.imul(low ^ (low >>> 13) ^ values[at], 0x85ebca6b) + column;
    }
    const key = (high >>> 0) * 2 ** 20 + (low >>> 12);
    return { columns, values, lower, upper: Infinity, norm: Math.sqrt(squares), key };
  }
}

/** By how much a point falls short of a row. */
export function shortfall({ columns, values, lower }: Row, point: Float64Array): number {
  let sum = 0;
  for (let at = 0; at < columns.length; at++) sum += values[at] * point[columns[at]];
  return lower - sum;
}

/** A row must be violated by this much to be worth adding. */
export const LEAST_VIOLATION = 1e-3;

/** Up to `limit` violated rows, those that lie farthest from the point first, without repeats. */
export function deepestRows(rows: Iterable<Row>, point: Float64Array, limit: number): Row[] {
  const ranked = new Map<number, { row: Row; depth: number }>();
  for (const row of rows) {
    const violation = shortfall(row, point);
    if (violation >= LEAST_VIOLATION) ranked.set(row.key, { row, depth: violation / row.norm });
  }
  return [...ranked.values()]
    .sort((one, other) => other.depth - one.depth)
    .slice(0, limit)
    .map(({ row }) => row);
}
