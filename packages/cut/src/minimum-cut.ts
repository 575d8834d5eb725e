import { growBalls } from "@multiroute/ball-growing";
import { createProblem, InputError, type Network, quote } from "@multiroute/graph";
import { Budget } from "@multiroute/relaxation";
import { type BoundOptions, relax } from "./bound";
import { prune } from "./prune";
import { type CutResult, cutPairs, nameCertificate } from "./result";
import { MOST_ROUNDED_ROUTES, roundFeasibleLengths } from "./rounding/round";

export interface CutOptions extends BoundOptions {
  /** `rounding` is the paper's algorithm alone. `best`, the default, improves on it. */
  readonly method?: "best" | "rounding";
}

/** A cost and a bound that agree to this share differ only by rounding errors. */
const SAME_COST = 1e-12;

/**
 * The cheapest edges found whose loss leaves no pair with h edge-disjoint paths, and a proved lower
 * bound on the cost of all such cuts.
 *
 * @throws {InputError} If there are no pairs, or an option is out of range.
 * @throws {NoCutError} If uncuttable edges alone protect a pair.
 * @throws {SolverError} If the solver fails.
 * @example
 * const cut = await minimumCut(network, { routes: 3, solver: await createHighsSolver() });
 */
export async function minimumCut(network: Network, options: CutOptions): Promise<CutResult> {
  const { method = "best" } = options;
  const clock = new Budget(options);
  const problem = createProblem(network, options);
  const most = problem.pairs.reduce((sofar, pair) => Math.max(sofar, pair.routes), 0);
  if (method !== "best" && method !== "rounding") {
    throw new InputError(`The method is ${quote(method)}; use "best" or "rounding".`);
  }
  if (method === "rounding" && most > MOST_ROUNDED_ROUTES) {
    throw new InputError(
      `The method "rounding" is the paper's, which handles up to 3 routes, not ${most}; use the method "best".`,
    );
  }
  const relaxed = await relax(network, problem, options, { budget: clock.share(0.7), clock });
  const { lengths, lowerBound: certifiedBound } = relaxed;
  const rounding = most > MOST_ROUNDED_ROUTES ? undefined : roundFeasibleLengths(problem, lengths);
  const rounded =
    rounding?.edges ?? growBalls({ ...problem, lengths }, { centres: "both" }).cutEdges;
  const edges = (method === "best" ? prune(problem, rounded, lengths, clock) : rounded).toSorted(
    (one, other) => one - other,
  );
  const cost = edges.reduce((sum, edge) => sum + problem.cost[edge], 0);
  const optimal = cost - certifiedBound <= SAME_COST * cost;
  const lowerBound = optimal ? cost : certifiedBound;
  const pairs = cutPairs(network, problem, edges);
  return {
    version: 1,
    kind: "cut",
    routes: problem.routes,
    method,
    status: optimal ? "optimal" : "feasible",
    cost,
    lowerBound,
    gap: optimal ? 0 : (cost - lowerBound) / cost,
    relaxation: relaxed.relaxation === null ? null : lowerBound,
    certifiedBound: lowerBound,
    boundProof: "certificate",
    guarantee: rounding && relaxed.relaxation !== null ? rounding.guarantee : null,
    seconds: clock.elapsed(),
    notes: [...problem.notes, ...relaxed.notes],
    edges: edges.map((edge) => network.edgeIds[edge]),
    pairs,
    certificate: nameCertificate(network, relaxed),
  };
}
