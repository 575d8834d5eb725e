// An unquoted `1,200` in a comma-separated table, whose second half lands in an empty column.
import { quote } from "@multiroute/graph/internal";
import { looksNumeric } from "../text/numbers";
import type { Ends } from "./end-columns";
import { type Row, type Table, textAt } from "./table";

const REMEDY = "if that is one number, put quotes around it";
const ANY_SPLIT = /^[-+]?\d[\d.]*,\d[\d.]*( ?[^\d\s,]+)?$/;
const THOUSANDS = /^[1-9]\d{0,2},\d{3}(\.\d+)?$/;

/** The cell in `column` with the one before it, as they stand in the file. */
const joined = (row: Row, column: number): string =>
  `${textAt(row, column - 1)},${textAt(row, column)}`;

/**
 * Refuses a row that has a comma more than its fellows and may hold a split number. Where the
 * commas add up, the table is read as written, with a note if a column holds only second halves.
 */
export function checkSplitNumbers(
  table: Table,
  { names, ends, rows }: { names: readonly string[]; ends: Ends; rows: readonly Row[] },
  header: Row | undefined,
  notes: string[],
): void {
  const { commaCells } = table;
  if (commaCells.length === 0) return;
  const columns = [...names.keys()].filter(
    (column) => column > 0 && !ends.includes(column) && !ends.includes(column - 1),
  );
  const width = Math.max(names.length, (header && commaCells[header.line]) ?? 0);
  const isWide = (row: Row): boolean => commaCells[row.line] > width;
  // Some programs end every row but the header with a comma.
  const allWide = rows.every(isWide);
  for (const row of allWide ? [] : rows.filter(isWide)) {
    const split = columns.map((column) => joined(row, column)).find((text) => ANY_SPLIT.test(text));
    if (split === undefined) continue;
    throw table.error(
      row,
      `this row has more commas than the table, and holds ${quote(split)}; ${REMEDY}, and otherwise remove the commas at the row's end`,
    );
  }
  for (const column of columns) {
    const isNumber = (row: Row): boolean => looksNumeric(textAt(row, column));
    const first = rows.find(isNumber);
    if (!first || rows.some((row) => isNumber(row) && !THOUSANDS.test(joined(row, column)))) {
      continue;
    }
    if (!allWide && rows.every(isNumber)) continue;
    notes.push(
      `Read ${quote(joined(first, column))} in ${table.place(first.line)} as ${quote(names[column - 1])} and ${quote(names[column])}; ${REMEDY}.`,
    );
  }
}
