/** Without a common divisor of the costs, a bound this close to a cut's cost proves it optimal. */
const SAME_COST = 1e-10;
/** The share of a sum of costs that may be rounding error. */
const ROUNDING = 1e-13;

/** The greatest decimal number of which all finite costs are multiples, or 0 if none is of use. */
export function commonDivisor(cost: Float64Array): number {
  const positive = cost.filter((value) => value > 0 && value < Infinity);
  const largest = positive.reduce((most, value) => Math.max(most, value), 0);
  const scale = 10 ** (12 - Math.ceil(Math.log10(largest)));
  let divisor = 0;
  for (const value of positive) {
    let whole = Math.round(value * scale);
    if (!(Math.abs(value * scale - whole) <= 4 * Number.EPSILON * whole)) return 0;
    while (divisor > 0) [whole, divisor] = [divisor, whole % divisor];
    divisor = whole;
  }
  return divisor > 0 ? divisor / scale : 0;
}

/** The cheapest valid cut so far, and what a bound must reach to rule out a cheaper one. */
export class Incumbent {
  edges: readonly number[] = [];
  cost = Infinity;
  private readonly divisor: number;

  constructor(private readonly edgeCost: Float64Array) {
    this.divisor = commonDivisor(edgeCost);
  }

  /** Keeps a valid cut if it is cheaper, or as cheap with fewer edges, and says whether it did. */
  offer(edges: readonly number[]): boolean {
    const sorted = edges.toSorted((one, other) => one - other);
    const cost = sorted.reduce((sum, edge) => sum + this.edgeCost[edge], 0);
    if (cost > this.cost || (cost === this.cost && sorted.length >= this.edges.length))
      return false;
    this.edges = sorted;
    this.cost = cost;
    return true;
  }

  /** Where cuts cost at least this, none is cheaper than the incumbent. */
  get cutoff(): number {
    const { cost, divisor } = this;
    const margin = divisor - 2 * ROUNDING * cost;
    return cost - (margin > ROUNDING * cost ? margin : SAME_COST * cost);
  }

  /** A lower bound on the cheaper cuts, raised to the next cost that a cut can have. */
  sharpen(bound: number): number {
    const { cost, divisor } = this;
    if (bound >= this.cutoff) return cost;
    if (divisor === 0) return bound;
    return Math.max(bound, Math.ceil((bound * (1 - ROUNDING)) / divisor) * divisor);
  }
}
