// Stress layout by stochastic gradient descent (Zheng, Pawar and Goodman, 2019): distances in the
// picture approach the numbers of hops. A large graph measures hops only from some pivots, each of
// which stands for the nodes near it, so the time is linear in its size.
import type { Graph } from "@multiroute/graph";
import type { Points } from "./points";

const ROUNDS = 30;
const MOST_TERMS = 250_000;
const FEWEST_PIVOTS = 24;
const LAST_STEP = 0.05;

/** Term t pulls node `nodes[t]` to the distance `hops[t]` from node `anchors[t]`. */
interface Terms {
  readonly nodes: Int32Array;
  readonly anchors: Int32Array;
  readonly hops: Float32Array;
  readonly weights: Float32Array;
}

function hopsFrom({ nodeCount, firstSlot, slotNode }: Graph, start: number): Int32Array {
  const hops = new Int32Array(nodeCount).fill(-1);
  const queue = [start];
  hops[start] = 0;
  for (const node of queue) {
    for (let slot = firstSlot[node]; slot < firstSlot[node + 1]; slot++) {
      if (hops[slotNode[slot]] >= 0) continue;
      hops[slotNode[slot]] = hops[node] + 1;
      queue.push(slotNode[slot]);
    }
  }
  return hops;
}

interface Pivot {
  readonly node: number;
  readonly hops: Int32Array;
  /** At d, how many of the nodes that it stands for lie within d hops of it. */
  readonly within: Int32Array;
}

/** Each pivot is the node farthest from those before it. */
function choosePivots(graph: Graph, count: number): Pivot[] {
  const nearest = new Int32Array(graph.nodeCount).fill(graph.nodeCount);
  const owner = new Int32Array(graph.nodeCount);
  const pivots: Pivot[] = [];
  for (let node = 0; pivots.length < count; ) {
    const hops = hopsFrom(graph, node);
    hops.forEach((distance, other) => {
      if (distance >= nearest[other]) return;
      nearest[other] = distance;
      owner[other] = pivots.length;
    });
    pivots.push({ node, hops, within: new Int32Array(graph.nodeCount) });
    node = nearest.indexOf(nearest.reduce((most, distance) => Math.max(most, distance)));
  }
  owner.forEach((pivot, node) => {
    pivots[pivot].within[nearest[node]]++;
  });
  for (const { within } of pivots) {
    for (let at = 1; at < within.length; at++) within[at] += within[at - 1];
  }
  return pivots;
}

/** The terms, in a random order. */
function listTerms(graph: Graph, random: () => number): Terms {
  const { nodeCount, ends } = graph;
  const count = Math.min(nodeCount, Math.max(FEWEST_PIVOTS, Math.floor(MOST_TERMS / nodeCount)));
  const room = count * nodeCount + ends.length;
  const [nodes, anchors] = [new Int32Array(room), new Int32Array(room)];
  const [hops, weights] = [new Float32Array(room), new Float32Array(room)];
  let size = 0;
  const add = (node: number, anchor: number, distance: number, share: number): void => {
    const at = Math.floor(random() * (size + 1));
    nodes[size] = nodes[at];
    anchors[size] = anchors[at];
    hops[size] = hops[at];
    weights[size++] = weights[at];
    nodes[at] = node;
    anchors[at] = anchor;
    hops[at] = distance;
    weights[at] = share / distance ** 2;
  };
  for (let arc = 0; arc < ends.length; arc++) add(ends[arc], ends[arc ^ 1], 1, 1);
  for (const pivot of choosePivots(graph, count)) {
    pivot.hops.forEach((distance, node) => {
      if (distance > 1) add(node, pivot.node, distance, pivot.within[distance >> 1]);
    });
  }
  return { nodes: nodes.subarray(0, size), anchors, hops, weights };
}

function descend({ nodes, anchors, hops, weights }: Terms, { x, y }: Points, step: number): void {
  for (let term = 0; term < nodes.length; term++) {
    const node = nodes[term];
    const dx = x[node] - x[anchors[term]];
    const dy = y[node] - y[anchors[term]];
    const distance = Math.sqrt(dx * dx + dy * dy) || 1;
    const pull = (Math.min(1, step * weights[term]) * (distance - hops[term])) / (2 * distance);
    x[node] -= pull * dx;
    y[node] -= pull * dy;
  }
}

/** Places the nodes of a connected graph so that an edge is about 1 long. */
export function stressLayout(graph: Graph, random: () => number): Points {
  const scatter = (): Float64Array => new Float64Array(graph.nodeCount).map(random);
  const points = { x: scatter(), y: scatter() };
  const terms = listTerms(graph, random);
  const firstStep = terms.hops.reduce((most, hops) => Math.max(most, hops), 1) ** 2;
  for (let round = 0; round < ROUNDS; round++) {
    descend(terms, points, firstStep * (LAST_STEP / firstStep) ** (round / (ROUNDS - 1)));
  }
  return points;
}
