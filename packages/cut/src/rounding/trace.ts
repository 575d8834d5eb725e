import type { FractionalCut, GrowthStep } from "@multiroute/ball-growing";

/** The paper's algorithms. Those with one source need all pairs to share an end. */
export type RoundingAlgorithm =
  "multicut" | "2-route-one-source" | "2-route" | "3-route-one-source" | "3-route";

/**
 * The graph and pairs of one call. Its steps use its own numbers, which the `original` arrays map
 * to those of the whole instance, or to -1 for what the algorithm made up.
 */
export interface Call extends FractionalCut {
  /** The whole instance, the inside of a ball, or the 2-route cut that settles T. */
  readonly role: "root" | "region" | "settle";
  /** The number of balls around it, counted from the nearest `root` or `settle` call. */
  readonly depth: number;
  readonly originalNode: Int32Array;
  readonly originalEdge: Int32Array;
  readonly originalPair: Int32Array;
}

/** A call begins. The steps up to the matching `return` are its own, or those of calls inside it. */
export interface CallStep extends Call {
  readonly kind: "call";
  readonly algorithm: RoundingAlgorithm;
  /** τ. */
  readonly threshold: number;
}

export interface ReturnStep {
  readonly kind: "return";
  readonly cutEdges: readonly number[];
}

/**
 * A route may leave a region at one inner end and come back at the other. If that detour is short,
 * the region's call gets a forbidden edge in its place. If it is long, the region joins T.
 */
export interface DetourStep {
  readonly kind: "forbid" | "defer";
  readonly innerEnds: readonly [number, number];
  readonly length: number;
}

export type RoundingStep = CallStep | ReturnStep | DetourStep | GrowthStep;

export type OnStep = (step: RoundingStep) => void;
