import type { CutInstance, Graph } from "@multiroute/graph";

/** A cut instance with fractional lengths x. An edge of infinite length is absent. */
export interface FractionalCut extends CutInstance {
  readonly lengths: Float64Array;
}

/** Where a real edge meets a ball. */
export interface Entry {
  readonly edge: number;
  readonly innerEnd: number;
}

/** A ball that has left the working graph. */
export interface Ball {
  /** Its nodes in the working graph. */
  readonly nodes: readonly number[];
  /** The short edges with both ends in it. What they hide belongs to the ball too. */
  readonly shortEdges: readonly ShortEdge[];
  /** The open pairs with both ends among `nodes`. */
  readonly pairs: readonly number[];
  /** Those, and the pairs that its short edges hide. */
  readonly heldPairs: number;
  /** The real ends of the boundary edges that were spared. */
  readonly entries: readonly Entry[];
}

/** A restricted edge. It stands for H: a ball and its two entry edges. */
export interface ShortEdge {
  readonly level: number;
  /** The real edges of H's minimum cut. Cutting the short edge means cutting these. */
  readonly minimumCut: readonly number[];
  /** The real edge at each of its ends, in the order of its arcs. */
  readonly realEnds: readonly [number, number];
  readonly ball: Ball;
  /** Those of the two entry edges that were short edges themselves. */
  readonly shortEntries: readonly ShortEdge[];
  readonly heldPairs: number;
}

/**
 * The graph that one pass of ball-growing wears down. Nodes and edges keep the numbers that they
 * have in the real graph, and a short edge takes over the number of its first entry edge.
 */
export class WorkingGraph {
  readonly graph: Graph;
  readonly cost: Float64Array;
  readonly lengths: Float64Array;
  readonly removed: Uint8Array;
  readonly nodeRemoved: Uint8Array;
  readonly shortEdges = new Map<number, ShortEdge>();
  /** The real edges cut so far. */
  readonly cutEdges: number[] = [];

  constructor({ graph, cost, lengths }: FractionalCut) {
    this.graph = {
      ...graph,
      ends: graph.ends.slice(),
      slotArc: graph.slotArc.slice(),
      slotNode: graph.slotNode.slice(),
    };
    this.cost = cost.slice();
    this.lengths = lengths.slice();
    this.removed = Uint8Array.from(lengths, (length) => +(length === Infinity));
    this.nodeRemoved = new Uint8Array(graph.nodeCount);
  }

  /** The real edges that cutting these edges cuts. */
  realCut(edges: readonly number[]): number[] {
    return edges.flatMap((edge) => this.shortEdges.get(edge)?.minimumCut ?? edge);
  }

  /** The real edge at the start of an arc. */
  realEdgeAt(arc: number): number {
    return this.shortEdges.get(arc >> 1)?.realEnds[arc & 1] ?? arc >> 1;
  }

  shortEdgesAmong(edges: readonly number[]): ShortEdge[] {
    return edges.flatMap((edge) => this.shortEdges.get(edge) ?? []);
  }

  /** Cuts edges, and returns the real edges that this cuts. */
  cut(edges: readonly number[]): number[] {
    const real = this.realCut(edges);
    for (const edge of real) this.cutEdges.push(edge);
    this.remove([], edges);
    return real;
  }

  remove(nodes: readonly number[], edges: readonly number[]): void {
    for (const node of nodes) this.nodeRemoved[node] = 1;
    for (const edge of edges) {
      this.removed[edge] = 1;
      this.lengths[edge] = Infinity;
      this.shortEdges.delete(edge);
    }
  }

  /** Joins the heads of two removed arcs by a short edge, in the slots that those arcs had there. */
  addShortEdge(
    [first, second]: readonly number[],
    short: ShortEdge,
    measures: { readonly cost: number; readonly length: number },
  ): void {
    const { ends, firstSlot, slotArc, slotNode } = this.graph;
    const [from, to] = [ends[first ^ 1], ends[second ^ 1]];
    const edge = first >> 1;
    const fromSlot = slotArc.indexOf(first ^ 1, firstSlot[from]);
    const toSlot = slotArc.indexOf(second ^ 1, firstSlot[to]);
    ends[2 * edge] = slotNode[toSlot] = from;
    ends[2 * edge + 1] = slotNode[fromSlot] = to;
    slotArc[fromSlot] = 2 * edge;
    slotArc[toSlot] = 2 * edge + 1;
    this.removed[edge] = 0;
    this.cost[edge] = measures.cost;
    this.lengths[edge] = measures.length;
    this.shortEdges.set(edge, short);
  }
}
