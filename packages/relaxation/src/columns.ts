import { ConnectivityClasses, type CutInstance } from "@multiroute/graph";
import type { LpProblem } from "@multiroute/lp";

const HEADROOM = 1024;

/**
 * A cost above which the LP has no use for an edge: `HEADROOM` times that of a crude cut, which
 * takes the cheapest edges until no pair is protected. The crude cut is within a factor m of the
 * optimum, so capping here keeps the costs that matter well above a solver's tolerance.
 */
function costCeiling({ graph, cost, pairs }: CutInstance): number {
  const ordinary = cost.filter((value) => value > 0 && value < Infinity);
  const least = ordinary.reduce((sofar, value) => Math.min(sofar, value), Infinity);
  if (!ordinary.some((value) => value > HEADROOM * least)) return Infinity;
  const sorted = ordinary.sort();
  const removed = new Uint8Array(graph.edgeCount);
  const classes = new ConnectivityClasses(graph, removed);
  let [low, high] = [0, sorted.length - 1];
  while (low < high) {
    const middle = (low + high) >> 1;
    for (let edge = 0; edge < removed.length; edge++)
      removed[edge] = +(cost[edge] <= sorted[middle]);
    if (classes.protectedPairs(pairs).length === 0) high = middle;
    else low = middle + 1;
  }
  return HEADROOM * sorted.reduce((sum, value) => (value <= sorted[low] ? sum + value : sum), 0);
}

/**
 * LP (1) before its first row: a length in [0, 1] for each edge. It is 0 for an edge that cannot be
 * cut, and 1 for one that costs nothing. Lowering a cost keeps every certificate true.
 */
export function lengthColumns(instance: CutInstance): LpProblem {
  const ceiling = costCeiling(instance);
  return {
    cost: instance.cost.map((cost) => (cost === Infinity ? 0 : Math.min(cost, ceiling))),
    lower: instance.cost.map((cost) => (cost === 0 ? 1 : 0)),
    upper: instance.cost.map((cost) => (cost === Infinity ? 0 : 1)),
    rows: [],
  };
}
