import { createRandom, reduceInstance } from "@multiroute/graph/internal";
import type { LpSolver } from "@multiroute/lp";
import type { Threads } from "@multiroute/relaxation";
import type { Budget, DemandPacking } from "@multiroute/relaxation/internal";
import { boundSparsity } from "./bound";
import { type Candidate, type DemandInstance, Incumbent } from "./incumbent";
import { rankPrefixes, roundPrefix } from "./kahale";
import { Search } from "./search";

/** The optimum lies between `lowerBound` and `sparsity`. */
export interface SparsestProgress {
  readonly phase: "relaxation" | "rounding" | "search";
  readonly seconds: number;
  readonly lowerBound: number;
  readonly sparsity: number;
}

export interface Run {
  readonly solver: LpSolver;
  readonly threads: Threads | undefined;
  readonly seed: number;
  readonly gap: number;
  readonly clock: Budget;
  readonly onProgress: ((progress: SparsestProgress) => void) | undefined;
}

export interface Solution {
  readonly edges: readonly number[];
  readonly bound: DemandPacking;
  /** The outcome of Theorem 16's algorithm, if it ran. */
  readonly rounded?: { readonly sparsity: number; readonly guarantee: string };
}

const ROUNDED_PREFIXES = 6;
/** Turns without a sparser cut, before the LP and after it. */
const FIRST_PATIENCE = 10;
const patience = ({ graph }: DemandInstance): number => Math.min(2000, 100 + 4 * graph.edgeCount);

/**
 * Cuts the cheapest edges, twice as many each time, until a pair is separated. It ends with all
 * cuttable edges at the latest, and takes all free edges first, so it finds a free cut if one exists.
 */
function crudeCut(incumbent: Incumbent): Candidate {
  const { cost } = incumbent.instance;
  const rising = Array.from(cost.keys())
    .filter((edge) => cost[edge] < Infinity)
    .sort((one, other) => cost[one] - cost[other]);
  let cut = incumbent.price([]);
  for (
    let size = cost.filter((price) => price === 0).length;
    cut.demand === 0;
    size = 2 * size + 1
  ) {
    cut = incumbent.price(rising.slice(0, size));
  }
  return cut;
}

/** Puts back the free edges of a cut that separates the same demand without them. */
function withoutIdleEdges(incumbent: Incumbent, budget: Budget): readonly number[] {
  let cut = incumbent.best;
  for (const edge of cut.edges) {
    if (incumbent.instance.cost[edge] > 0 || budget.spent()) continue;
    const fewer = incumbent.price(cut.edges.filter((other) => other !== edge));
    if (fewer.demand === cut.demand) cut = fewer;
  }
  return cut.edges;
}

/** The sparsest cut found for an instance in which some pair can be separated, and a bound. */
export async function solveSparsest(whole: DemandInstance, run: Run): Promise<Solution> {
  const { solver, gap, clock } = run;
  const first = new Incumbent(whole);
  if (crudeCut(first).cost === 0) {
    return { edges: withoutIdleEdges(first, clock), bound: await boundSparsity(whole, { solver }) };
  }
  // All pairs are protected, so the reduction keeps them all, in order.
  const { instance: reduced, originalEdge } = reduceInstance(whole);
  const pairs = reduced.pairs.map((pair, at) => ({ ...pair, demand: whole.pairs[at].demand }));
  const instance = { ...reduced, pairs };
  const incumbent = new Incumbent(instance);
  crudeCut(incumbent);
  const search = new Search(incumbent, createRandom(run.seed));

  let lowerBound = 0;
  const report = (phase: SparsestProgress["phase"]): void => {
    const { sparsity } = incumbent.best;
    run.onProgress?.({
      phase,
      seconds: clock.elapsed(),
      lowerBound: Math.min(lowerBound, sparsity),
      sparsity,
    });
  };
  const onTurn = (): void => report("search");
  await search.run({ budget: clock.share(0.1), patience: FIRST_PATIENCE, goal: 0, onTurn });

  const bound = await boundSparsity(whole, {
    solver,
    threads: run.threads,
    timeLimit: 0.7 * clock.remaining(),
    signal: clock.signal,
    onRound(round) {
      lowerBound = round.lowerBound;
      report("relaxation");
    },
    enough: (round) => gap > 0 && round.lowerBound >= (1 - gap) * incumbent.best.sparsity,
  });
  lowerBound = bound.lowerBound;
  const lengths = Float64Array.from(originalEdge, (edge) => bound.lengths[edge]);
  search.follow(lengths);

  let rounded: Solution["rounded"];
  const rounding = clock.share(0.4);
  for (const [rank, prefix] of rankPrefixes(
    instance,
    bound.distances,
    ROUNDED_PREFIXES,
  ).entries()) {
    if (rounding.spent()) break;
    const cut = roundPrefix(instance, lengths, prefix, rounding);
    if (!cut) break;
    const { edges, guarantee } = cut;
    const { sparsity } = incumbent.price(edges);
    if (rank === 0 && guarantee !== null && bound.status === "optimal") {
      rounded = { sparsity, guarantee: guarantee.replace(/\)$/, " log D)") };
    }
    search.adopt(edges, rounding);
    report("rounding");
    await rounding.breathe();
  }

  const goal = gap < 1 ? lowerBound / (1 - gap) : Infinity;
  await search.run({ budget: clock, patience: patience(instance), goal, onTurn });
  const edges = withoutIdleEdges(incumbent, clock).map((edge) => originalEdge[edge]);
  report("search");
  return { edges, bound, rounded };
}
