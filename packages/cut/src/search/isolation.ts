import type { CutInstance } from "@multiroute/graph";

/**
 * A cut in next to no time: the cheaper end of each pair loses all but its h − 1 dearest edges.
 * There is none if uncuttable edges hold both ends of some pair.
 */
export function isolateEnds({ graph, cost, pairs }: CutInstance): number[] | undefined {
  const { firstSlot, slotArc } = graph;
  const taken = new Set<number>();
  const isolate = (node: number, routes: number): { edges: number[]; price: number } => {
    const left = Array.from(
      slotArc.subarray(firstSlot[node], firstSlot[node + 1]),
      (arc) => arc >> 1,
    )
      .filter((edge) => !taken.has(edge))
      .sort((one, other) => (cost[one] === cost[other] ? 0 : cost[other] - cost[one]));
    const edges = left.slice(routes - 1);
    return { edges, price: edges.reduce((sum, edge) => sum + cost[edge], 0) };
  };
  const routesLeft = new Float64Array(graph.nodeCount).fill(Infinity);
  for (const { source, target, routes } of pairs) {
    if (Math.min(routesLeft[source], routesLeft[target]) < routes) continue;
    const [one, other] = [isolate(source, routes), isolate(target, routes)];
    const cheaper = one.price <= other.price ? one : other;
    if (cheaper.price === Infinity) return undefined;
    routesLeft[cheaper === one ? source : target] = routes - 1;
    for (const edge of cheaper.edges) taken.add(edge);
  }
  return [...taken];
}
