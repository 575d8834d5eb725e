// What the answer means for one pair.
import { type Network, type Pair, RouteCounter } from "@multiroute/graph";
import { computed } from "@preact/signals";
import type { Solved } from "../worker/protocol";
import { network } from "./network";
import { solved } from "./run";
import { selection } from "./selection";
import { settings } from "./settings";

type Path = readonly number[];

export interface PairRoutes {
  readonly pair: Pair;
  readonly needed: number;
  readonly before: readonly Path[];
  /** For a cut. A pair that is still protected has no witness. */
  readonly after?: {
    readonly cut: ReadonlySet<number>;
    readonly paths: readonly Path[];
    readonly witness?: readonly number[];
  };
  /** For a flow. */
  readonly routings?: readonly { readonly amount: number; readonly paths: readonly Path[] }[];
}

/** A function from a network's pair to its position in the result, which may have left it out. */
export function pairFinder(
  { nodeIds }: Network,
  result: Solved["result"],
): (pair: Pair) => number | undefined {
  const keyOf = (source: string, target: string, routes = result.routes): string =>
    JSON.stringify([source, target, routes]);
  const positions = new Map(result.pairs.map((p, at) => [keyOf(p.source, p.target, p.routes), at]));
  return (pair) => positions.get(keyOf(nodeIds[pair.source], nodeIds[pair.target], pair.routes));
}

export const findPair = computed(
  () => network.value && solved.value && pairFinder(network.value, solved.value.result),
);

function routesOf(current: Network, pair: Pair, result?: Solved["result"]): PairRoutes {
  const { graph, edgeIds } = current;
  const needed = pair.routes ?? settings.value.routes;
  const before = new RouteCounter(graph).routes(pair.source, pair.target).paths();
  if (!result) return { pair, needed, before };
  const numbers = new Map(edgeIds.map((id, edge) => [id, edge]));
  const edgesOf = (ids: readonly string[]): number[] => ids.map((id) => numbers.get(id) as number);
  const position = findPair.value?.(pair);
  if (result.kind === "flow") {
    const routings = result.routings
      .filter((routing) => routing.pair === position)
      .map(({ amount, paths }) => ({ amount, paths: paths.map(edgesOf) }));
    return { pair, needed, before, routings };
  }
  const cut = new Set(edgesOf(result.edges));
  const removed = Uint8Array.from(edgeIds, (_, edge) => +cut.has(edge));
  const left = new RouteCounter(graph, removed).routes(pair.source, pair.target);
  const stated = result.kind === "cut" && position !== undefined && result.pairs[position].witness;
  const found = left.count < needed ? left.cutEdges() : undefined;
  const witness = stated ? edgesOf(stated) : found;
  return { pair, needed, before, after: { cut, paths: left.paths(), witness } };
}

export const pairRoutes = computed(() => {
  const pair = selection.value?.pair;
  return network.value && pair && routesOf(network.value, pair, solved.value?.result);
});
