import { type Commodity, type Graph, RouteCounter } from "@multiroute/graph";

/** h edge-disjoint paths, each of which carries `weight`. */
export interface ElementaryFlow {
  readonly paths: number[][];
  readonly weight: number;
}

/**
 * Splits a flow of value h·u with at most u on each edge into at most m elementary flows.
 *
 * Divided by u, the flow lies in a polytope with whole corners. So some flow of h units takes every
 * edge that carries u, and none that carries nothing. Subtracting as much of it as possible leaves a
 * flow of the same kind, in which one more edge is full or empty for good. The next corner is a few
 * augmenting paths away from the last. All amounts are whole numbers, so nothing is rounded.
 */
export class Decomposition {
  /** The arcs that still carry flow. */
  private arcs: number[];
  /** 0 for the edges of the current corner. */
  private readonly unused: Uint8Array;
  /** The units that have reached a node and are yet to go on. */
  private readonly surplus: Int32Array;
  private readonly pending: number[] = [];
  private readonly via: Int32Array;
  private readonly counter: RouteCounter;

  /** `flow` is by arc, and is used up. `level` is u. */
  constructor(
    private readonly graph: Graph,
    private readonly pair: Commodity,
    private readonly flow: Float64Array,
    private level: number,
  ) {
    this.arcs = Array.from(flow.keys()).filter((arc) => flow[arc] > 0);
    this.unused = new Uint8Array(graph.edgeCount).fill(1);
    this.surplus = new Int32Array(graph.nodeCount);
    this.surplus[pair.source] = pair.routes;
    this.surplus[pair.target] = -pair.routes;
    this.pending.push(pair.source);
    this.via = new Int32Array(graph.nodeCount).fill(-1);
    this.counter = new RouteCounter(graph, this.unused);
  }

  /** The next elementary flow, until the flow is used up. */
  next(): ElementaryFlow | undefined {
    const { flow, unused, pair } = this;
    if (this.level === 0) return undefined;
    for (const arc of this.arcs) {
      if (flow[arc] === (unused[arc >> 1] ? this.level : 0)) this.send(arc ^ 1 ^ unused[arc >> 1]);
    }
    this.arcs = this.arcs.filter((arc) => flow[arc] > 0);
    for (const node of this.pending.splice(0)) while (this.surplus[node] > 0) this.passOn(node);
    this.pending.length = 0;

    let weight = this.level;
    for (const arc of this.arcs) {
      weight = Math.min(weight, unused[arc >> 1] ? this.level - flow[arc] : flow[arc]);
    }
    for (const arc of this.arcs) if (!unused[arc >> 1]) flow[arc] -= weight;
    this.level -= weight;
    return { paths: this.counter.routes(pair.source, pair.target, pair.routes).paths(), weight };
  }

  /** Moves one unit along an arc: onto its edge, or back off it. */
  private send(arc: number): void {
    const { ends } = this.graph;
    this.unused[arc >> 1] ^= 1;
    this.surplus[ends[arc]]--;
    this.surplus[ends[arc ^ 1]]++;
    this.pending.push(ends[arc ^ 1]);
  }

  /** Takes one unit to the nearest node that lacks one, over edges that are neither full nor empty. */
  private passOn(start: number): void {
    const { firstSlot, slotArc, slotNode, ends } = this.graph;
    const { flow, unused, via } = this;
    const queue = [start];
    let end = start;
    for (let head = 0; this.surplus[end] >= 0; end = queue[++head]) {
      for (let slot = firstSlot[end]; slot < firstSlot[end + 1]; slot++) {
        const arc = slotArc[slot];
        const carried = flow[unused[arc >> 1] ? arc : arc ^ 1];
        const next = slotNode[slot];
        if (carried === 0 || carried === this.level || via[next] >= 0 || next === start) continue;
        via[next] = arc;
        queue.push(next);
      }
    }
    for (let node = end; node !== start; node = ends[via[node]]) this.send(via[node]);
    for (const node of queue) via[node] = -1;
  }
}
