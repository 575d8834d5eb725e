import { createGraph, type Graph, type NodePair } from "@multiroute/graph";

/** The pairs that a pass has neither dealt with nor left to a ball, looked up by their ends. */
export class OpenPairs {
  private readonly graph: Graph;
  private readonly closed: Uint8Array;

  constructor(nodeCount: number, pairs: readonly NodePair[]) {
    this.graph = createGraph(
      nodeCount,
      pairs.flatMap((pair) => [pair.source, pair.target]),
    );
    this.closed = new Uint8Array(pairs.length);
  }

  /** Closes a pair, and says whether it was open. */
  close(pair: number): boolean {
    const open = !this.closed[pair];
    this.closed[pair] = 1;
    return open;
  }

  /** The number of open pairs between `node` and the marked nodes. */
  countBetween(node: number, marked: Uint8Array): number {
    const { firstSlot, slotArc, slotNode } = this.graph;
    let count = 0;
    for (let slot = firstSlot[node]; slot < firstSlot[node + 1]; slot++) {
      if (marked[slotNode[slot]] && !this.closed[slotArc[slot] >> 1]) count++;
    }
    return count;
  }

  /** Closes and returns the open pairs with both ends in `nodes`. */
  takeWithin(nodes: ReadonlySet<number>): number[] {
    const { firstSlot, slotArc, slotNode } = this.graph;
    const taken: number[] = [];
    for (const node of nodes) {
      for (let slot = firstSlot[node]; slot < firstSlot[node + 1]; slot++) {
        const pair = slotArc[slot] >> 1;
        if (nodes.has(slotNode[slot]) && this.close(pair)) taken.push(pair);
      }
    }
    return taken;
  }
}
