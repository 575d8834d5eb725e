import type { LpBound, LpLimits, LpModel, LpOutcome, LpProblem, LpRow } from "@multiroute/lp";
import type { Highs, Model, RowData } from "highs";

const NO_TIME_LIMIT = 1e12;

function packRows(rows: readonly LpRow[], numCols: number): Omit<RowData, "count"> {
  const starts = new Int32Array(rows.length + 1);
  for (let row = 0; row < rows.length; row++) {
    starts[row + 1] = starts[row] + rows[row].columns.length;
  }
  const indices = new Int32Array(starts[rows.length]);
  const values = new Float64Array(indices.length);
  const lower = new Float64Array(rows.length);
  const upper = new Float64Array(rows.length);
  rows.forEach((row, index) => {
    indices.set(row.columns, starts[index]);
    values.set(row.values, starts[index]);
    lower[index] = row.lower;
    upper[index] = row.upper;
  });
  return {
    lower,
    upper,
    matrix: { format: "csr", numRows: rows.length, numCols, starts, indices, values },
  };
}

/** One HiGHS instance. It keeps its basis through every change, and leaks unless disposed. */
export class HighsModel implements LpModel {
  private readonly model: Model;
  private readonly columnCount: number;

  constructor(
    private readonly highs: Highs,
    problem: LpProblem,
  ) {
    this.columnCount = problem.cost.length;
    this.model = highs.createModel();
    try {
      this.model.options.set({
        output_flag: false,
        // Presolve is skipped on warm starts anyway, and cannot tell infeasible from unbounded.
        presolve: "off",
        primal_feasibility_tolerance: 1e-9,
        dual_feasibility_tolerance: 1e-9,
      });
      const { lower, upper, matrix } = packRows(problem.rows, this.columnCount);
      this.model.passModel({
        numCols: this.columnCount,
        numRows: problem.rows.length,
        colCost: problem.cost,
        colLower: problem.lower,
        colUpper: problem.upper,
        rowLower: lower,
        rowUpper: upper,
        matrix,
      });
    } catch (error) {
      this.model.dispose();
      throw error;
    }
  }

  addRows(rows: readonly LpRow[]): void {
    this.model.addRows(packRows(rows, this.columnCount));
  }

  deleteRows(positions: readonly number[]): void {
    this.model.deleteRows({ kind: "set", indices: Int32Array.from(positions) });
  }

  setBounds(bounds: readonly LpBound[]): void {
    this.model.changeColsBounds(
      { kind: "set", indices: bounds.map((bound) => bound.column) },
      bounds.map((bound) => bound.lower),
      bounds.map((bound) => bound.upper),
    );
  }

  solve({ timeLimit = NO_TIME_LIMIT }: LpLimits = {}): LpOutcome {
    // The time limit is measured on a clock that runs on from one solve to the next.
    this.model.zeroAllClocks();
    this.model.options.set("time_limit", timeLimit);
    const warm = this.run();
    if (warm.status !== "failed") return warm;
    // An old basis can be ill-conditioned where a fresh one is not.
    this.model.clearSolver();
    return this.run();
  }

  dispose(): void {
    this.model.dispose();
  }

  private run(): LpOutcome {
    const { model } = this;
    const codes = this.highs.constants.modelStatus;
    model.raw.run();
    const code = model.getModelStatus();
    switch (code) {
      case codes.optimal: {
        const { colValue: primal, rowDual: rowDuals } = model.getSolution();
        return { status: "optimal", objective: model.getObjectiveValue(), primal, rowDuals };
      }
      case codes.infeasible:
        return { status: "infeasible" };
      case codes.unbounded:
        return { status: "unbounded" };
      case codes.timeLimit:
        return { status: "stopped", limit: "time" };
      case codes.iterationLimit:
        return { status: "stopped", limit: "iterations" };
      default: {
        const name = Object.entries(codes).find(([, value]) => value === code)?.[0];
        return { status: "failed", detail: `it ended with the status "${name ?? code}"` };
      }
    }
  }
}
