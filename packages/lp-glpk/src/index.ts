import type { LpLimits, LpOutcome, LpProblem, LpSolver } from "@multiroute/lp";
import loadGlpk, { type GLPK, type LP } from "glpk.js/node";

type Bounds = LP["subjectTo"][number]["bnds"];

const LONGEST_LIMIT = 2_000_000;

// GLPK works by name, aborts on a long one and loses the duals of a repeated one.
const columnName = (column: number): string => `x${column}`;
const rowName = (row: number): string => `r${row}`;

function toBounds(glpk: GLPK, lb: number, ub: number): Bounds {
  if (lb === -Infinity) {
    return ub === Infinity ? { type: glpk.GLP_FR, lb: 0, ub: 0 } : { type: glpk.GLP_UP, lb: 0, ub };
  }
  if (ub === Infinity) return { type: glpk.GLP_LO, lb, ub: 0 };
  return { type: lb === ub ? glpk.GLP_FX : glpk.GLP_DB, lb, ub };
}

function toModel(glpk: GLPK, { cost, lower, upper, rows }: LpProblem): LP {
  const names = Array.from(cost, (_, column) => columnName(column));
  return {
    name: "lp",
    objective: {
      direction: glpk.GLP_MIN,
      name: "cost",
      vars: names.map((name, column) => ({ name, coef: cost[column] })),
    },
    subjectTo: rows.map((row, index) => ({
      name: rowName(index),
      vars: Array.from(row.columns, (column, at) => ({
        name: names[column],
        coef: row.values[at],
      })),
      bnds: toBounds(glpk, row.lower, row.upper),
    })),
    bounds: names.map((name, column) => ({
      name,
      ...toBounds(glpk, lower[column], upper[column]),
    })),
  };
}

function solve(glpk: GLPK, problem: LpProblem, { timeLimit }: LpLimits): LpOutcome {
  const { result } = glpk.solve(toModel(glpk, problem), {
    msglev: glpk.GLP_MSG_OFF,
    // With presolve, infeasible, unbounded and timed-out LPs all end with the same status.
    presol: false,
    ...(timeLimit === undefined ? {} : { tmlim: Math.min(timeLimit, LONGEST_LIMIT) }),
  });
  switch (result.status) {
    case glpk.GLP_OPT:
      return {
        status: "optimal",
        objective: result.z,
        primal: problem.cost.map((_, column) => result.vars[columnName(column)]),
        rowDuals: Float64Array.from(problem.rows, (_, row) => Number(result.dual?.[rowName(row)])),
      };
    case glpk.GLP_NOFEAS:
      return { status: "infeasible" };
    case glpk.GLP_UNBND:
      return { status: "unbounded" };
    default: {
      // These two describe the basis at which the simplex method was interrupted.
      const midway = result.status === glpk.GLP_FEAS || result.status === glpk.GLP_INFEAS;
      if (midway && timeLimit !== undefined) return { status: "stopped", limit: "time" };
      return { status: "failed", detail: `it ended with the status ${result.status}` };
    }
  }
}

/**
 * Loads GLPK, compiled to WebAssembly. It has no warm start, so every solve rebuilds the model.
 * GLPK is licensed under the GPL, version 3.
 */
export async function createGlpkSolver(): Promise<LpSolver> {
  const glpk = await loadGlpk();
  return { name: "glpk", solve: (problem, limits = {}) => solve(glpk, problem, limits) };
}
