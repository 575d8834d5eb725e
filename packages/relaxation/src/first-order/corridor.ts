import type { Graph } from "@multiroute/graph";

/** The part of a graph that lies near some edges. Every other edge has infinite length. */
export class Corridor {
  readonly lengths: Float64Array;
  private readonly inside: Uint8Array;
  private readonly nodes: Int32Array;
  private nodeCount = 0;

  constructor(private readonly graph: Graph) {
    this.lengths = new Float64Array(graph.edgeCount).fill(Infinity);
    this.inside = new Uint8Array(graph.nodeCount);
    this.nodes = new Int32Array(graph.nodeCount);
  }

  /** Keeps the edges that share an end with one of `edges`. */
  surround(edges: Int32Array, lengths: Float64Array): void {
    const { ends, firstSlot, slotArc } = this.graph;
    const { inside, nodes, lengths: kept } = this;
    this.clear();
    for (let at = 0; at < 2 * edges.length; at++) {
      const node = ends[2 * edges[at >> 1] + (at & 1)];
      if (inside[node]) continue;
      inside[node] = 1;
      nodes[this.nodeCount++] = node;
      for (let slot = firstSlot[node], end = firstSlot[node + 1]; slot < end; slot++) {
        kept[slotArc[slot] >> 1] = lengths[slotArc[slot] >> 1];
      }
    }
  }

  private clear(): void {
    const { firstSlot, slotArc } = this.graph;
    const { inside, nodes, lengths } = this;
    for (let at = 0; at < this.nodeCount; at++) {
      inside[nodes[at]] = 0;
      for (let slot = firstSlot[nodes[at]], end = firstSlot[nodes[at] + 1]; slot < end; slot++) {
        lengths[slotArc[slot] >> 1] = Infinity;
      }
    }
    this.nodeCount = 0;
  }
}
