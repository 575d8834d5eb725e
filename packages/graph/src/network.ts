import type { Graph, NodePair } from "./graph";

/** A node in a network file. */
export interface NodeData {
  readonly id: string | number;
  readonly label?: string;
  readonly x?: number;
  readonly y?: number;
}

/** An edge in a network file. */
export interface EdgeData {
  /** Defaults to `e` and the edge's position, counted from 0. */
  readonly id?: string | number;
  readonly source: string | number;
  readonly target: string | number;
  /** Limits flow. Defaults to 1 when no edge has one. */
  readonly capacity?: number;
  /** The price of cutting. Defaults to the capacity. */
  readonly cost?: number;
  readonly cuttable?: boolean;
}

/** A pair in a network file. */
export interface PairData {
  readonly source: string | number;
  readonly target: string | number;
  /** Defaults to 1. */
  readonly demand?: number;
  /** Overrides the number of routes for this pair. */
  readonly routes?: number;
}

/** The content of a network file. Without `nodes`, the edges declare them. */
export interface NetworkData {
  readonly version?: 1;
  readonly name?: string;
  readonly nodes?: readonly NodeData[];
  readonly edges: readonly EdgeData[];
  readonly pairs?: readonly PairData[];
}

/** A pair of a network. Its ends are node numbers. */
export interface Pair extends NodePair {
  readonly demand: number;
  readonly routes?: number;
}

/** A validated network. Its arrays are indexed by the node and edge numbers of `graph`. */
export interface Network {
  readonly name?: string;
  readonly graph: Graph;
  readonly nodeIds: readonly string[];
  /** What a node is shown as: its label, or else its id. */
  readonly nodeLabels: readonly string[];
  /** Coordinates, `NaN` for a node without them. */
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly edgeIds: readonly string[];
  readonly capacity: Float64Array;
  readonly cost: Float64Array;
  /** 1 for an edge that may be cut. */
  readonly cuttable: Uint8Array;
  readonly pairs: readonly Pair[];
  /** What was changed or supplied on the way from the user's data. */
  readonly notes: readonly string[];
}

/** Names the place in the user's file, such as `links.csv line 7`, that an item came from. */
export type Locate = (list: "nodes" | "edges" | "pairs", index: number) => string;
