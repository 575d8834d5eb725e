import type { CutInstance } from "@multiroute/graph";
import type { Bundle, WeightedBundle } from "../certificate";
import type { Prices } from "./prices";

interface Column extends Bundle {
  readonly edges: Int32Array;
  /** j − h + 1. */
  readonly gain: number;
  /** Its weight times its gain. */
  served: number;
  /** `x(bundle) / gain`, when it was last measured. */
  distance: number;
}

/** The first pass ends all overload, and later ones fill the room that it left. */
const FITTING_PASSES = 5;

/** Weights on the bundles found so far, which move from long bundles to short ones. */
export class Routing {
  private readonly columns: Column[][];
  private readonly scratch: Float64Array;

  constructor(
    private readonly instance: CutInstance,
    private readonly prices: Prices,
  ) {
    this.columns = instance.pairs.map(() => []);
    this.scratch = new Float64Array(instance.cost.length);
  }

  add({ pair, paths }: Bundle, weight = 0): void {
    const edges = Int32Array.from(([] as number[]).concat(...paths));
    const gain = paths.length - this.instance.pairs[pair].routes + 1;
    // Of two equal bundles the first wins every tie, so the second gets no weight and is dropped.
    this.columns[pair].push({ pair, paths, edges, gain, served: weight * gain, distance: 0 });
    for (const edge of edges) this.prices.load[edge] += weight;
  }

  /**
   * Shifts a pair's weight to its shortest bundle. With a `need`, the pair's total moves too: up
   * while a bundle is shorter than that, and down while one is longer.
   */
  balance(pair: number, need?: number): void {
    const { prices } = this;
    const columns = this.columns[pair];
    if (columns.length === 0) return;
    let best = columns[0];
    for (const column of columns) {
      column.distance = prices.lengthOf(column.edges) / column.gain;
      if (column.distance < best.distance) best = column;
    }
    for (const column of columns) {
      if (column === best || column.served === 0) continue;
      prices.aim(best.edges, 1 / best.gain);
      prices.aim(column.edges, -1 / column.gain);
      const step = prices.move(0, column.served);
      best.served += step;
      column.served -= step;
    }
    if (need === undefined) return;
    for (const column of columns) {
      if (column !== best && column.served === 0) continue;
      const sign = prices.lengthOf(column.edges) < need * column.gain ? 1 : -1;
      prices.aim(column.edges, sign / column.gain);
      column.served += sign * prices.move(sign * need, sign > 0 ? Infinity : column.served);
    }
  }

  /** The edges of a pair's latest bundles, with repeats, if there are some but not over `most`. */
  latestEdges(pair: number, count: number, most: number): Int32Array | undefined {
    const latest = this.columns[pair].slice(-count);
    const size = latest.reduce((sum, column) => sum + column.edges.length, 0);
    if (size === 0 || size > most) return undefined;
    const edges = new Int32Array(size);
    let filled = 0;
    for (const column of latest) {
      edges.set(column.edges, filled);
      filled += column.edges.length;
    }
    return edges;
  }

  dropUnused(): void {
    this.columns.forEach((columns, pair) => {
      this.columns[pair] = columns.filter((column) => column.served > 0);
    });
  }

  /** Multiplies all weights and loads by one factor. */
  scale(factor: number): void {
    const { load } = this.prices;
    for (const columns of this.columns) for (const column of columns) column.served *= factor;
    for (let edge = 0; edge < load.length; edge++) load[edge] *= factor;
  }

  /** The weighted bundles. To `fit` them, each is scaled until its busiest edge is just full. */
  bundles(fit: boolean): WeightedBundle[] {
    const columns = this.columns.flat();
    const weights = Float64Array.from(columns, ({ served, gain }) => served / gain);
    for (let pass = 0; fit && pass < FITTING_PASSES; pass++) this.fit(columns, weights);
    return columns
      .map(({ pair, paths }, at) => ({ pair, paths, weight: weights[at] }))
      .filter(({ weight }) => weight > 0 && weight < Infinity);
  }

  private fit(columns: readonly Column[], weights: Float64Array): void {
    const { cost } = this.instance;
    const load = this.scratch.fill(0);
    columns.forEach(({ edges }, column) => {
      for (let at = 0; at < edges.length; at++) load[edges[at]] += weights[column];
    });
    columns.forEach(({ edges }, column) => {
      let strain = 0;
      for (let at = 0; at < edges.length; at++) {
        const own = load[edges[at]] / cost[edges[at]];
        if (own > strain) strain = own;
      }
      if (strain > 0) weights[column] /= strain;
    });
  }
}
