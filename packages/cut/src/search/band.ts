import { type CutInstance, createGraph, type Graph } from "@multiroute/graph";
import { type Budget, sendFlow } from "@multiroute/relaxation/internal";

/** A connected graph whose pairs may each be left together, at a price. */
export interface PricedPart extends CutInstance {
  readonly prices: readonly number[];
}

/** Steps from the nearest of `starts` by the edges that `passes`, and the nodes in that order. */
export function breadthFirst(
  { nodeCount, firstSlot, slotArc, slotNode }: Graph,
  starts: readonly number[],
  passes: (edge: number) => boolean = () => true,
): { steps: Int32Array; order: Int32Array } {
  const steps = new Int32Array(nodeCount).fill(-1);
  const order = new Int32Array(nodeCount);
  let count = 0;
  for (const node of starts) {
    if (steps[node] < 0) order[count++] = node;
    steps[node] = 0;
  }
  for (let at = 0; at < count; at++) {
    const node = order[at];
    for (let slot = firstSlot[node]; slot < firstSlot[node + 1]; slot++) {
      if (steps[slotNode[slot]] >= 0 || !passes(slotArc[slot] >> 1)) continue;
      steps[slotNode[slot]] = steps[node] + 1;
      order[count++] = slotNode[slot];
    }
  }
  return { steps, order: order.subarray(0, count) };
}

/** The edges between the sides 0 and 1. */
export function border({ edgeCount, ends }: Graph, side: Uint8Array): number[] {
  const edges: number[] = [];
  for (let edge = 0; edge < edgeCount; edge++) {
    if (side[ends[2 * edge]] !== side[ends[2 * edge + 1]]) edges.push(edge);
  }
  return edges;
}

/** The share of each side that may change sides in one step, and the most nodes that may. */
const BAND = { share: 0.6, nodes: 12_000 };

/**
 * Redraws the border as a minimum cut in a band around it. The end of a pair that lies nearer the
 * border is pulled, with the pair's price, to the side that the other end is not on.
 */
export function redrawBorder(
  part: PricedPart,
  side: Uint8Array,
  budget: Budget,
): Uint8Array | undefined {
  const { graph, cost, pairs, prices } = part;
  const { ends } = graph;
  const rim = border(graph, side).flatMap((edge) => [ends[2 * edge], ends[2 * edge + 1]]);
  const { steps, order } = breadthFirst(graph, rim);
  const ones = side.reduce((sum, own) => sum + own, 0);
  const room = [side.length - ones, ones].map((size) => Math.min(BAND.nodes, BAND.share * size));
  // All that lies outside the band is contracted to the nodes 0 and 1.
  const number = Int32Array.from(side);
  let count = 2;
  for (const node of order) if (--room[side[node]] >= 0) number[node] = count++;

  const bandEnds: number[] = [];
  const capacity: number[] = [];
  const ceiling = prices.reduce((sum, price) => sum + price, 0);
  const join = (one: number, other: number, amount: number): void => {
    if (one === other || Math.max(one, other) < 2) return;
    bandEnds.push(one, other);
    capacity.push(Math.min(amount, ceiling));
  };
  for (let edge = 0; edge < cost.length; edge++) {
    join(number[ends[2 * edge]], number[ends[2 * edge + 1]], cost[edge]);
  }
  pairs.forEach(({ source, target }, pair) => {
    const [near, far] = steps[source] < steps[target] ? [source, target] : [target, source];
    join(number[near], 1 - side[far], prices[pair]);
  });
  const band = createGraph(count, bandEnds);
  const outcome = sendFlow(
    band,
    Float64Array.from(capacity),
    { source: 0, target: 1, value: Infinity },
    budget,
  );
  if (outcome.status !== "blocked") return undefined;
  const cut = new Set(outcome.cut);
  const fromOne = breadthFirst(band, [1], (edge) => !cut.has(edge)).steps;
  return side.map((_, node) => +(fromOne[number[node]] >= 0));
}
