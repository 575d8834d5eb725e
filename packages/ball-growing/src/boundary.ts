import { MinHeap } from "@multiroute/graph/internal";

/** A sum that survives the coming and going of terms far larger than the rest (Neumaier). */
class RunningSum {
  private sum = 0;
  private error = 0;

  add(term: number): void {
    if (!Number.isFinite(term)) return;
    const next = this.sum + term;
    this.error +=
      Math.abs(this.sum) >= Math.abs(term) ? this.sum - next + term : term - next + this.sum;
    this.sum = next;
  }

  value(): number {
    return Math.max(0, this.sum + this.error);
  }
}

const OFF = 0;
const IN_X = 1;
const IN_PAIR = 2;

/**
 * δ(r) as r grows. Seen from the centre, an edge is its x part followed by its x_i part. Sums leave
 * out infinite costs: such an edge has no x part, so at a good radius it is among the spared.
 */
export class Boundary {
  /** |δ_{x_i}(r)|. */
  pairPartCount = 0;
  private count = 0;
  private total = new RunningSum();
  private inX = new RunningSum();
  private readonly part: Uint8Array;
  private readonly dearest: MinHeap;
  private readonly spared: number[] = [];

  constructor(private readonly cost: Float64Array) {
    this.part = new Uint8Array(cost.length);
    this.dearest = new MinHeap(cost.length);
  }

  clear(): void {
    this.part.fill(OFF);
    this.dearest.size = this.count = this.pairPartCount = 0;
    this.total = new RunningSum();
    this.inX = new RunningSum();
  }

  /** The radius reaches the near end of an edge. */
  enter(edge: number): void {
    this.part[edge] = IN_X;
    this.count++;
    this.total.add(this.cost[edge]);
    this.inX.add(this.cost[edge]);
    this.dearest.push(edge, -this.cost[edge]);
  }

  /** The radius reaches the end of an edge's x part. */
  passX(edge: number): void {
    if (this.part[edge] !== IN_X) return;
    this.part[edge] = IN_PAIR;
    this.pairPartCount++;
    this.inX.add(-this.cost[edge]);
  }

  /** The radius reaches the far end of an edge. */
  leave(edge: number): void {
    this.passX(edge);
    this.part[edge] = OFF;
    this.pairPartCount--;
    this.count--;
    this.total.add(-this.cost[edge]);
  }

  crossesX(edge: number): boolean {
    return this.part[edge] === IN_X;
  }

  /** c(δ_x(r)), the rate at which the volume grows. */
  costInX(): number {
    return this.inX.value();
  }

  /** c(δ_spare(r)): the cost of the boundary without its `spare` dearest edges. */
  costWithout(spare: number): number {
    if (this.count <= spare) return 0;
    const { dearest, spared, total, cost } = this;
    spared.length = 0;
    while (spared.length < spare) {
      const edge = dearest.pop();
      if (this.part[edge] !== OFF) spared.push(edge);
    }
    for (const edge of spared) total.add(-cost[edge]);
    const rest = total.value();
    for (const edge of spared) {
      total.add(cost[edge]);
      dearest.push(edge, -cost[edge]);
    }
    return rest;
  }
}
