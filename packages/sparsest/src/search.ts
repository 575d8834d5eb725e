// Local search for sparse cuts. It takes turns between two-sided cuts, and changes to any set of
// edges, because for h ≥ 2 the sparsest cut need not be two-sided.
import type { Budget } from "@multiroute/relaxation/internal";
import { type Candidate, type Incumbent, SAME_SPARSITY } from "./incumbent";
import { SideSearch } from "./side-search";

/** The sparsest distinct cuts that are kept, to be changed and combined. */
const ELITE_SIZE = 12;
/** Changes to sets of edges, for each two-sided cut. */
const KICKS = 3;
/** The most edges that a fresh set starts with, as each one's return costs a search of the graph. */
const LARGEST_START = 128;

export interface Effort {
  readonly budget: Budget;
  /** Turns without a sparser cut after which the search ends. */
  readonly patience: number;
  /** The search ends at a cut as sparse as this. */
  readonly goal: number;
  readonly onTurn: () => void;
}

export class Search {
  private readonly sideSearches: readonly SideSearch[];
  /** The costs, made finite. No edge at the ceiling can be in a cut that beats the first. */
  private readonly cost: Float64Array;
  private readonly cuttable: readonly number[];
  private elite: Candidate[] = [];
  /** Where the sparse cuts are thought to lie: on long edges. */
  private guide: Float64Array;

  /** The incumbent must have seen a cut whose cost is above 0, and no cut may be free. */
  constructor(
    private readonly incumbent: Incumbent,
    private readonly random: () => number,
  ) {
    const { instance, best } = incumbent;
    const demand = instance.pairs.reduce((sum, pair) => sum + pair.demand, 0);
    const ceiling = 2 * best.sparsity * demand;
    this.cost = instance.cost.map((price) => Math.min(price, ceiling));
    this.cuttable = Array.from(this.cost.keys()).filter((edge) => instance.cost[edge] < ceiling);
    this.guide = this.cost.map((price) => ceiling / Math.max(price, SAME_SPARSITY * ceiling));
    this.sideSearches = [...new Set(instance.pairs.map((pair) => pair.routes))].map(
      (routes) => new SideSearch(instance, this.cost, routes, random),
    );
    for (const search of this.sideSearches) {
      search.bestNode();
      this.keep(incumbent.price(search.side.edges()));
    }
    this.keep(best);
  }

  /** Steers later turns by an LP's lengths. */
  follow(lengths: Float64Array): void {
    this.guide = lengths;
  }

  /** Takes up a cut from elsewhere, without the edges that do not pay. */
  adopt(edges: readonly number[], budget: Budget): void {
    const { cost, guide } = this;
    const order = edges.toSorted(
      (one, other) => guide[one] - guide[other] || cost[other] - cost[one],
    );
    this.keep(this.incumbent.thin(order, budget));
  }

  async run({ budget, patience, goal, onTurn }: Effort): Promise<void> {
    const { incumbent } = this;
    for (let idle = 0; idle < patience && !budget.spent(); idle++) {
      const before = incumbent.best.sparsity;
      if (before <= goal * (1 + SAME_SPARSITY)) return;
      this.keep(incumbent.thin(this.twoSided(budget), budget));
      for (let kick = 0; kick < KICKS && !budget.spent(); kick++) {
        this.keep(incumbent.thin(this.random() < 0.03 ? this.longEdges() : this.kicked(), budget));
      }
      if (incumbent.best.sparsity < before * (1 - SAME_SPARSITY)) idle = 0;
      onTurn();
      await budget.breathe();
    }
  }

  private pick<Item>(items: ArrayLike<Item>): Item {
    return items[Math.floor(this.random() * items.length)];
  }

  /** A whole number from 1 to `most`, with each order of magnitude as likely as the next. */
  private anySize(most: number): number {
    return Math.floor((most + 1) ** this.random());
  }

  /** The guide with noise, and with a little length on every edge. */
  private noisyLengths(): Float64Array {
    const { guide, random } = this;
    const mean = guide.reduce((sum, length) => sum + length, 0) / guide.length;
    const floor = mean * 10 ** (1 - 4 * random());
    return guide.map((length) => (length + floor) * (0.5 + random()));
  }

  private twoSided(budget: Budget): number[] {
    const search = this.pick(this.sideSearches);
    const { ends, nodeCount } = search.side.pairGraph;
    const arc = Math.floor(this.random() * ends.length);
    if (this.random() < 0.25) {
      search.separate(ends[arc], ends[arc ^ 1], this.cost[this.pick(this.cuttable)]);
    } else {
      const most = this.random() < 0.5 ? nodeCount : this.anySize(nodeCount);
      search.sweep(ends[arc], this.noisyLengths(), most);
    }
    search.walk(budget);
    if (!budget.spent()) search.tighten();
    search.walk(budget);
    return search.side.edges();
  }

  /** Some of the longest edges, shortest first. */
  private longEdges(): number[] {
    const lengths = this.noisyLengths();
    const rising = this.cuttable.toSorted((one, other) => lengths[one] - lengths[other]);
    return rising.slice(-this.anySize(Math.min(2 * rising.length, LARGEST_START)));
  }

  /** A good cut, perhaps less an edge, and then either another good cut or a few edges. */
  private kicked(): number[] {
    const { random, cost } = this;
    const { edges } = this.pick(this.elite);
    const dropped = random() < 0.5 ? this.pick(edges) : -1;
    const keys = new Map(edges.map((edge) => [edge, cost[edge] * random()]));
    const kept = edges
      .filter((edge) => edge !== dropped)
      .sort((one, other) => (keys.get(other) ?? 0) - (keys.get(one) ?? 0));
    const added =
      random() < 0.2
        ? this.pick(this.elite).edges
        : Array.from({ length: this.anySize(4) }, () =>
            random() < 0.3 ? this.pick(this.cuttable) : this.near(this.pick(edges)),
          );
    return [...new Set([...kept, ...added])];
  }

  /** Where a short random walk from an edge ends. */
  private near(start: number): number {
    const { firstSlot, slotArc, ends } = this.incumbent.instance.graph;
    let arc = 2 * start + this.pick([0, 1]);
    for (let steps = this.anySize(4); steps > 0; steps--) {
      const node = ends[arc ^ 1];
      arc = this.pick(slotArc.subarray(firstSlot[node], firstSlot[node + 1]));
    }
    return arc >> 1;
  }

  /** Of cuts with the same cost and demand the latest stays, so that the search drifts on a plateau. */
  private keep(candidate: Candidate): void {
    if (candidate.sparsity === Infinity) return;
    const others = this.elite.filter(
      ({ cost, demand }) => cost !== candidate.cost || demand !== candidate.demand,
    );
    this.elite = [candidate, ...others]
      .sort((one, other) => one.sparsity - other.sparsity)
      .slice(0, ELITE_SIZE);
  }
}
