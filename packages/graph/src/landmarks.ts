import type { Graph } from "./graph";

const COUNT = 4;

/** Each node's steps from a few far-flung nodes, which say roughly where it lies. */
export class Landmarks {
  private readonly steps: Int32Array;

  /** The landmarks lie in the connected part around `start`. */
  constructor({ nodeCount, firstSlot, slotNode }: Graph, start: number) {
    this.steps = new Int32Array(COUNT * nodeCount);
    const own = new Int32Array(nodeCount);
    const nearest = new Int32Array(nodeCount).fill(nodeCount);
    const queue = new Int32Array(nodeCount);
    for (let landmark = -1, root = start; landmark < COUNT; landmark++) {
      own.fill(-1);
      own[root] = 0;
      queue[0] = root;
      for (let head = 0, tail = 1, farthest = -1; head < tail; head++) {
        const node = queue[head];
        for (let slot = firstSlot[node]; slot < firstSlot[node + 1]; slot++) {
          if (own[slotNode[slot]] >= 0) continue;
          own[slotNode[slot]] = own[node] + 1;
          queue[tail++] = slotNode[slot];
        }
        // The search from `start` only finds the first landmark.
        if (landmark >= 0) this.steps[COUNT * node + landmark] = own[node];
        nearest[node] = landmark <= 0 ? own[node] : Math.min(nearest[node], own[node]);
        if (nearest[node] > farthest) [root, farthest] = [node, nearest[node]];
      }
    }
  }

  /** A figure that tends to fall as one node nears the other. It bounds nothing. */
  separation(one: number, other: number): number {
    const { steps } = this;
    let sum = 0;
    for (let at = 0; at < COUNT; at++) {
      const difference = steps[COUNT * one + at] - steps[COUNT * other + at];
      sum += difference * difference;
    }
    return sum;
  }
}
