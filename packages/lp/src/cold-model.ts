import type { LpModel, LpProblem, LpSolver } from "./solver";

/** The items that are left when those at the given rising positions are deleted. */
export function without<Item>(items: readonly Item[], positions: readonly number[]): Item[] {
  let next = 0;
  return items.filter((_, position) => {
    const deleted = position === positions[next];
    if (deleted) next++;
    return !deleted;
  });
}

/** A model for a solver that keeps none: each solve hands over the whole problem. */
export function coldModel(solver: LpSolver, problem: LpProblem): LpModel {
  let { rows } = problem;
  return {
    addRows(added) {
      rows = rows.concat(added);
    },
    deleteRows(positions) {
      rows = without(rows, positions);
    },
    setBounds(bounds) {
      for (const { column, lower, upper } of bounds) {
        problem.lower[column] = lower;
        problem.upper[column] = upper;
      }
    },
    solve: (limits) => solver.solve({ ...problem, rows }, limits),
    dispose() {
      rows = [];
    },
  };
}

/** Stands in for a problem without columns, which solvers refuse. */
export const emptySolver: LpSolver = {
  name: "empty",
  solve: ({ rows }) =>
    rows.every((row) => row.lower <= 0 && row.upper >= 0)
      ? {
          status: "optimal",
          objective: 0,
          primal: new Float64Array(0),
          rowDuals: new Float64Array(rows.length),
        }
      : { status: "infeasible" },
};
