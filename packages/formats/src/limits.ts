import { InputError } from "@multiroute/graph";

/** The largest input that is read. */
export const LIMITS = {
  /** Of a file, and of what a gzip or xlsx file expands to. */
  bytes: 400_000_000,
  /** Nodes, edges, pairs and table rows, each. */
  items: 4_000_000,
  /** Cells of a table, and values in a JSON file. */
  values: 40_000_000,
  /** Columns of a table, and different field names on edges. */
  fields: 16_384,
  /** Levels of brackets or elements. */
  depth: 100,
} as const;

export function tooLarge(name: string, verb: "is" | "expands to"): InputError {
  return new InputError(
    `${name}: the file ${verb} more than the limit of ${LIMITS.bytes / 1e6} MB; leave out the fields or parts that you do not need.`,
  );
}

export function tooMany(place: string, things: string, limit: number = LIMITS.items): InputError {
  return new InputError(
    `${place}: more than the limit of ${limit.toLocaleString("en")} ${things}; use a smaller part of the data.`,
  );
}

export function tooDeep(place: string): InputError {
  return new InputError(
    `${place}: nested deeper than the limit of ${LIMITS.depth} levels; remove the nested data, or check that this is a network file.`,
  );
}
