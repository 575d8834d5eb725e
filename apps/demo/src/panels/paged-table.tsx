import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { useMemo } from "preact/hooks";

const PAGE = 25;

interface Props<Item> {
  /** In the plural. */
  readonly noun: string;
  readonly columns: readonly string[];
  readonly items: readonly Item[];
  /** The text that the search looks in. It must depend on nothing but the item. */
  readonly textOf: (item: Item) => string;
  readonly row: (item: Item) => JSX.Element;
}

/** A table with a search, which shows one page of its rows however many there are. */
export function PagedTable<Item>({ noun, columns, items, textOf, row }: Props<Item>): JSX.Element {
  const query = useSignal("");
  const wantedPage = useSignal(0);
  const found = useMemo(() => {
    const words = query.value.toLowerCase().split(/\s+/).filter(Boolean);
    return items.filter((item) => words.every((word) => textOf(item).toLowerCase().includes(word)));
  }, [items, query.value]);
  const lastPage = Math.max(0, Math.ceil(found.length / PAGE) - 1);
  const page = Math.min(wantedPage.value, lastPage);
  const turn = (label: string, to: number): JSX.Element => (
    <button
      type="button"
      aria-disabled={to < 0 || to > lastPage}
      onClick={() => {
        wantedPage.value = Math.max(0, Math.min(lastPage, to));
      }}
    >
      {label}
    </button>
  );
  return (
    <div class="paged">
      <input
        type="search"
        aria-label={`Search the ${noun}`}
        placeholder={`Search the ${noun}`}
        onInput={(event) => {
          query.value = event.currentTarget.value;
          wantedPage.value = 0;
        }}
      />
      <table>
        <thead>
          <tr>
            {columns.map((column) => (
              <th key={column}>{column}</th>
            ))}
          </tr>
        </thead>
        <tbody>{found.slice(page * PAGE, (page + 1) * PAGE).map(row)}</tbody>
      </table>
      {found.length === 0 && <p class="aside">No {noun} match.</p>}
      {lastPage > 0 && (
        <div class="row">
          <span class="aside">
            {page * PAGE + 1} to {Math.min(found.length, (page + 1) * PAGE)} of {found.length}
          </span>
          {turn("Earlier", page - 1)}
          {turn("Later", page + 1)}
        </div>
      )}
    </div>
  );
}
