import type { LpRow, LpSession } from "@multiroute/lp";
import { SLACK } from "./tolerances";

interface Entry<Row> {
  readonly row: Row;
  /** The number of solves in a row that left it slack. */
  idle: number;
}

/** A row's left side at a point. */
export function activity({ columns, values }: LpRow, point: Float64Array): number {
  let sum = 0;
  for (let at = 0; at < columns.length; at++) sum += values[at] * point[columns[at]];
  return sum;
}

/** The `≥` rows of an LP that is solved by adding rows, in the solver's order. */
export class RowPool<Row extends LpRow> {
  private entries: Entry<Row>[] = [];

  constructor(private readonly session: LpSession) {}

  get size(): number {
    return this.entries.length;
  }

  at(position: number): Row {
    return this.entries[position].row;
  }

  add(rows: readonly Row[]): void {
    for (const row of rows) this.entries.push({ row, idle: 0 });
    this.session.addRows(rows);
  }

  /** Records which rows are slack at the solver's point, and returns its worst violation. */
  observe(point: Float64Array): number {
    let worst = 0;
    for (const entry of this.entries) {
      const slack = activity(entry.row, point) - entry.row.lower;
      entry.idle = slack > SLACK ? entry.idle + 1 : 0;
      worst = Math.max(worst, -slack);
    }
    return worst;
  }

  /** Deletes the rows that the last `solves` solves left slack. The basis stays optimal. */
  deleteIdle(solves: number): void {
    const positions: number[] = [];
    this.entries = this.entries.filter((entry, position) => {
      if (entry.idle >= solves) positions.push(position);
      return entry.idle < solves;
    });
    this.session.deleteRows(positions);
  }
}
