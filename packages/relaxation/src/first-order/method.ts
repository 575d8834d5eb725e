// The exponential method of multipliers (Tseng and Bertsekas, Mathematical Programming 60, 1993),
// with bundles found on demand. Loads set the lengths, the lengths call for new bundles, and weight
// moves to the short ones. Unlike Garg and Könemann's rule it takes weight back, so a few dozen
// searches for each pair suffice. No rate of convergence is claimed: each bound is proved afresh.
import { volumeOf } from "@multiroute/graph";
import { createRandom } from "@multiroute/graph/internal";
import type { Budget } from "../budget";
import type { Formulation } from "../formulation";
import type { Progress } from "../progress";
import { Prices } from "./prices";
import { Routing } from "./routing";
import { type Query, SEARCH_BATCH, type Searcher, type Tightest } from "./search";

/** An unused edge is shorter than a full one by this power of e. */
const STEEPNESS = 4;
/** Passes over the known bundles after each sweep of searches. */
const PASSES = 3;
/** The weight of the latest pass in the mean lengths. */
const RECENCY = 0.25;
/**
 * The least anchors hold this many times the optimum at first, and then ever less. They keep paths
 * short and spread out until the loads show where the bottlenecks are.
 */
const FLOOR = { needs: 25, shares: 2, decay: 1.2 };
/**
 * A search stays near the pair's `bundles` latest if the graph is `ratio` times as large as those,
 * except in every `period`th sweep.
 */
const CORRIDOR = { bundles: 4, ratio: 16, period: 5 };
/** Each step of polishing lowers the least anchors as this many times the sweeps would. */
const POLISHING = { ageing: 1.3, steps: 12 };
/** A pair that was slack n times in a row sits out n sweeps, up to this many. */
const LONGEST_REST = 3;

export class FirstOrderMethod {
  sweeps = 0;
  private readonly prices: Prices;
  private readonly routing: Routing;
  private readonly order: number[];
  private readonly random = createRandom(1);
  /** The recent lengths, averaged, which are nearer to feasible than any one of them. */
  private readonly mean: Float64Array;
  private readonly slackRuns: Uint8Array;
  private readonly nextTurn: Int32Array;

  constructor(
    private readonly formulation: Formulation,
    private readonly progress: Progress,
    private readonly searcher: Searcher,
    private readonly budget: Budget,
  ) {
    const { instance, firstCertificate } = formulation;
    this.prices = new Prices(instance.cost, STEEPNESS);
    this.routing = new Routing(instance, this.prices);
    this.order = instance.pairs.map((_, pair) => pair);
    this.mean = new Float64Array(instance.cost.length);
    this.slackRuns = new Uint8Array(instance.pairs.length);
    this.nextTurn = new Int32Array(instance.pairs.length);
    for (const bundle of firstCertificate?.bundles ?? []) this.routing.add(bundle, bundle.weight);
    this.anchor(0);
  }

  /** Gives each pair a new bundle, moves the weights, and offers the certificate that they make. */
  async sweep(): Promise<void> {
    const { order, prices, routing, formulation, slackRuns, nextTurn } = this;
    const { needs } = formulation;
    for (let at = 1; at < order.length; at++) {
      const other = Math.floor(this.random() * (at + 1));
      [order[at], order[other]] = [order[other], order[at]];
    }
    const due = order.filter((pair) => nextTurn[pair] <= this.sweeps);
    const queries = due.map((pair) => this.query(pair));
    await this.search(prices.lengths, queries, ({ pair, paths }) => {
      slackRuns[pair] = paths.length > 0 ? 0 : Math.min(LONGEST_REST, slackRuns[pair] + 1);
      nextTurn[pair] = this.sweeps + 1 + slackRuns[pair];
      routing.balance(pair, needs?.[pair]);
      routing.balance(pair, needs?.[pair]);
    });
    this.sweeps++;
    await this.settle(this.sweeps);
  }

  /** Gets the most out of the bundles at hand, by further updates without a search. */
  async polish(): Promise<void> {
    for (let step = 1; step <= POLISHING.steps && !this.budget.spent(); step++) {
      await this.settle(this.sweeps * POLISHING.ageing ** step);
    }
  }

  /** Searches every pair under the mean lengths, and offers the feasible point that they make. */
  async measure(): Promise<void> {
    const distances = new Float64Array(this.order.length);
    const queries = this.order.map((pair) => ({ pair }));
    await this.search(this.mean, queries, ({ pair, distance }) => {
      distances[pair] = distance;
    });
    this.progress.offerPoint(this.formulation.repair(this.mean, distances));
  }

  private async settle(age: number): Promise<void> {
    const { routing, budget, formulation } = this;
    const { needs } = formulation;
    this.anchor(age);
    for (let pass = 0; pass < PASSES && !budget.spent(); pass++) {
      for (const pair of this.order) routing.balance(pair, needs?.[pair]);
      this.average(age === 1 && pass === 0 ? 1 : RECENCY);
      await budget.breathe();
    }
    routing.dropUnused();
    this.progress.offerCertificate(formulation.certify(routing.bundles(needs !== undefined), 0));
  }

  private query(pair: number): Query {
    if ((this.sweeps + pair) % CORRIDOR.period === 0) return { pair };
    const most = this.mean.length / CORRIDOR.ratio;
    return { pair, near: this.routing.latestEdges(pair, CORRIDOR.bundles, most) };
  }

  private async search(
    lengths: Float64Array,
    queries: readonly Query[],
    onAnswer: (answer: Tightest) => void,
  ): Promise<void> {
    const { budget, searcher, routing } = this;
    for (let first = 0; first < queries.length && !budget.spent(); first += SEARCH_BATCH) {
      const batch = queries.slice(first, first + SEARCH_BATCH);
      for (const answer of await searcher.search(lengths, batch, budget)) {
        if (answer.paths.length > 0) routing.add(answer);
        onAnswer(answer);
      }
      await budget.breathe();
    }
  }

  private average(share: number): void {
    const { mean } = this;
    const { lengths } = this.prices;
    for (let edge = 0; edge < mean.length; edge++)
      mean[edge] += share * (lengths[edge] - mean[edge]);
  }

  /** The update of the multipliers: what the loads have made of the lengths is there to stay. */
  private anchor(age: number): void {
    const { prices, formulation, progress } = this;
    const { cost } = formulation.instance;
    const share = 1 / ((1 + age) ** FLOOR.decay * cost.length);
    if (formulation.needs) {
      const optimum = progress.certificate.lowerBound || progress.volume / 4;
      prices.anchor(1, FLOOR.needs * share * optimum, 1);
      return;
    }
    // Here only proportions count. The busiest edge is kept just full, and the volume at 1.
    this.routing.scale(1 / prices.strain());
    prices.anchor(1 / (volumeOf(cost, prices.lengths) || 1), FLOOR.shares * share, Infinity);
  }
}
