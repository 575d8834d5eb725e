/**
 * A stretch of radii over which a ball and its boundary stay the same. The ball holds the nodes
 * nearer than `to`. The figures of a stretch that is not good are for display only.
 */
export interface RadiusSpan {
  readonly from: number;
  readonly to: number;
  /**
   * `crowded`: h or more boundary edges are crossed in their x_i part.
   * `restricted`: the nearest short edge of some level is crossed in its x part.
   */
  readonly quality: "good" | "crowded" | "restricted";
  /** The cost of the boundary without its h − 1 dearest edges. */
  readonly cut: number;
  /** V(to): φ/k, and the volume swept at good radii. */
  readonly volume: number;
  /** The ball is the first `size` nodes of the sweep's order. */
  readonly size: number;
  /** The open pairs with both ends in the ball, or hidden in a short edge inside it. */
  readonly heldPairs: number;
}

/** All balls around one centre, under the lengths x + x_i. */
export interface Sweep {
  readonly centre: number;
  /** Nodes by rising distance. */
  readonly order: Int32Array;
  readonly spans: readonly RadiusSpan[];
  /** D₁: the nearest short edge of each level. */
  readonly nearestShortEdges: readonly number[];
}

/** A pair needs no ball: it is unprotected, or it is left to the ball that holds it. */
export interface SkipStep {
  readonly kind: "skip";
  readonly pair: number;
  readonly reason: "unprotected" | "held";
}

/** A ball is chosen and its boundary cut (Lemmas 2, 4 and 11). */
export interface GrowStep {
  readonly kind: "grow";
  readonly pair: number;
  /** x_i, by edge. */
  readonly pairLengths: ReadonlyMap<number, number>;
  readonly sweeps: readonly Sweep[];
  readonly centre: number;
  readonly span: RadiusSpan;
  readonly nodes: readonly number[];
  /** The boundary edges that are spared, and those that are cut. */
  readonly spared: readonly number[];
  readonly severed: readonly number[];
  /** The real edges that cutting `severed` cuts. */
  readonly cutEdges: readonly number[];
}

/** The ball has at most one entry node, so no route of another pair needs it. */
export interface RemoveStep {
  readonly kind: "remove";
}

/** H, the ball with its two entry edges, as seen from its two entry nodes. */
export interface Passage {
  readonly entryNodes: readonly [number, number];
  /** The x-distance between the entry nodes in H. */
  readonly length: number;
  /** The cost of a minimum cut between them in H. */
  readonly cost: number;
  /** Σ cost · x over H. */
  readonly volume: number;
}

/** H is long, so its minimum cut is cheap beside its volume (Lemma 5). It is cut and removed. */
export interface SplitStep extends Passage {
  readonly kind: "split";
  readonly cutEdges: readonly number[];
}

/** H is short, and becomes the short edge `edge` (Lemmas 6, 8 and 9). */
export interface ShortenStep extends Passage {
  readonly kind: "shorten";
  readonly edge: number;
  readonly level: number;
}

/** One step of a pass. Edges are those of the working graph, unless they are called real. */
export type GrowthStep = SkipStep | GrowStep | RemoveStep | SplitStep | ShortenStep;
