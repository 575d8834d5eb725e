import { type CutInstance, volumeOf } from "@multiroute/graph";
import type { Budget } from "./budget";
import type { BundleOracle, ViolatedBundle } from "./oracle";

/** Midpoints tried before the LP's own point. */
const MIDPOINTS = 4;
/** Lengths added to every edge, so that ties go to paths of few edges and rows stay sparse. */
const MIDPOINT_NUDGE = 1e-4;
const FINAL_NUDGE = 1e-7;

/**
 * In-out separation (Ben-Ameur and Neto, Networks 49, 2007). Rows are sought between the LP's point
 * and a feasible inner point. They cut deeper than those at the LP's point, and are violated there
 * too, since the inner point meets them. A probe that proves feasible becomes the inner point,
 * and so does any other that is the cheapest yet once it is stretched until it is feasible.
 */
export class InOutSeparator {
  /** The cheapest feasible lengths seen, and their cost. */
  lengths: Float64Array;
  volume: number;
  private inner: Float64Array;

  constructor(
    private readonly instance: CutInstance,
    private readonly oracle: BundleOracle,
  ) {
    this.inner = instance.cost.map((cost) => (cost === Infinity ? 0 : 1));
    this.lengths = this.inner;
    this.volume = volumeOf(instance.cost, this.lengths);
  }

  /** Bundles that `outer` violates: none if it is feasible, or if the budget ran out first. */
  separate(outer: Float64Array, tolerance: number, budget: Budget): ViolatedBundle[] {
    for (let step = 0; step < MIDPOINTS; step++) {
      const found = this.probe(this.blend(outer, 0.5, MIDPOINT_NUDGE), tolerance, budget);
      if (found.length > 0) return found;
    }
    const found = this.probe(this.blend(outer, 1, FINAL_NUDGE), tolerance, budget);
    return found.length > 0 ? found : this.probe(outer, tolerance, budget);
  }

  private blend(outer: Float64Array, share: number, nudge: number): Float64Array {
    const { cost } = this.instance;
    const point = new Float64Array(outer.length);
    for (let edge = 0; edge < point.length; edge++) {
      if (cost[edge] === Infinity) continue;
      point[edge] = share * outer[edge] + (1 - share) * this.inner[edge] + nudge;
    }
    return point;
  }

  private probe(point: Float64Array, tolerance: number, budget: Budget): ViolatedBundle[] {
    const { bundles, feasibleShare } = this.oracle.separate(point, tolerance, budget);
    if (feasibleShare === 0) return bundles;
    // No path needs more than 1 from one edge, so the cap keeps the lengths feasible.
    const feasible = point.map((length) => Math.min(1, length / feasibleShare));
    const volume = volumeOf(this.instance.cost, feasible);
    if (bundles.length === 0 || volume < this.volume) this.inner = feasible;
    if (volume <= this.volume) {
      this.lengths = feasible;
      this.volume = volume;
    }
    return bundles;
  }
}
