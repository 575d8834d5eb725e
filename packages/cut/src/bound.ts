import {
  createProblem,
  type Network,
  type Problem,
  type ProblemOptions,
  resultPairs,
} from "@multiroute/graph";
import { type LpSolver, SolverError } from "@multiroute/lp";
import {
  Budget,
  type BudgetOptions,
  type RelaxationState,
  solveRelaxation,
} from "@multiroute/relaxation";
import { noCutError } from "./errors";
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
  readonly onProgress?: (progress: CutProgress) => void;
}

export interface Relaxed extends RelaxationState {
  readonly relaxation: number | null;
  readonly notes: readonly string[];
}

/** LP (1) within `budget`, with its failures as errors. `clock` times the progress reports. */
export async function relax(
  network: Network,
  problem: Problem,
  { solver, onProgress }: BoundOptions,
  { budget, clock }: { readonly budget: Budget; readonly clock: Budget },
): Promise<Relaxed> {
  const outcome = await solveRelaxation(problem, {
    solver,
    timeLimit: budget.remaining(),
    signal: budget.signal,
    onRound: ({ lowerBound }) =>
      onProgress?.({ phase: "relaxation", seconds: clock.elapsed(), lowerBound, cost: null }),
  });
  if (outcome.status === "infeasible") throw noCutError(network, problem, outcome.pair);
  if (outcome.status === "failed") throw new SolverError(solver, outcome.detail);
  if (outcome.status === "optimal")
    return { ...outcome, relaxation: outcome.lowerBound, notes: [] };
  const notes = ["Stopped before LP (1) was solved; the lower bound is true but may be weak."];
  return { ...outcome, relaxation: null, notes };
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
  const relaxed = await relax(network, problem, options, { budget, clock: budget });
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
