import type { CutInstance } from "@multiroute/graph";
import { createRandom } from "@multiroute/graph/internal";
import type { LpSolver } from "@multiroute/lp";
import type { Budget } from "@multiroute/relaxation/internal";
import { SpareSearch } from "./direct/spare-search";
import { BranchAndCut, type Root } from "./exact/branch-and-cut";
import { LpInterruption } from "./exact/node-lp";
import type { Prover } from "./exact/prover";
import { MOST_ROUNDED_ROUTES } from "./rounding/round";
import { bisectionCut } from "./search/bisection";
import type { Incumbent } from "./search/incumbent";
import { LocalSearch } from "./search/local-search";
import { roundUnless } from "./timed-rounding";

/** What LP (1) left behind. Its lengths are feasible even if it is not `solved`. */
export interface Start extends Root {
  readonly solved: boolean;
}

export interface AnytimeOptions {
  readonly solver: LpSolver;
  readonly seed: number;
  readonly gap: number;
  readonly budget: Budget;
  readonly report: (phase: "rounding" | "search", lowerBound: number) => void;
}

/** The work of local search between two looks at the bound and the event loop: about 20 ms. */
const SLICE = 500_000;
/** Local search first gets this share of the prover's work, and in the long run this one. */
const SHARE = { early: 0.6, late: 0.1 };
/** The early share lasts for this many passes over the graph since the last improvement. */
const PATIENCE = 40_000;

/**
 * Improves a cut and its bound in turns, until they meet or the budget ends. Turns are measured in
 * counted work and never by the clock, so a run that ends in a proof repeats exactly.
 */
export class AnytimeSolver {
  /** The paper's ratio, if its rounding ran to the end on optimal lengths. */
  guarantee: string | null = null;
  /** Why the solver dropped out, if it did. */
  failure: string | undefined;
  private bound: number;
  private readonly random: () => number;
  private readonly search: LocalSearch;

  constructor(
    private readonly instance: CutInstance,
    private readonly incumbent: Incumbent,
    private readonly start: Start,
    private readonly options: AnytimeOptions,
  ) {
    this.bound = start.lowerBound;
    this.random = createRandom(options.seed);
    this.search = new LocalSearch(instance, incumbent, this.random, options.budget);
  }

  /** No cut costs less. It is the incumbent's cost once that is proved optimal. */
  get lowerBound(): number {
    return this.incumbent.sharpen(this.bound);
  }

  async run(): Promise<void> {
    const { search, start, incumbent } = this;
    const crude = incumbent.edges;
    if (!start.solved) this.bisect();
    this.round();
    if (!this.done() || incumbent.cost === Infinity) search.follow(start.lengths);
    if (!this.done() && crude.length > 0) search.offer(crude, start.lengths);
    if (!this.done() && start.solved) await this.prove();
    if (!start.solved) search.descendFirst();
    await this.searchAlone();
    // A prover's cut may hold edges that cost nothing and are not needed.
    if (!this.options.budget.spent()) search.offer(incumbent.edges, start.lengths);
  }

  private done(): boolean {
    const { cost } = this.incumbent;
    const { gap, budget } = this.options;
    return budget.spent() || (cost < Infinity && cost - this.lowerBound <= gap * cost);
  }

  private bisect(): void {
    if (this.done()) return;
    const cut = bisectionCut(this.instance, this.random, this.options.budget.share(0.5));
    if (cut) this.search.offer(cut, this.start.lengths);
  }

  private round(): void {
    const { instance, start, options } = this;
    if (instance.pairs.some((pair) => pair.routes > MOST_ROUNDED_ROUTES)) return;
    options.report("rounding", this.lowerBound);
    const budget = options.budget.share(start.solved ? 0.5 : 0.1);
    const rounding = roundUnless(instance, start.lengths, () => budget.spent());
    if (!rounding) return;
    this.search.offer(rounding.edges, start.lengths);
    if (start.solved) this.guarantee = rounding.guarantee;
  }

  private async prove(): Promise<void> {
    const { instance, incumbent, search, random, start } = this;
    const { solver, budget } = this.options;
    const prover: Prover =
      instance.pairs.length === 1
        ? new SpareSearch(instance, incumbent, start.lowerBound, budget)
        : new BranchAndCut({ instance, incumbent, search, solver, random, budget }, start);
    try {
      let [counted, allowed] = [0, search.work];
      for await (const _ of prover.steps()) {
        this.bound = Math.max(this.bound, prover.bound);
        allowed += (prover.work - counted) * (this.stale() ? SHARE.late : SHARE.early);
        counted = prover.work;
        await this.searchUntil(allowed, prover.lengths ?? start.lengths);
        if (this.done()) return;
      }
      this.bound = Infinity;
    } catch (error) {
      if (!(error instanceof LpInterruption)) throw error;
      if (error.detail !== undefined || budget.remaining() >= budget.limit / 10) {
        this.failure = error.detail ?? "it stopped before its time was up";
      }
    } finally {
      prover.dispose();
    }
  }

  /** Without a prover the search has no natural end, so it stops when it no longer finds anything. */
  private async searchAlone(): Promise<void> {
    while (!this.done() && !this.stale()) {
      await this.searchUntil(this.search.work + SLICE, this.start.lengths);
    }
  }

  private stale(): boolean {
    const { graph } = this.instance;
    const { work, workAtImprovement } = this.search;
    return work > 2 * workAtImprovement + PATIENCE * (graph.nodeCount + graph.edgeCount);
  }

  private async searchUntil(work: number, lengths: Float64Array): Promise<void> {
    const { search, options } = this;
    do {
      if (!this.done()) search.run(Math.min(work, search.work + SLICE), lengths);
      options.report("search", this.lowerBound);
      await options.budget.breathe();
    } while (search.work < work && !this.done());
  }
}
