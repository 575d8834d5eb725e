// The phrases and tables that the accounts of several kinds of result share.
import type { ResultPair } from "@multiroute/graph";
import type { Table } from "./account";
import type { Names } from "./names";
import type { Bundle, DrawableResult } from "./results";

const mixed = ({ pairs }: DrawableResult): boolean => pairs.some((p) => p.routes !== undefined);

/** What protects a pair: `3 link-disjoint routes`. */
export function neededRoutes(result: DrawableResult): string {
  if (mixed(result)) return "the required number of link-disjoint routes";
  return result.routes === 1 ? "a route" : `${result.routes} link-disjoint routes`;
}

export const timeTaken = ({ seconds }: DrawableResult): [string, string] => [
  "Time",
  `${seconds.toFixed(2)} s`,
];

/** The pairs, with further columns after their ends, demands and routes. */
export function pairTable<Result extends DrawableResult>(
  names: Names,
  result: Result,
  more: Readonly<Record<string, (pair: Result["pairs"][number], at: number) => string | number>>,
): Table {
  const own = mixed(result);
  const pairs: readonly ResultPair[] = result.pairs;
  return {
    columns: ["Pair", "Demand", ...(own ? ["Routes needed"] : []), "Routes", ...Object.keys(more)],
    rows: pairs.map((pair, at) => [
      names.pair(pair),
      pair.demand,
      ...(own ? [pair.routes ?? result.routes] : []),
      pair.routesBefore,
      ...Object.values(more).map((cell) => cell(result.pairs[at], at)),
    ]),
  };
}

/** Bundles of paths, the heaviest first. */
export function bundleTable<Key extends string>(
  names: Names,
  { pairs }: DrawableResult,
  bundles: readonly (Bundle & Readonly<Record<NoInfer<Key>, number>>)[],
  [key, title]: readonly [Key, string],
): Table {
  return {
    columns: ["Pair", title, "Routes, by their links"],
    rows: bundles
      .toSorted((one, other) => other[key] - one[key])
      .map((bundle) => [
        names.pair(pairs[bundle.pair]),
        bundle[key],
        bundle.paths.map((path) => path.join(", ")).join(" | "),
      ]),
  };
}

export const BUNDLE_ARGUMENT =
  "A bundle is a set of j link-disjoint routes of one pair. To leave that pair with fewer than h routes, a cut must take at least j − h + 1 of the bundle's links.";

export const CERTIFICATE_SUM =
  "the sum of weight × (j − h + 1) over the bundles below, less the weight that they put on any link beyond its cost";
