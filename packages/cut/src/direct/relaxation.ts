// LP (1) by maximum flows, where the pairs allow it. The answers have the same form as the LP's.
import { type CutInstance, type NodePair, volumeOf } from "@multiroute/graph";
import type { WeightedBundle } from "@multiroute/relaxation";
import { type Budget, sendFlow } from "@multiroute/relaxation/internal";
import { climb, peakLengths } from "./capped-cuts";
import { flowBundles, withEdges } from "./flow-bundles";

/** Feasible lengths, and bundles that overload no edge. */
export interface DirectRelaxation {
  readonly lengths: Float64Array;
  readonly bundles: readonly WeightedBundle[];
  /** What the flows prove. The bundles prove as much, unless some are missing. */
  readonly bound: number;
}

/** Nodes that must be parted from other nodes. */
interface Sides {
  readonly sources: readonly number[];
  readonly targets: readonly number[];
}

function lengthsOfPair(
  { graph, cost, pairs: [pair] }: CutInstance,
  budget: Budget,
): { lengths: Float64Array; level: number; bound: number } {
  const edges = Array.from(cost.keys()).filter((edge) => cost[edge] < Infinity);
  const known = { edges, cost: edges.reduce((sum, edge) => sum + cost[edge], 0) };
  const peak = climb({ graph, cost, ...pair, spares: pair.routes - 1 }, known, budget);
  return { lengths: peakLengths(peak, graph.edgeCount), level: peak.level, bound: peak.bound };
}

/** Bundles of weight λ in all, with j paths on average, prove `j·λ − (h − 1)·λ`. */
async function onePair(instance: CutInstance, budget: Budget): Promise<DirectRelaxation> {
  const {
    graph,
    cost,
    pairs: [pair],
  } = instance;
  const { lengths, level, bound } = lengthsOfPair(instance, budget);
  const value = bound + (pair.routes - 1) * level;
  // Single paths are the plainest proof for h = 1.
  const wanted = { ...pair, value, level: pair.routes === 1 ? value : level };
  const bundles = (await flowBundles(graph, cost, wanted, budget))
    .filter(({ paths }) => paths.length >= pair.routes)
    .map((bundle) => ({ pair: 0, ...bundle }));
  return { lengths, bundles, bound };
}

/** One pair of new nodes, joined to the sources and to the targets by uncuttable edges. */
function joinSides({ graph, cost }: CutInstance, { sources, targets }: Sides): CutInstance {
  const [source, target] = [graph.nodeCount, graph.nodeCount + 1];
  const joined = withEdges(graph, [
    ...sources.flatMap((node) => [source, node]),
    ...targets.flatMap((node) => [target, node]),
  ]);
  const joinedCost = new Float64Array(joined.edgeCount).fill(Infinity);
  joinedCost.set(cost);
  return { graph: joined, cost: joinedCost, pairs: [{ source, target, routes: 1 }] };
}

/** The two sides, if the pairs are all those that have one end on each. */
function completeSides(pairs: readonly NodePair[]): Sides | undefined {
  const partners = (node: number): Set<number> =>
    new Set(
      pairs.flatMap((p) => (p.source === node ? p.target : p.target === node ? p.source : [])),
    );
  const [sources, targets] = [partners(pairs[0].target), partners(pairs[0].source)];
  const across = (one: number, other: number): boolean =>
    sources.has(one) && targets.has(other) && !targets.has(one) && !sources.has(other);
  const distinct = new Set(pairs.map(({ source, target }) => String([source, target].sort())));
  const complete =
    distinct.size === sources.size * targets.size &&
    pairs.every(({ source, target }) => across(source, target) || across(target, source));
  return complete ? { sources: [...sources], targets: [...targets] } : undefined;
}

