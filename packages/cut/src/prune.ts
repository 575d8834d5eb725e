import { ConnectivityClasses, type CutInstance } from "@multiroute/graph";
import type { Budget } from "@multiroute/relaxation";

/**
 * Puts back every edge of a cut that can return, dearest first and then shortest. An edge that
 * cannot return now cannot later either, so one pass leaves a minimal cut, if time allows.
 */
export function prune(
  { graph, cost, pairs }: CutInstance,
  edges: readonly number[],
  lengths: Float64Array,
  budget: Budget,
): number[] {
  const removed = new Uint8Array(graph.edgeCount);
  for (const edge of edges) removed[edge] = 1;
  const classes = new ConnectivityClasses(graph, removed);
  for (const edge of edges.toSorted((a, b) => cost[b] - cost[a] || lengths[a] - lengths[b])) {
    if (budget.spent()) break;
    removed[edge] = 0;
    if (classes.protectedPairs(pairs).length > 0) removed[edge] = 1;
  }
  return edges.filter((edge) => removed[edge]);
}
