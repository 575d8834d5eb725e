import { type Network, type Problem, type ResultPair, RouteCounter } from "@multiroute/graph";
import { resultPairs } from "@multiroute/graph/internal";
import type { Certificate } from "@multiroute/relaxation";

/** Weighted bundles of edge-disjoint paths. `pair` is a position in the result's `pairs`. */
export interface ResultCertificate {
  readonly bundles: readonly {
    readonly pair: number;
    readonly paths: readonly (readonly string[])[];
    readonly weight: number;
  }[];
}

interface CommonResult {
  readonly version: 1;
  readonly routes: number;
  /** No cut costs less. */
  readonly lowerBound: number;
  /** The optimum of LP (1), or null if it was not reached. */
  readonly relaxation: number | null;
  readonly certificate: ResultCertificate;
  readonly seconds: number;
  readonly notes: readonly string[];
}

export interface CutPair extends ResultPair {
  readonly routesAfter: number;
  /** The fewer than h edges whose loss, after the cut, disconnects the pair. */
  readonly witness: readonly string[];
}

export interface CutResult extends CommonResult {
  readonly kind: "cut";
  readonly method: "best" | "rounding";
  /** `optimal` only when `lowerBound` meets `cost`. */
  readonly status: "optimal" | "feasible";
  readonly edges: readonly string[];
  readonly cost: number;
  /** (cost − lowerBound) / cost, and 0 for a cut that costs nothing. */
  readonly gap: number;
  /** What `certificate` proves. It equals `lowerBound`, unless `boundProof` is `branching`. */
  readonly certifiedBound: number;
  readonly boundProof: "certificate" | "branching";
  /** The paper's bound on cost / optimum for k pairs, such as `O(log^4 k)`, if one holds. */
  readonly guarantee: string | null;
  readonly pairs: readonly CutPair[];
}

export interface BoundResult extends CommonResult {
  readonly kind: "bound";
  /** Feasible lengths x, by edge id. They are optimal unless `relaxation` is null. */
  readonly lengths: Readonly<Record<string, number>>;
  readonly pairs: readonly ResultPair[];
}

export function nameCertificate(network: Network, { bundles }: Certificate): ResultCertificate {
  return {
    bundles: bundles.map(({ pair, paths, weight }) => ({
      pair,
      paths: paths.map((path) => path.map((edge) => network.edgeIds[edge])),
      weight,
    })),
  };
}

/** The pairs with the evidence that the cut leaves them unprotected. */
export function cutPairs(network: Network, problem: Problem, edges: readonly number[]): CutPair[] {
  const removed = new Uint8Array(problem.graph.edgeCount);
  for (const edge of edges) removed[edge] = 1;
  const counter = new RouteCounter(problem.graph, removed);
  return resultPairs(network, problem).map((named, index) => {
    const { source, target, routes } = problem.pairs[index];
    const left = counter.routes(source, target, routes);
    if (left.count === routes) {
      throw new Error(`The cut leaves ${named.source}–${named.target} protected.`);
    }
    const witness = left.cutEdges().sort((one, other) => one - other);
    return { ...named, routesAfter: left.count, witness: witness.map((e) => network.edgeIds[e]) };
  });
}
