/** The most rows of one table in a summary. */
const LONGEST_TABLE = 20;

/** The table of a list's first items, and a line for the number left out. Nothing if it is empty. */
export function excerpt<Item>(
  items: readonly Item[],
  tabulate: (shown: readonly Item[]) => string[],
): string[] {
  if (items.length === 0) return [];
  const more = items.length - LONGEST_TABLE;
  return [
    "",
    ...tabulate(items.slice(0, LONGEST_TABLE)),
    ...(more > 0 ? [`  … and ${more} more; see --json`] : []),
  ];
}
