import type { Network, Problem, ResultPair } from "@multiroute/graph";
import { resultPairs } from "@multiroute/graph/internal";
import type { WeightedBundle } from "@multiroute/relaxation";

/** An amount sent on h edge-disjoint paths, each of which carries amount / h. */
export interface Routing {
  /** A position in the result's `pairs`. */
  readonly pair: number;
  /** Lists of edge ids, each in order from the pair's source to its target. */
  readonly paths: readonly (readonly string[])[];
  readonly amount: number;
}

export interface FlowPair extends ResultPair {
  /** What its routings add up to. */
  readonly amount: number;
}

/** The loss of the edge that carries most. No traffic is rerouted. */
export interface WorstFailure {
  readonly edge: string;
  readonly lost: number;
  readonly remaining: number;
}

export interface FlowResult {
  readonly version: 1;
  readonly kind: "flow";
  readonly routes: number;
  readonly objective: "total" | "concurrent";
  /** `optimal` only when `upperBound` meets `value`. */
  readonly status: "optimal" | "feasible";
  /** The total, or the multiple λ of its demand that every pair gets. */
  readonly value: number;
  /** No flow has a greater value. It is `routes` · Σ capacity · length. */
  readonly upperBound: number;
  /** The sum of all amounts. */
  readonly traffic: number;
  /** The ids of the edges that are full. */
  readonly saturated: readonly string[];
  /** It is null when nothing flows. */
  readonly worstFailure: WorstFailure | null;
  readonly seconds: number;
  readonly notes: readonly string[];
  readonly pairs: readonly FlowPair[];
  readonly routings: readonly Routing[];
  /** What each edge carries, by id. */
  readonly loads: Readonly<Record<string, number>>;
  /** The proof of `upperBound`, by edge id. */
  readonly lengths: Readonly<Record<string, number>>;
}

/** An edge with less than this share of its capacity to spare is full. */
const FULL = 1e-9;

export function byEdge(network: Network, values: Float64Array): Record<string, number> {
  return Object.fromEntries(network.edgeIds.map((id, edge) => [id, values[edge]]));
}

export function namePaths(network: Network, { paths }: WeightedBundle): string[][] {
  return paths.map((path) => path.map((edge) => network.edgeIds[edge]));
}

/** All that follows from the bundles, each of whose paths carries the bundle's weight. */
export function describeRoutings(
  network: Network,
  problem: Problem,
  bundles: readonly WeightedBundle[],
): Pick<FlowResult, "traffic" | "saturated" | "worstFailure" | "pairs" | "routings" | "loads"> {
  const { edgeIds, capacity } = network;
  const loads = new Float64Array(edgeIds.length);
  const amounts = new Float64Array(problem.pairs.length);
  const routings = bundles
    .toSorted((one, other) => one.pair - other.pair || other.weight - one.weight)
    .map((bundle): Routing => {
      const { pair, paths, weight } = bundle;
      const amount = weight * paths.length;
      amounts[pair] += amount;
      for (const path of paths) for (const edge of path) loads[edge] += amount / paths.length;
      return { pair, paths: namePaths(network, bundle), amount };
    });
  const traffic = amounts.reduce((sum, amount) => sum + amount, 0);
  const lost = loads.reduce((most, load) => Math.max(most, load), 0);
  const edge = edgeIds[loads.indexOf(lost)];
  return {
    traffic,
    saturated: edgeIds.filter((_, at) => loads[at] > capacity[at] * (1 - FULL)),
    worstFailure: lost > 0 ? { edge, lost, remaining: Math.max(0, traffic - lost) } : null,
    pairs: resultPairs(network, problem).map((pair, at) => ({ ...pair, amount: amounts[at] })),
    routings,
    loads: byEdge(network, loads),
  };
}
