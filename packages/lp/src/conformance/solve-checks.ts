// What every solver must do.
import type { LpLimits, LpOutcome, LpProblem, LpSolver } from "../solver";
import { type Check, during, expectStatus, Fault, Skipped } from "./check";
import { expectOptimum } from "./optimality";
import { covering, lp, mixed, row } from "./problems";

const FREE = [-Infinity, Infinity] as const;
const SEEDS = [1, 2, 3, 4, 5, 6];

/** The solver gets a copy, so that it cannot change what it is judged by. */
async function solves(solver: LpSolver, problem: LpProblem, limits: LpLimits = {}): Promise<void> {
  expectOptimum(problem, await solver.solve(structuredClone(problem), limits));
}

function eachCase(
  problems: () => readonly LpProblem[],
  check: (solver: LpSolver, problem: LpProblem) => Promise<void>,
): Check {
  return async (solver) => {
    const cases = problems();
    for (const [index, problem] of cases.entries()) {
      await during(`in case ${index + 1} of ${cases.length}`, () => check(solver, problem));
    }
  };
}

const optimal = (problems: () => readonly LpProblem[]): Check => eachCase(problems, solves);

const ending = (status: "infeasible" | "unbounded", problems: () => readonly LpProblem[]): Check =>
  eachCase(problems, async (solver, problem) => {
    expectStatus(await solver.solve(problem, {}), status);
  });

/** An LP that no solver is likely to finish in the time. */
export const longSolve = (): LpProblem => covering(7, 300);
export const SHORT_TIME: LpLimits = { timeLimit: 0.001 };

/** A solver may ignore a time limit, but it must not pass off what it had by then as an answer. */
export function expectStop(problem: LpProblem, outcome: LpOutcome): void {
  if (outcome?.status === "optimal") {
    expectOptimum(problem, outcome);
    throw new Skipped("the solver ran to the optimum, so it may be ignoring `timeLimit`");
  }
  expectStatus(outcome, "stopped");
  if (outcome.limit !== "time") throw new Fault(`the limit is "${outcome.limit}", not "time"`);
}

export const SOLVE_CHECKS: Readonly<Record<string, Check>> = {
  "rows with a lower bound": optimal(() => [lp([2, 3], [row([1, 2], 4), row([3, 1], 7)])]),
  "rows with an upper bound": optimal(() => [
    lp([-2, -3], [row([1, 2], -Infinity, 4), row([3, 1], -Infinity, 7)]),
  ]),
  equations: optimal(() => [lp([1, 2, 4], [row([1, 1, 1], 6, 6), row([1, -1, 0], -2, -2)])]),
  "rows with two bounds": optimal(() => [lp([1, -2], [row([1, 0], 2, 5), row([0, 2], -1, 6)])]),
  "free and empty rows": optimal(() => [
    lp([3], [row([-1], ...FREE), row([], -1, 1), row([], 0, 0), row([2], 4)]),
  ]),
  "column bounds": optimal(() => [
    lp(
      [1, -1],
      [row([1, 1], -9)],
      [
        [-3, 5],
        [1, 4],
      ],
    ),
    lp(
      [-1, 1],
      [row([1, 1], -9)],
      [
        [-Infinity, -2],
        [3, 3],
      ],
    ),
  ]),
  "free columns": optimal(() => [lp([1, 1], [row([1, 0], -4), row([-1, 1], 1)], [FREE, FREE])]),
  "columns in no row": optimal(() => [lp([0, 2, 1, 0], [row([0, 0, 1], 3)], [FREE, [1, 2]])]),
  "columns in any order": optimal(() => [
    lp([1, 1, 1], [{ columns: [2, 0, 1], values: [4, 1, 2], lower: 8, upper: Infinity }]),
  ]),
  "no rows": optimal(() => [
    lp(
      [1, -1],
      [],
      [
        [1, 2],
        [0, 3],
      ],
    ),
  ]),
  "no costs": optimal(() => [lp([0, 0], [row([1, 1], 2), row([1, -1], 1, 1)])]),
  "repeated rows": optimal(() => [lp([2, 2], [row([1, 1], 1), row([1, 1], 1), row([1, 1], 1)])]),
  infeasible: ending("infeasible", () => [
    lp([1], [row([1], 2)], [[0, 1]]),
    lp([1, 1], [row([1, 1], 3), row([1, 1], -Infinity, 2)]),
    lp([1], [row([], 1)]),
  ]),
  unbounded: ending("unbounded", () => [lp([-1, 0], [row([1, -1], 0)]), lp([-1], [])]),
  "all digits": optimal(() => [lp([1 / 7, 100 / 3], [row([3, 0], 100), row([0, 7], 1000 / 9)])]),
  "covering problems": optimal(() => SEEDS.map((seed) => covering(seed, 10 * seed))),
  "costs of many sizes": optimal(() => SEEDS.map((seed) => covering(seed, 30, 2 ** 20))),
  "mixed problems": optimal(() => SEEDS.map((seed) => mixed(seed, 4 * seed))),

  async "the problem is left unchanged"(solver) {
    const problem = mixed(7, 12);
    const before = JSON.stringify(problem);
    await solver.solve(problem, {});
    if (JSON.stringify(problem) === before) return;
    throw new Fault("solve changed its problem, which the caller uses again; work on a copy");
  },

  async "solves at the same time"(solver) {
    const outcomes = await Promise.all(SEEDS.map((seed) => solver.solve(covering(seed, 12), {})));
    await during("with several solves under way", async () => {
      for (const [at, seed] of SEEDS.entries()) expectOptimum(covering(seed, 12), outcomes[at]);
    });
  },

  async "no time limit, or a long one"(solver) {
    const problem = covering(8, 60);
    expectOptimum(problem, await solver.solve(structuredClone(problem)));
    for (const timeLimit of [undefined, 30.0625, 1e10]) {
      await during(`with a timeLimit of ${timeLimit}`, () =>
        solves(solver, problem, { timeLimit }),
      );
    }
  },

  async "a short time limit"(solver) {
    expectStop(longSolve(), await solver.solve(longSolve(), SHORT_TIME));
    await during("after a stop", () => solves(solver, covering(9, 60)));
  },
};
