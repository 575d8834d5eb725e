import type { Highs } from "highs";

/** A minimisation, written down a column and a row at a time. */
export class Model {
  readonly cost: number[] = [];
  private readonly lower: number[] = [];
  private readonly upper: number[] = [];
  private readonly integrality: (0 | 1)[] = [];
  private readonly starts = [0];
  private readonly indices: number[] = [];
  private readonly values: number[] = [];
  private readonly rowLower: number[] = [];
  private readonly rowUpper: number[] = [];

  /** `unit` is what 1 in the objective stands for. */
  constructor(readonly unit: number) {}

  column(cost: number, lower: number, upper: number, whole = false): number {
    this.lower.push(lower);
    this.upper.push(upper);
    this.integrality.push(whole ? 1 : 0);
    return this.cost.push(cost) - 1;
  }

  row(lower: number, terms: readonly (readonly number[])[], upper: number): void {
    for (const [column, value] of terms) {
      this.indices.push(column);
      this.values.push(value);
    }
    this.starts.push(this.indices.length);
    this.rowLower.push(lower);
    this.rowUpper.push(upper);
  }

  /** Hands the model to HiGHS with its default options, presolve included, and returns its run. */
  prepare(highs: Highs, method: "ipm" | "simplex" | "mip"): () => Solution {
    const model = highs.createModel();
    model.options.set({ output_flag: false });
    // Crossover would only slow the baseline down, as no basis is asked for.
    if (method !== "mip") model.options.set({ solver: method, run_crossover: "off" });
    const [numCols, numRows] = [this.cost.length, this.rowLower.length];
    const { starts, indices, values, rowLower, rowUpper } = this;
    model.passModel({
      numCols,
      numRows,
      colCost: this.cost,
      colLower: this.lower,
      colUpper: this.upper,
      rowLower,
      rowUpper,
      matrix: { format: "csr", numRows, numCols, starts, indices, values },
      ...(method === "mip" && { integrality: this.integrality }),
    });
    return () => {
      try {
        model.raw.run();
        const status = model.getModelStatus();
        if (status !== highs.constants.modelStatus.optimal) throw new Error(`status ${status}`);
        return {
          value: model.getObjectiveValue() * this.unit,
          point: model.getSolution().colValue,
        };
      } finally {
        model.dispose();
      }
    };
  }
}

export interface Solution {
  readonly value: number;
  readonly point: Float64Array;
}
