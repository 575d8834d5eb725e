import { type Commodity, ConnectivityClasses, type CutInstance } from "@multiroute/graph";
import type { Budget } from "@multiroute/relaxation/internal";

export interface DemandPair extends Commodity {
  readonly demand: number;
}

export interface DemandInstance extends CutInstance {
  readonly pairs: readonly DemandPair[];
}

/** Edges, with the demand of every pair that their loss leaves unprotected. */
export interface Candidate {
  readonly edges: readonly number[];
  readonly cost: number;
  readonly demand: number;
  /** cost / demand, or `Infinity` if no pair is separated. */
  readonly sparsity: number;
}

/** Sparsities that agree to this share differ only by rounding errors. */
export const SAME_SPARSITY = 1e-12;

/** Prices sets of edges, and keeps the sparsest that it has seen. */
export class Incumbent {
  best: Candidate = { edges: [], cost: 0, demand: 0, sparsity: Infinity };
  private readonly removed: Uint8Array;
  private readonly classes: ConnectivityClasses;

  constructor(readonly instance: DemandInstance) {
    this.removed = new Uint8Array(instance.graph.edgeCount);
    this.classes = new ConnectivityClasses(instance.graph, this.removed);
  }

  /** The positions of the pairs that are unprotected without these edges. */
  separated(edges: readonly number[]): number[] {
    const { pairs } = this.instance;
    for (const edge of edges) this.removed[edge] = 1;
    const kept = this.classes.protectedPairs(pairs);
    for (const edge of edges) this.removed[edge] = 0;
    const lost: number[] = [];
    for (let pair = 0, at = 0; pair < pairs.length; pair++) {
      if (kept[at] === pair) at++;
      else lost.push(pair);
    }
    return lost;
  }

  /** No edge may be listed twice. */
  price(edges: readonly number[]): Candidate {
    const { cost: costs, pairs } = this.instance;
    const cost = edges.reduce((sum, edge) => sum + costs[edge], 0);
    const demand = this.separated(edges).reduce((sum, pair) => sum + pairs[pair].demand, 0);
    const candidate = { edges, cost, demand, sparsity: demand > 0 ? cost / demand : Infinity };
    if (candidate.sparsity < this.best.sparsity) this.best = candidate;
    return candidate;
  }

  /** Puts back, in the given order, each edge whose return leaves the cut at least as sparse. */
  thin(edges: readonly number[], budget: Budget): Candidate {
    let current = this.price(edges);
    for (let size = Infinity; current.edges.length < size && current.demand > 0; ) {
      size = current.edges.length;
      for (const edge of current.edges) {
        if (budget.spent()) return current;
        const fewer = this.price(current.edges.filter((other) => other !== edge));
        if (fewer.demand > 0 && fewer.sparsity <= current.sparsity) current = fewer;
      }
    }
    return current;
  }
}
