import { createGraph, type Graph, type NodePair } from "@multiroute/graph";
import { type Budget, Decomposition, sendFlow } from "@multiroute/relaxation/internal";

/** Flows are counted in whole units, about 2^50 of them. */
const PRECISION = 50;
/** A flow can need m paths of n edges each. A certificate stops at this many edges in all. */
const MOST_ENTRIES = 2_000_000;

export interface WeightedPaths {
  readonly paths: number[][];
  readonly weight: number;
}

/** The graph with further edges, and as many further nodes as they need. */
export function withEdges({ nodeCount, ends }: Graph, further: readonly number[]): Graph {
  const all = new Int32Array(ends.length + further.length);
  all.set(ends);
  all.set(further, ends.length);
  return createGraph(
    further.reduce((count, node) => Math.max(count, node + 1), nodeCount),
    all,
  );
}

/**
 * Splits a maximum flow of about `value`, under capacities capped at `level`, into sets of
 * edge-disjoint paths whose weights add up to `level`. A direct edge between the two ends tops the
 * flow up to a multiple of the level, which makes it a sum of elementary flows. If time runs out,
 * or they are too many to list, some of them are missing.
 */
export async function flowBundles(
  graph: Graph,
  capacity: Float64Array,
  { source, target, level, value }: NodePair & { readonly level: number; readonly value: number },
  budget: Budget,
): Promise<WeightedPaths[]> {
  const bundles: WeightedPaths[] = [];
  if (!(level > 0 && value > 0)) return bundles;
  const unit = Math.max(2 ** (Math.ceil(Math.log2(value + level)) - PRECISION), Number.MIN_VALUE);
  const units = Math.floor(level / unit);
  const direct = graph.edgeCount;
  const capped = new Float64Array(direct + 1);
  capped.set(capacity.map((amount) => Math.min(units, Math.floor(amount / unit))));
  const topped = withEdges(graph, [source, target]);
  for (let wanted = Math.floor(value / unit); wanted > 0; ) {
    const routes = Math.ceil(wanted / units);
    capped[direct] = routes * units - wanted;
    const outcome = sendFlow(topped, capped, { source, target, value: routes * units }, budget);
    if (outcome.status === "stopped") break;
    if (outcome.status === "blocked") {
      // The capacities were rounded down, so a few units less get through.
      wanted = outcome.cut.reduce((sum, edge) => sum + capped[edge], -capped[direct]);
      continue;
    }
    const parts = new Decomposition(topped, { source, target, routes }, outcome.flow, units);
    let entries = 0;
    for (let part = parts.next(); part && !budget.spent(); part = parts.next()) {
      for (const path of part.paths) entries += path.length;
      if (entries > MOST_ENTRIES) break;
      const paths = part.paths.filter((path) => path[0] !== direct);
      if (paths.length > 0) bundles.push({ paths, weight: part.weight * unit });
      await budget.breathe();
    }
    break;
  }
  return bundles;
}
