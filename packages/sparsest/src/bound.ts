import { ConnectivityClasses, RouteCounter } from "@multiroute/graph";
import { SolverError } from "@multiroute/lp";
import {
  type DemandPacking,
  type PackingOptions,
  solveDemandRelaxation,
} from "@multiroute/relaxation/internal";
import type { DemandInstance } from "./incumbent";

function cuttableEdges({ cost }: DemandInstance): Uint8Array {
  return Uint8Array.from(cost, (price) => +(price < Infinity));
}

/** The positions of the pairs that uncuttable edges alone protect. */
export function inseparablePairs(instance: DemandInstance): number[] {
  return new ConnectivityClasses(instance.graph, cuttableEdges(instance)).protectedPairs(
    instance.pairs,
  );
}

/** h routes of uncuttable edges for each of those pairs. */
export function uncuttableRoutes(instance: DemandInstance, pairs: readonly number[]): number[][][] {
  const counter = new RouteCounter(instance.graph, cuttableEdges(instance));
  return pairs.map((pair) => {
    const { source, target, routes } = instance.pairs[pair];
    return counter.routes(source, target, routes).paths();
  });
}

/**
 * The LP with y, for an instance in which some pair can be separated. Any other pair has y = 0, and
 * its uncuttable routes take whatever weight the certificate needs.
 */
export async function boundSparsity(
  instance: DemandInstance,
  options: PackingOptions,
): Promise<DemandPacking> {
  const safe = inseparablePairs(instance);
  const isSafe = new Set(safe);
  const open = Array.from(instance.pairs.keys()).filter((pair) => !isSafe.has(pair));
  const pairs = open.map((pair) => instance.pairs[pair]);
  const demands = pairs.map((pair) => pair.demand);
  const packing = await solveDemandRelaxation({ ...instance, pairs }, demands, {
    ...options,
    elementary: false,
  });
  if (packing.status === "failed") throw new SolverError(options.solver, packing.detail);

  const distances = new Float64Array(instance.pairs.length);
  open.forEach((pair, at) => {
    distances[pair] = packing.distances[at];
  });
  const bundles = [
    ...packing.bundles.map((bundle) => ({ ...bundle, pair: open[bundle.pair] })),
    ...uncuttableRoutes(instance, safe).map((paths, at) => {
      return {
        pair: safe[at],
        paths,
        weight: packing.lowerBound * instance.pairs[safe[at]].demand,
      };
    }),
  ];
  return { ...packing, distances, bundles: bundles.filter((bundle) => bundle.weight > 0) };
}
