// A grid of cells, from delimited text or from a workbook.
import { InputError } from "@multiroute/graph";
import { LIMITS, tooMany } from "../limits";

/** Trimmed text, or a number that a workbook stores as one. */
export type Cell = string | number;

export interface Row {
  /** The line of the text, or the row of the sheet. */
  readonly line: number;
  /** Without trailing blanks, and never empty. */
  readonly cells: readonly Cell[];
}

export class Table {
  readonly rows: Row[] = [];
  /** Lines such as `# source target`, without their mark, that come before the first row. */
  readonly comments: Row[] = [];
  /** Later comments with several cells, which may be data that only looks like a comment. */
  readonly commentedOut: Row[] = [];
  /** If commas separate the cells: how many each line has, with its trailing blanks. */
  readonly commaCells: number[] = [];
  /** The rows that a sheet hides, as a filter does. */
  hiddenRows = 0;
  /** Whether only white space separates the cells. */
  spaced = false;
  private cellCount = 0;

  /** @param pointByDefault Whether `1.234` is a fraction unless the table shows otherwise. */
  constructor(
    readonly name: string,
    private readonly lineWord: "line" | "row",
    readonly pointByDefault: boolean,
  ) {}

  add(cells: Cell[], line: number): void {
    while (cells.at(-1) === "") cells.pop();
    if (cells.length === 0) return;
    this.cellCount += cells.length;
    if (cells.length > LIMITS.fields) throw tooMany(this.place(line), "columns", LIMITS.fields);
    if (this.cellCount > LIMITS.values) throw tooMany(this.name, "cells", LIMITS.values);
    if (this.rows.push({ line, cells }) > LIMITS.items) throw tooMany(this.name, "rows");
  }

  place(line: number): string {
    return `${this.name} ${this.lineWord} ${line}`;
  }

  error(row: Row, message: string): InputError {
    return new InputError(`${this.place(row.line)}: ${message}.`);
  }
}

export const textAt = (row: Row, column: number): string => String(row.cells[column] ?? "");

export const filledCount = (row: Row): number => row.cells.filter((cell) => cell !== "").length;

/** The most common value. Of equally common ones, the largest. */
export function mode(values: readonly number[]): number {
  const counts = new Map<number, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1] || b[0] - a[0])[0]?.[0] ?? 0;
}

export const isTotal = (cell: string): boolean =>
  /^((grand|sub)[ -]?)?(totals?|totale?|sum|summe|gesamt|somme)\b/i.test(cell);
