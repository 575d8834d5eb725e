import { FREE } from "./nodes";

/** The average counts as much as a record that moved an edge this far. */
const PRIOR = 0.3;
/** Keeping an edge is the weaker branch, so its gain weighs more. */
const KEPT_POWER = 1.5;

/**
 * What deciding each edge has added to the bound, for each unit that it moved the edge. An edge
 * that was never decided is expected to add its cost times the average of the others.
 */
export class PseudoCosts {
  /** By decision: `2 · edge` for keeping, and `2 · edge + 1` for cutting. */
  private readonly gains: Float64Array;
  private readonly counts: Float64Array;
  private readonly totalGain = [0, 0];
  private readonly totalCost = [0, 0];

  constructor(private readonly cost: Float64Array) {
    this.gains = new Float64Array(2 * cost.length);
    this.counts = new Float64Array(2 * cost.length);
  }

  record(decision: number, distance: number, gain: number): void {
    if (distance < 1e-3) return;
    this.gains[decision] += gain;
    this.counts[decision] += distance;
    this.totalGain[decision & 1] += gain;
    this.totalCost[decision & 1] += distance * this.cost[decision >> 1];
  }

  /** The free edge that promises most on both sides, if any is free. */
  choose(point: Float64Array, state: Uint8Array): number | undefined {
    let best: number | undefined;
    let bestScore = -Infinity;
    for (let edge = 0; edge < state.length; edge++) {
      if (state[edge] !== FREE) continue;
      const kept = Math.max(1e-6, point[edge]) * this.estimate(2 * edge);
      const cut = Math.max(1e-6, 1 - point[edge]) * this.estimate(2 * edge + 1);
      const score = KEPT_POWER * Math.log(kept) + Math.log(cut);
      if (best === undefined || score > bestScore) [best, bestScore] = [edge, score];
    }
    return best;
  }

  private estimate(decision: number): number {
    const side = decision & 1;
    const rate = this.totalGain[side] > 0 ? this.totalGain[side] / this.totalCost[side] : 1;
    const usual = rate * this.cost[decision >> 1];
    return (this.gains[decision] + PRIOR * usual) / (this.counts[decision] + PRIOR);
  }
}
