/** Makes a user's text safe for a terminal: control characters are shown, not obeyed. */
export function printable(text: string): string {
  return text.replace(
    /[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

/** Up to seven significant digits, but never fewer than the whole part has. */
export function formatNumber(value: number): string {
  const large = Math.abs(value) >= 1e7 && Math.abs(value) < 1e15;
  return String(large ? Math.round(value) : Number(value.toPrecision(7)));
}

export function formatPercent(fraction: number): string {
  return fraction > 0 && fraction < 0.0005 ? "under 0.1%" : `${(100 * fraction).toFixed(1)}%`;
}

export type Cell = string | number;

/** The lines of a table, indented by two spaces. A column that ends in a number is set flush right. */
export function table(rows: readonly (readonly Cell[])[]): string[] {
  const cells = rows.map((row) =>
    row.map((cell) => (typeof cell === "number" ? formatNumber(cell) : printable(cell))),
  );
  const widths: number[] = [];
  for (const row of cells) {
    row.forEach((cell, column) => {
      widths[column] = Math.max(widths[column] ?? 0, cell.length);
    });
  }
  const numeric = rows.at(-1)?.map((cell) => typeof cell === "number") ?? [];
  const pad = (cell: string, column: number): string =>
    numeric[column] ? cell.padStart(widths[column]) : cell.padEnd(widths[column]);
  return cells.map((row) => `  ${row.map(pad).join("  ")}`.trimEnd());
}
