// A model is built by a program, so a bad one is a RangeError and not an outcome.
import type { LpProblem, LpRow } from "./solver";

export function checkBounds(lower: number, upper: number, kind: string, index: number): void {
  if (lower <= upper && lower < Infinity && upper > -Infinity) return;
  throw new RangeError(
    `LP ${kind} ${index} has the bounds ${lower} and ${upper}; use lower ≤ upper with a finite value between them.`,
  );
}

export function checkColumns({ cost, lower, upper }: LpProblem): void {
  if (lower.length !== cost.length || upper.length !== cost.length) {
    throw new RangeError(
      "The LP's cost, lower and upper differ in length; give one of each per column.",
    );
  }
  for (let column = 0; column < cost.length; column++) {
    if (!Number.isFinite(cost[column])) {
      throw new RangeError(`LP column ${column} costs ${cost[column]}; use a finite number.`);
    }
    checkBounds(lower[column], upper[column], "column", column);
  }
}

export function checkRising(indices: readonly number[], count: number, kind: string): void {
  let previous = -1;
  for (const index of indices) {
    if (!Number.isInteger(index) || index <= previous || index >= count) {
      throw new RangeError(
        `LP ${kind} ${index} is out of order or not among the ${count}; list each once, in rising order.`,
      );
    }
    previous = index;
  }
}

export interface OwnRow extends LpRow {
  readonly columns: number[];
  readonly values: number[];
}

/** Makes checked copies of rows, with repeated columns added up and zeros left out. */
export class RowCleaner {
  private readonly sums: Float64Array;

  constructor(columnCount: number) {
    this.sums = new Float64Array(columnCount);
  }

  clean(row: LpRow, index: number): OwnRow {
    const { sums } = this;
    checkBounds(row.lower, row.upper, "row", index);
    const length = Math.max(row.columns.length, row.values.length);
    for (let at = 0; at < length; at++) {
      if (sums[row.columns[at]] !== undefined && Number.isFinite(row.values[at])) continue;
      throw new RangeError(
        `LP row ${index} has ${row.values[at]} in column ${row.columns[at]}; use a finite value in one of the ${sums.length} columns.`,
      );
    }
    for (let at = 0; at < length; at++) sums[row.columns[at]] += row.values[at];
    const columns: number[] = [];
    const values: number[] = [];
    for (let at = 0; at < length; at++) {
      const column = row.columns[at];
      if (sums[column] === 0) continue;
      columns.push(column);
      values.push(sums[column]);
      sums[column] = 0;
    }
    return { columns, values, lower: row.lower, upper: row.upper };
  }
}
