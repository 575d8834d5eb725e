/** No move raises a length by more than this power of e. */
const STRIDE = 1.5;

/**
 * Lengths that follow loads: `x = anchor · exp(steepness · (load / cost − 1))`. They are the gradient
 * of a convex penalty, so an overloaded edge grows long and a slack one short. An edge that cannot
 * be cut has length 0, and one that costs nothing has length 1.
 */
export class Prices {
  readonly lengths: Float64Array;
  readonly load: Float64Array;
  /** steepness / cost: by what power of e a unit of load raises the length. */
  private readonly rate: Float64Array;
  private readonly direction: Float64Array;
  private readonly touched: Int32Array;
  private touchedCount = 0;

  constructor(
    private readonly cost: Float64Array,
    private readonly steepness: number,
  ) {
    this.lengths = cost.map((price) => (price === 0 ? 1 : 0));
    this.rate = cost.map((price) => (price === 0 ? 0 : steepness / price));
    this.load = new Float64Array(cost.length);
    this.direction = new Float64Array(cost.length);
    this.touched = new Int32Array(2 * cost.length);
  }

  /** Makes `scale` times each length its anchor, but no more than `cap` nor less than `floor / cost`. */
  anchor(scale: number, floor: number, cap: number): void {
    const { cost, lengths, load, rate, steepness } = this;
    const idle = Math.exp(-steepness);
    for (let edge = 0; edge < cost.length; edge++) {
      if (rate[edge] === 0) continue;
      const anchor = Math.min(cap, Math.max(scale * lengths[edge], floor / cost[edge]));
      const power = Math.min(steepness, rate[edge] * load[edge] - steepness);
      lengths[edge] = anchor * (load[edge] > 0 ? Math.exp(power) : idle);
    }
  }

  /** The greatest load / cost. */
  strain(): number {
    const { load, rate } = this;
    let most = 0;
    for (let edge = 0; edge < load.length; edge++) most = Math.max(most, load[edge] * rate[edge]);
    return most / this.steepness;
  }

  lengthOf(edges: Int32Array): number {
    const { lengths } = this;
    let sum = 0;
    for (let at = 0; at < edges.length; at++) sum += lengths[edges[at]];
    return sum;
  }

  /** Adds to the direction of the next move, which takes two sets of edges at most. */
  aim(edges: Int32Array, amount: number): void {
    const { direction, touched } = this;
    let count = this.touchedCount;
    for (let at = 0; at < edges.length; at++) {
      if (direction[edges[at]] === 0) touched[count++] = edges[at];
      direction[edges[at]] += amount;
    }
    this.touchedCount = count;
  }

  /**
   * Moves the loads along the direction, by up to `most`, towards where the rise in penalty meets
   * the `gain`. It is one Newton step on the logarithms of the two, and returns its size.
   */
  move(gain: number, most: number): number {
    const { direction, touched, touchedCount, lengths, rate, load } = this;
    let [against, favour] = [Math.max(0, -gain), Math.max(0, gain)];
    let [rise, fall, fastest] = [0, 0, 0];
    for (let at = 0; at < touchedCount; at++) {
      const edge = touched[at];
      const pull = direction[edge] * lengths[edge];
      const speed = direction[edge] * rate[edge];
      if (pull > 0) {
        against += pull;
        rise += pull * speed;
        if (speed > fastest) fastest = speed;
      } else {
        favour -= pull;
        fall += pull * speed;
      }
    }
    let step = 0;
    if (favour > against) {
      const newton = Math.log(favour / against) / (rise / against + fall / favour);
      step = Math.min(most, STRIDE / fastest, against > 0 ? newton : Infinity);
      if (!(step < Infinity)) step = 0;
    }
    for (let at = 0; at < touchedCount; at++) {
      const edge = touched[at];
      const change = step * direction[edge];
      direction[edge] = 0;
      if (change === 0) continue;
      load[edge] += change;
      lengths[edge] *= Math.exp(change * rate[edge]);
    }
    this.touchedCount = 0;
    return step;
  }
}
