/** `lower ≤ Σ values[i] · x[columns[i]] ≤ upper`. A side that is not limited is infinite. */
export interface LpRow {
  readonly columns: ArrayLike<number>;
  readonly values: ArrayLike<number>;
  readonly lower: number;
  readonly upper: number;
}

/** Minimise `cost · x` subject to the rows and to `lower ≤ x ≤ upper`. */
export interface LpProblem {
  readonly cost: Float64Array;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  readonly rows: readonly LpRow[];
}

/** New bounds for one column. */
export interface LpBound {
  readonly column: number;
  readonly lower: number;
  readonly upper: number;
}

export interface LpLimits {
  /** Seconds for this solve alone. */
  readonly timeLimit?: number;
}

/**
 * How a solve ended. A row's dual is ∂objective/∂bound: 0 or more where its lower bound holds the
 * optimum back, and 0 or less where its upper bound does.
 */
export type LpOutcome =
  | {
      readonly status: "optimal";
      readonly objective: number;
      readonly primal: Float64Array;
      readonly rowDuals: Float64Array;
    }
  | { readonly status: "infeasible" | "unbounded" }
  | { readonly status: "stopped"; readonly limit: "time" | "iterations" }
  | { readonly status: "failed"; readonly detail: string };

/** An LP that is changed between solves. */
export interface LpModel {
  /** Appends rows. */
  addRows(rows: readonly LpRow[]): void;
  /** Deletes the rows at these strictly rising positions. Later rows move up. */
  deleteRows(positions: readonly number[]): void;
  /** Changes the bounds of columns, which are given in strictly rising order. */
  setBounds(bounds: readonly LpBound[]): void;
  solve(limits?: LpLimits): LpOutcome | Promise<LpOutcome>;
  /** Frees the model. It is not used afterwards. */
  dispose(): void;
}

/**
 * A solver plug-in. It is called through {@link openLp}, and so sees only valid, scaled problems:
 * there is a column, no number is NaN, `lower ≤ upper`, and no row repeats a column or holds a 0.
 * It may have no rows, and a row may be empty.
 */
export interface LpSolver {
  readonly name: string;
  solve(problem: LpProblem, limits?: LpLimits): LpOutcome | Promise<LpOutcome>;
  /** Optional: a model that keeps its basis. Without it, every solve starts afresh. */
  open?(problem: LpProblem): LpModel;
}

/** A solver gave no usable answer to an LP that has one. */
export class SolverError extends Error {
  override readonly name = "SolverError";

  constructor(solver: LpSolver, detail: string) {
    super(`The solver ${solver.name} failed: ${detail}. Try another solver.`);
  }
}
