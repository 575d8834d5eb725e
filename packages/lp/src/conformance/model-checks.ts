// What a solver with `open` must do. Each change goes to its model and to a plain record of the
// problem, by which the model's next answer is judged.
import { without } from "../cold-model";
import type { LpBound, LpModel, LpProblem, LpRow, LpSolver } from "../solver";
import { type Check, during, expectStatus, Fault, Skipped } from "./check";
import { expectOptimum } from "./optimality";
import { covering, mixed, row } from "./problems";
import { expectStop, longSolve, SHORT_TIME } from "./solve-checks";

const METHODS = ["addRows", "deleteRows", "setBounds", "solve", "dispose"] as const;

class Mirror {
  constructor(
    readonly model: LpModel,
    private problem: LpProblem,
  ) {}

  addRows(rows: readonly LpRow[]): void {
    this.problem = { ...this.problem, rows: this.problem.rows.concat(rows) };
    this.model.addRows(structuredClone(rows));
  }

  deleteRows(positions: readonly number[]): void {
    this.problem = { ...this.problem, rows: without(this.problem.rows, positions) };
    this.model.deleteRows(positions);
  }

  setBounds(bounds: readonly LpBound[]): void {
    for (const { column, lower, upper } of bounds) {
      this.problem.lower[column] = lower;
      this.problem.upper[column] = upper;
    }
    this.model.setBounds(bounds);
  }

  solves(step: string): Promise<void> {
    return during(step, async () => expectOptimum(this.problem, await this.model.solve({})));
  }
}

async function withModel(
  solver: LpSolver,
  problem: LpProblem,
  use: (mirror: Mirror) => Promise<void>,
): Promise<void> {
  if (!solver.open) throw new Skipped("the solver has no `open`, which is optional");
  const model = solver.open(structuredClone(problem));
  const missing = METHODS.filter((method) => typeof model?.[method] !== "function");
  if (missing.length > 0) {
    throw new Fault(`the model has no ${missing.join(", ")}; open returns it, and not a promise`);
  }
  try {
    await use(new Mirror(model, problem));
  } finally {
    model.dispose();
  }
}

export const MODEL_CHECKS: Readonly<Record<string, Check>> = {
  "model: solving twice": (solver) =>
    withModel(solver, mixed(1, 10), async (mirror) => {
      await mirror.solves("at first");
      await mirror.solves("the second time");
    }),

  "model: adding rows"(solver) {
    const { rows, ...columns } = covering(2, 20);
    return withModel(solver, { ...columns, rows: [] }, async (mirror) => {
      for (let first = 0; first < rows.length; first += 10) {
        mirror.addRows(rows.slice(first, first + 10));
        await mirror.solves(`after adding rows ${first} to ${first + 9}`);
      }
    });
  },

  "model: deleting rows": (solver) =>
    withModel(solver, covering(3, 6), async (mirror) => {
      await mirror.solves("at first");
      for (const positions of [
        [0, 1, 5],
        [2, 3, 4, 6, 8],
        [0, 1, 2, 3],
      ]) {
        mirror.deleteRows(positions);
        await mirror.solves(`after deleting rows ${positions.join(", ")}`);
      }
    }),

  "model: changing bounds": (solver) =>
    withModel(solver, covering(4, 20), async (mirror) => {
      await mirror.solves("at first");
      for (const [lower, upper] of [
        [1, 1],
        [0, 1],
        [-Infinity, Infinity],
      ]) {
        mirror.setBounds([0, 3, 4, 19].map((column) => ({ column, lower, upper })));
        await mirror.solves(`after setting bounds to ${lower} and ${upper}`);
      }
    }),

  "model: infeasible and back": (solver) =>
    withModel(solver, covering(5, 10), async (mirror) => {
      mirror.addRows([row([1, 1], 1.5)]);
      await mirror.solves("at first");
      mirror.setBounds([{ column: 0, lower: 0, upper: 0 }]);
      expectStatus(await mirror.model.solve({}), "infeasible");
      mirror.setBounds([{ column: 0, lower: 0, upper: 1 }]);
      await mirror.solves("after undoing an infeasible bound");
    }),

  "model: two at once": (solver) =>
    withModel(solver, covering(6, 12), async (outer) => {
      await withModel(solver, covering(7, 12), async (inner) => {
        outer.addRows([row([1, 1, 1], 2.5)]);
        inner.deleteRows([0, 7]);
        const step = "with two models open";
        const ends = await Promise.allSettled([outer.solves(step), inner.solves(step)]);
        for (const end of ends) if (end.status === "rejected") throw end.reason;
      });
      await outer.solves("after disposing of another model");
    }),

  "model: a short time limit": (solver) =>
    withModel(solver, longSolve(), async (mirror) => {
      expectStop(longSolve(), await mirror.model.solve(SHORT_TIME));
      await mirror.solves("after a stop");
    }),
};
