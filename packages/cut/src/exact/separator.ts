import type { CutInstance } from "@multiroute/graph";
import type { Bundle } from "@multiroute/relaxation";
import { type Budget, BundleOracle } from "@multiroute/relaxation/internal";
import { CliqueSeparator } from "./cliques";
import type { NodeSolution } from "./node-lp";
import { CUT, FREE } from "./nodes";
import { deepestRows, LEAST_VIOLATION, type Row, RowBuilder } from "./rows";
import { StackSeparator } from "./stack-separator";
import { TreeSeparator } from "./trees";

/** How hard a round looks for rows. */
export interface Effort {
  /** The share of the centre that earlier points keep. */
  readonly inertia: number;
  readonly attempts: number;
  /** With this many rows from the reserve, it looks for no others. */
  readonly enough: number;
}

/** The most rows of each kind in one round. */
const BATCH = 30;
const STRONG_BATCH = 20;
const RESERVE = 1000;
/** With fewer new rows than this from the centre, the LP's own point is tried too. */
const FEW = 3;
/** Added to each edge, so that bundles have few edges. The second misses no violation that counts. */
const CENTRE_NUDGE = 0.002;
const POINT_NUDGE = 1e-7;

/**
 * Finds rows that an LP's point violates. It looks for them at a moving average of the points,
 * since those jump about, and a row that is short at the average stays useful for longer.
 */
export class Separator {
  readonly centre: Float64Array;
  private readonly builder: RowBuilder;
  private readonly oracle: BundleOracle;
  private readonly stacks: StackSeparator;
  private readonly cliques: CliqueSeparator;
  private readonly trees: TreeSeparator;
  private reserve: Row[] = [];
  private ownWork = 0;

  constructor(
    private readonly instance: CutInstance,
    start: Float64Array,
    private readonly random: () => number,
    private readonly budget: Budget,
  ) {
    this.centre = start.slice();
    this.builder = new RowBuilder(instance.graph.edgeCount);
    this.oracle = new BundleOracle(instance.graph, instance.pairs);
    this.stacks = new StackSeparator(instance, this.builder, random);
    this.trees = new TreeSeparator(instance, this.builder, random);
    this.cliques = new CliqueSeparator(instance, this.builder, random);
  }

  get work(): number {
    return this.ownWork + this.cliques.work + 4 * (this.stacks.work + this.trees.work);
  }

  bundleRow({ pair, paths }: Bundle): Row {
    for (const path of paths) for (const edge of path) this.builder.add(edge, 1);
    return this.builder.finish(paths.length - this.instance.pairs[pair].routes + 1);
  }

  /** Keeps rows that the LP no longer needs, in case a later point violates them. */
  shelve(rows: readonly Row[]): void {
    this.reserve = this.reserve.concat(rows).slice(-RESERVE);
  }

  separate({ point, activeRows }: NodeSolution, state: Uint8Array, effort: Effort): Row[] {
    const { centre, stacks, trees, budget } = this;
    for (let edge = 0; edge < centre.length; edge++) {
      const average = effort.inertia * centre[edge] + (1 - effort.inertia) * point[edge];
      centre[edge] = state[edge] === FREE ? average : +(state[edge] === CUT);
    }
    const rows = this.recall(point);
    if (rows.length >= effort.enough) return rows;
    const cliques = this.cliques.separate(point, effort.attempts);
    rows.push(...deepestRows(cliques, point, STRONG_BATCH));
    for (const target of [centre, point]) {
      const bundles = this.bundles(target, target === centre ? CENTRE_NUDGE : POINT_NUDGE);
      const strong = stacks
        .separate(target, activeRows, effort.attempts, budget)
        .concat(trees.separate(target, effort.attempts, budget));
      const found = deepestRows(bundles, point, BATCH).concat(
        deepestRows(strong, point, STRONG_BATCH),
      );
      rows.push(...found);
      if (found.length >= FEW) break;
    }
    return rows;
  }

  private recall(point: Float64Array): Row[] {
    const rows = deepestRows(this.reserve, point, BATCH);
    for (const row of this.reserve) this.ownWork += row.columns.length / 16;
    const taken = new Set(rows.map((row) => row.key));
    this.reserve = this.reserve.filter((row) => !taken.has(row.key));
    return rows;
  }

  private bundles(point: Float64Array, nudge: number): Row[] {
    const { graph, pairs } = this.instance;
    this.ownWork += pairs.length * (2 * graph.nodeCount + 50);
    const lengths = point.map((length) => length + nudge * (1 + this.random()));
    const { bundles } = this.oracle.separate(lengths, LEAST_VIOLATION, this.budget);
    return bundles.map((bundle) => this.bundleRow(bundle));
  }
}
