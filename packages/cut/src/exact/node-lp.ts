import type { CutInstance } from "@multiroute/graph";
import { type LpBound, type LpSession, type LpSolver, openLp } from "@multiroute/lp";
import type { Budget } from "@multiroute/relaxation/internal";
import { CUT, FREE, KEPT } from "./nodes";
import { type Row, shortfall } from "./rows";

/** The elastic column costs this many times the best cut. */
const ELASTIC_PRICE = 16;

export interface NodeSolution {
  readonly point: Float64Array;
  /** No cut of this node costs less. It is computed from the duals, whatever their quality. */
  readonly bound: number;
  /** Moving a free edge off its better value raises the bound by the size of this. */
  readonly reducedCost: Float64Array;
  /** The rows that the bound rests on. */
  readonly activeRows: readonly Row[];
}

/** The solver ran out of time, or failed with the given detail. */
export class LpInterruption extends Error {
  constructor(readonly detail?: string) {
    super(detail);
  }
}

interface Entry {
  readonly row: Row;
  idle: number;
}

function extended(list: Int32Array, last: number): Int32Array {
  const longer = new Int32Array(list.length + 1);
  longer.set(list);
  longer[list.length] = last;
  return longer;
}

/**
 * The one warm LP that serves all nodes. A further column, at a price above the best cut, can meet
 * any row alone. So the LP is never infeasible, and no node is dropped on the solver's word.
 */
export class NodeLp {
  /** A measure of the time taken that is the same in every run. */
  work = 0;
  private readonly session: LpSession;
  private readonly state: Uint8Array;
  private readonly present = new Set<number>();
  private entries: Entry[] = [];
  private size = 0;

  constructor(
    private readonly instance: CutInstance,
    solver: LpSolver,
    bestCost: number,
    private readonly budget: Budget,
  ) {
    const { edgeCount } = instance.graph;
    const cost = new Float64Array(edgeCount + 1).fill(ELASTIC_PRICE * bestCost);
    cost.set(instance.cost.map((price) => Math.min(price, 2 * bestCost)));
    const [lower, upper] = [0, 1].map((value) => cost.map(() => value));
    this.session = openLp(solver, { cost, lower, upper, rows: [] });
    this.state = new Uint8Array(edgeCount).fill(FREE);
  }

  rows(): Row[] {
    return this.entries.map((entry) => entry.row);
  }

  dispose(): void {
    this.session.dispose();
  }

  /** Adds those of the rows that the LP does not have, and counts them. */
  add(rows: readonly Row[]): number {
    const elastic = this.state.length;
    const added = rows.filter((row) => !this.present.has(row.key) && this.present.add(row.key));
    for (const row of added) {
      this.entries.push({ row, idle: 0 });
      this.size += row.columns.length;
    }
    this.session.addRows(
      added.map(({ columns, values, lower }) => ({
        columns: extended(columns, elastic),
        values: extended(values, lower),
        lower,
        upper: Infinity,
      })),
    );
    return added.length;
  }

  /** Deletes and returns the rows that the last `solves` solves left slack. */
  deleteIdle(solves: number): Row[] {
    const positions: number[] = [];
    const deleted: Row[] = [];
    this.entries = this.entries.filter(({ row, idle }, position) => {
      if (idle < solves) return true;
      positions.push(position);
      deleted.push(row);
      this.present.delete(row.key);
      this.size -= row.columns.length;
      return false;
    });
    this.session.deleteRows(positions);
    return deleted;
  }

  /** @throws {LpInterruption} If the solver gives no optimum. */
  async solve(state: Uint8Array): Promise<NodeSolution> {
    this.impose(state);
    const outcome = await this.session.solve({ timeLimit: this.budget.remaining() });
    // A solve costs a fixed part, a pass over the entries, and the factors of the basis.
    this.work += 15_000 + 5 * this.size + 3 * Math.min(this.entries.length, state.length) ** 2;
    if (outcome.status === "stopped") throw new LpInterruption();
    if (outcome.status === "failed") throw new LpInterruption(outcome.detail);
    if (outcome.status !== "optimal") {
      throw new LpInterruption(`it called a solvable LP ${outcome.status}`);
    }
    const point = outcome.primal.subarray(0, state.length);
    for (let edge = 0; edge < point.length; edge++) {
      const free = point[edge] < 1e-9 ? 0 : Math.min(1, point[edge]);
      point[edge] = state[edge] === FREE ? free : +(state[edge] === CUT);
    }
    for (const entry of this.entries) {
      entry.idle = shortfall(entry.row, point) < -1e-6 ? entry.idle + 1 : 0;
    }
    return { point, ...this.price(outcome.rowDuals) };
  }

  private impose(state: Uint8Array): void {
    const bounds: LpBound[] = [];
    for (let column = 0; column < state.length; column++) {
      if (state[column] === this.state[column]) continue;
      bounds.push({ column, lower: +(state[column] === CUT), upper: +(state[column] !== KEPT) });
    }
    this.state.set(state);
    this.session.setBounds(bounds);
  }

  /**
   * The certificate's formula. For any weights w ≥ 0 on valid rows, a cut x costs at least
   * `w·b + (c − wA)·x`, and each edge takes the value that makes this least, if it is free.
   */
  private price(duals: Float64Array): Omit<NodeSolution, "point"> {
    const { state } = this;
    const reducedCost = this.instance.cost.slice();
    const activeRows: Row[] = [];
    let bound = 0;
    let magnitude = 0;
    this.entries.forEach(({ row }, position) => {
      const weight = duals[position];
      if (!(weight > 0)) return;
      activeRows.push(row);
      bound += weight * row.lower;
      magnitude += weight * (row.lower + row.columns.length);
      for (let at = 0; at < row.columns.length; at++) {
        reducedCost[row.columns[at]] -= weight * row.values[at];
      }
    });
    for (let edge = 0; edge < state.length; edge++) {
      if (state[edge] === CUT || (state[edge] === FREE && reducedCost[edge] < 0)) {
        bound += reducedCost[edge];
      }
    }
    // Huge weights must not pass off their rounding errors as a bound.
    bound -= 4 * Number.EPSILON * magnitude;
    return { bound: Number.isFinite(bound) ? bound : -Infinity, reducedCost, activeRows };
  }
}
