// Tables are Markdown, and each row is printed as soon as it is measured.

export function print(line = ""): void {
  process.stdout.write(`${line}\n`);
}

/** Prints a heading and a table's header, and returns the printer of its rows. */
export function table(title: string, header: readonly string[]): (...cells: string[]) => void {
  const widths = header.map((name, at) => Math.max(name.length, at === 0 ? 20 : 9));
  const row = (...cells: string[]): void => {
    const padded = cells.map((cell, at) =>
      at === 0 ? cell.padEnd(widths[0]) : cell.padStart(widths[at]),
    );
    print(`| ${padded.join(" | ")} |`);
  };
  print(`\n## ${title}\n`);
  row(...header);
  row(...widths.map((width, at) => "-".repeat(width - 1) + (at === 0 ? "-" : ":")));
  return row;
}

export function figure(value: number | undefined, digits = 3): string {
  if (value === undefined || Number.isNaN(value)) return "–";
  return value.toLocaleString("en-US", { maximumSignificantDigits: digits });
}

export const percent = (share: number): string =>
  Number.isNaN(share) ? "–" : `${(100 * share).toFixed(1)}%`;

export function summary(...lines: string[]): void {
  print();
  for (const line of lines) print(`- ${line}`);
}

export const verdict = (met: boolean): string => (met ? "met" : "NOT MET");

export const mean = (values: readonly number[]): number =>
  values.reduce((sum, value) => sum + value, 0) / values.length;

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((one, other) => one - other);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}
