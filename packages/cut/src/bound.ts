import { createProblem, type Network, type ProblemOptions } from "@multiroute/graph";
import { resultPairs } from "@multiroute/graph/internal";
import type { LpSolver } from "@multiroute/lp";
import type { BudgetOptions, Threads } from "@multiroute/relaxation";
import { Budget } from "@multiroute/relaxation/internal";
import { relax } from "./relax";
import { type BoundResult, nameCertificate } from "./result";

export interface CutProgress {
  readonly phase: "relaxation" | "rounding" | "search";
  readonly seconds: number;
  readonly lowerBound: number;
  /** The cost of the best cut so far, or null before the first. */
  readonly cost: number | null;
}

export interface BoundOptions extends ProblemOptions, BudgetOptions {
  readonly solver: LpSolver;
  /** From `createThreads` in `@multiroute/relaxation/node`. They change no value. */
  readonly threads?: Threads;
  readonly onProgress?: (progress: CutProgress) => void;
}

/**
 * Solves LP (1) and stops: a lower bound on every cut, its certificate, and the lengths.
 *
 * @throws {InputError} If there are no pairs, or an option is out of range.
 * @throws {NoCutError} If uncuttable edges alone protect a pair.
 * @throws {SolverError} If the solver fails.
 */
export async function cutBound(network: Network, options: BoundOptions): Promise<BoundResult> {
  const budget = new Budget(options);
  const problem = createProblem(network, options);
  const relaxed = await relax(network, problem, {
    solver: options.solver,
    threads: options.threads,
    budget: budget.before(problem.graph.edgeCount),
    report: (lowerBound) =>
      options.onProgress?.({
        phase: "relaxation",
        seconds: budget.elapsed(),
        lowerBound,
        cost: null,
      }),
  });
  return {
    version: 1,
    kind: "bound",
    routes: problem.routes,
    lowerBound: relaxed.lowerBound,
    relaxation: relaxed.relaxation,
    seconds: budget.elapsed(),
    notes: [...problem.notes, ...relaxed.notes],
    pairs: resultPairs(network, problem),
    lengths: Object.fromEntries(network.edgeIds.map((id, edge) => [id, relaxed.lengths[edge]])),
    certificate: nameCertificate(network, relaxed),
  };
}