async function twoSides(
  instance: CutInstance,
  sides: Sides,
  budget: Budget,
): Promise<DirectRelaxation> {
  const joined = joinSides(instance, sides);
  const { lengths, bundles, bound } = await onePair(joined, budget);
  const { ends, nodeCount } = joined.graph;
  const numbers = new Map(
    instance.pairs.map((pair, at) => [pair.source * nodeCount + pair.target, at]),
  );
  return {
    bound,
    lengths: lengths.slice(0, instance.graph.edgeCount),
    bundles: bundles.map(({ paths: [path], weight }) => {
      const [from, to] = [ends[2 * path[0] + 1], ends[2 * path[path.length - 1] + 1]];
      const forwards = numbers.get(from * nodeCount + to);
      const inner = path.slice(1, -1);
      if (forwards !== undefined) return { pair: forwards, paths: [inner], weight };
      return {
        pair: numbers.get(to * nodeCount + from) as number,
        paths: [inner.reverse()],
        weight,
      };
    }),
  };
}

/** Leaves room for rounding errors in the two flows of {@link twoPairs}. */
const NEARLY_ALL = 1 - 1e-13;

/**
 * Hu's theorem (Operations Research 11, 1963): two pairs are parted best by a cut with two sides,
 * and a flow of the same value exists. If f sends both demands forwards, and g the second one
 * backwards, then (f + g)/2 and (f − g)/2 carry one demand each and fit together.
 */
async function twoPairs(
  instance: CutInstance,
  budget: Budget,
): Promise<DirectRelaxation | undefined> {
  const { graph, cost, pairs } = instance;
  const [one, other] = pairs;
  const ways = [
    joinSides(instance, {
      sources: [one.source, other.source],
      targets: [one.target, other.target],
    }),
    joinSides(instance, {
      sources: [one.source, other.target],
      targets: [one.target, other.source],
    }),
  ];
  // A way may have no finite cut, so each starts from the cost of all cuttable edges, and any that
  // does not beat it falls back on them.
  const peaks = ways.map((way) => lengthsOfPair(way, budget));
  const bound = Math.min(peaks[0].bound, peaks[1].bound);
  const [cheaper] = peaks
    .map(({ lengths }) => lengths.slice(0, graph.edgeCount))
    .map((lengths) => ({ lengths, volume: volumeOf(cost, lengths) }))
    .sort((a, b) => a.volume - b.volume);
  const first = Math.min(cheaper.volume, lengthsOfPair(instance, budget).bound);
  const demands = [first, cheaper.volume - first].map((demand) => demand * NEARLY_ALL);
  const flows: Float64Array[] = [];
  for (const way of ways) {
    const capacity = way.cost.map((price) => Math.min(price, cheaper.volume));
    capacity.set(
      [...demands, ...demands].map((demand) => demand / NEARLY_ALL ** 0.25),
      graph.edgeCount,
    );
    const outcome = sendFlow(
      way.graph,
      capacity,
      { ...way.pairs[0], value: demands[0] + demands[1] },
      budget,
    );
    if (outcome.status === "stopped") return { lengths: cheaper.lengths, bundles: [], bound };
    if (outcome.status === "blocked") return undefined;
    flows.push(cost.map((_, edge) => outcome.flow[2 * edge] - outcome.flow[2 * edge + 1]));
  }
  let bundles: WeightedBundle[] = [];
  for (const [pair, sign] of [1, -1].entries()) {
    const share = cost.map((price, edge) =>
      Math.min(price, Math.abs(flows[0][edge] + sign * flows[1][edge]) / 2),
    );
    const wanted = { ...pairs[pair], level: demands[pair], value: demands[pair] };
    const found = await flowBundles(graph, share, wanted, budget);
    bundles = bundles.concat(found.map((bundle) => ({ pair, ...bundle })));
  }
  return { lengths: cheaper.lengths, bundles, bound };
}

/**
 * LP (1) without a solver: for one pair, and at h = 1 for two pairs or for all pairs between two
 * sets of nodes. At h = 1 the lengths are a minimum cut. Some cut must exist.
 */
export async function relaxDirectly(
  instance: CutInstance,
  budget: Budget,
): Promise<DirectRelaxation | undefined> {
  const { pairs } = instance;
  if (pairs.length === 1) return onePair(instance, budget);
  if (pairs.length === 0 || pairs.some((pair) => pair.routes > 1)) return undefined;
  const sides = completeSides(pairs);
  if (sides) return twoSides(instance, sides, budget);
  const ends = new Set(pairs.flatMap((pair) => [pair.source, pair.target]));
  return pairs.length === 2 && ends.size === 4 ? twoPairs(instance, budget) : undefined;
}
