import { type Commodity, DisjointPathFinder, type Graph } from "@multiroute/graph";
import type { Budget } from "./budget";
import type { Bundle } from "./certificate";

export interface ViolatedBundle extends Bundle {
  /** By how much its length falls short of j − h + 1. */
  readonly violation: number;
}

export interface Separation {
  /** The most violated bundle of each pair that has one. */
  readonly bundles: ViolatedBundle[];
  /** The lengths divided by this are feasible. It is 1 if they are so already, and 0 if unknown. */
  readonly feasibleShare: number;
}

/** A pair, to be searched from `root`. */
interface Query {
  readonly pair: number;
  readonly root: number;
  readonly other: number;
}

/** Searches each pair from its busier end, so that many pairs share one shortest-path tree. */
function planQueries(graph: Graph, pairs: readonly Commodity[]): Query[] {
  const uses = new Int32Array(graph.nodeCount);
  for (const { source, target } of pairs) {
    uses[source]++;
    uses[target]++;
  }
  const busier = (one: number, other: number): boolean =>
    uses[one] > uses[other] || (uses[one] === uses[other] && one < other);
  return pairs
    .map(({ source, target }, pair) => {
      return busier(source, target)
        ? { pair, root: source, other: target }
        : { pair, root: target, other: source };
    })
    .sort((one, other) => one.root - other.root);
}

/**
 * Finds violated rows `x(bundle) ≥ j − h + 1`. A further path raises the right side by 1, so a
 * pair's most violated bundle holds its successive shortest paths up to the first that adds 1.
 */
export class BundleOracle {
  private readonly finder: DisjointPathFinder;
  private readonly queries: readonly Query[];

  constructor(
    graph: Graph,
    private readonly pairs: readonly Commodity[],
  ) {
    this.finder = new DisjointPathFinder(graph);
    this.queries = planQueries(graph, pairs);
  }

  separate(lengths: Float64Array, tolerance: number, budget: Budget): Separation {
    const bundles: ViolatedBundle[] = [];
    let feasibleShare = 1;
    this.finder.useLengths(lengths);
    for (const { pair, root, other } of this.queries) {
      if (budget.spent()) return { bundles, feasibleShare: 0 };
      const { routes, source } = this.pairs[pair];
      const found = this.finder.find(root, other, 1);
      let length = 0;
      let need = 1 - routes;
      for (const increment of found.increments) {
        length += increment;
        if (++need > 0) feasibleShare = Math.min(feasibleShare, length / need);
      }
      if (need - length <= tolerance) continue;
      const paths = found.paths();
      if (root !== source) for (const path of paths) path.reverse();
      bundles.push({ pair, paths, violation: need - length });
    }
    return { bundles, feasibleShare };
  }
}
