import type { Graph } from "@multiroute/graph";
import { boundsOf, GOLDEN_ANGLE, type Points } from "./points";

const SMOOTHING_ROUNDS = 30;

/**
 * Gives each point that is NaN a place among its neighbours, `gap` aside so that a leaf does not
 * cover its parent. Parts of the graph with no known point at all go in rows below the rest.
 */
export function estimateMissing(graph: Graph, points: Points, gap: number): void {
  const { firstSlot, slotNode, nodeCount } = graph;
  const { x, y } = points;
  const neighbours = (node: number): Int32Array =>
    slotNode.subarray(firstSlot[node], firstSlot[node + 1]);
  const estimated: number[] = [];
  const spreadFrom = (queue: number[]): void => {
    for (const node of queue) {
      for (const next of neighbours(node)) {
        if (!Number.isNaN(x[next])) continue;
        [x[next], y[next]] = [x[node], y[node]];
        queue.push(next);
        estimated.push(next);
      }
    }
  };
  const nodes = Array.from({ length: nodeCount }, (_, node) => node);
  const { left, top, height } = boundsOf(points);
  spreadFrom(nodes.filter((node) => !Number.isNaN(x[node])));

  const perRow = Math.ceil(1 / (3 * gap));
  let strays = 0;
  for (const node of nodes) {
    if (!Number.isNaN(x[node])) continue;
    x[node] = left + 3 * gap * (strays % perRow);
    y[node] = top + height + 3 * gap * (1 + Math.floor(strays / perRow));
    strays++;
    spreadFrom([node]);
  }

  for (let round = 0; round < SMOOTHING_ROUNDS; round++) {
    for (const node of estimated) {
      const around = neighbours(node);
      x[node] = around.reduce((sum, next) => sum + x[next], 0) / around.length;
      y[node] = around.reduce((sum, next) => sum + y[next], 0) / around.length;
    }
  }
  estimated.forEach((node, turn) => {
    x[node] += gap * Math.cos(turn * GOLDEN_ANGLE);
    y[node] += gap * Math.sin(turn * GOLDEN_ANGLE);
  });
}
