// A layout for a graph without coordinates: each connected part on its own, and then side by side.
import { createGraph, type Graph } from "@multiroute/graph";
import { createRandom } from "@multiroute/graph/internal";
import { boundsOf, type Points } from "./points";
import { stressLayout } from "./stress";

/** In lengths of an edge. */
const NODE_GAP = 0.4;
const PART_GAP = 1;
const PUSH_ROUNDS = 12;
const MOST_PUSHED_NEIGHBOURS = 12;

interface Part {
  readonly nodes: readonly number[];
  /** Without parallel edges, which would pull harder than others. */
  readonly graph: Graph;
}

function connectedParts({ nodeCount, firstSlot, slotNode }: Graph): Part[] {
  const numbers = new Int32Array(nodeCount).fill(-1);
  const parts: Part[] = [];
  for (let start = 0; start < nodeCount; start++) {
    if (numbers[start] >= 0) continue;
    const nodes = [start];
    const ends: number[] = [];
    numbers[start] = 0;
    for (const node of nodes) {
      for (const next of new Set(slotNode.subarray(firstSlot[node], firstSlot[node + 1]))) {
        if (numbers[next] < 0) numbers[next] = nodes.push(next) - 1;
        if (node < next) ends.push(numbers[node], numbers[next]);
      }
    }
    parts.push({ nodes, graph: createGraph(nodes.length, ends) });
  }
  return parts.sort((one, other) => other.nodes.length - one.nodes.length);
}

/** Pushes apart points that are nearer than the gap. The grid shifts to catch those it separates. */
function pushApart({ x, y }: Points, random: () => number): void {
  const cell = 3 * NODE_GAP;
  for (let round = 0; round < PUSH_ROUNDS; round++) {
    const [shiftX, shiftY] = [random(), random()];
    const cells = new Map<number, number[]>();
    for (let node = 0; node < x.length; node++) {
      const key = Math.floor(x[node] / cell + shiftX) * 1e7 + Math.floor(y[node] / cell + shiftY);
      const others = cells.get(key) ?? [];
      for (const other of others.slice(-MOST_PUSHED_NEIGHBOURS)) {
        const [dx, dy] = [x[node] - x[other] || random() * 1e-6, y[node] - y[other]];
        const push = Math.max(0, NODE_GAP / Math.hypot(dx, dy) - 1) / 2;
        x[node] += push * dx;
        y[node] += push * dy;
        x[other] -= push * dx;
        y[other] -= push * dy;
      }
      others.push(node);
      cells.set(key, others);
    }
  }
}

/** Turns the points so that their longest axis is level. */
function levelled({ x, y }: Points): Points {
  const mean = (values: Float64Array): number => values.reduce((a, b) => a + b) / values.length;
  const [meanX, meanY] = [mean(x), mean(y)];
  const covariance = mean(x.map((value, at) => (value - meanX) * (y[at] - meanY)));
  const excess = mean(x.map((value, at) => (value - meanX) ** 2 - (y[at] - meanY) ** 2));
  const angle = Math.atan2(2 * covariance, excess) / 2;
  const [sin, cos] = [Math.sin(angle), Math.cos(angle)];
  return {
    x: x.map((value, at) => value * cos + y[at] * sin),
    y: y.map((value, at) => value * cos - x[at] * sin),
  };
}

export function computeLayout(graph: Graph, seed: number): Points {
  const random = createRandom(seed);
  const drawn = connectedParts(graph).map((part) => {
    const points = levelled(stressLayout(part.graph, random));
    pushApart(points, random);
    return { nodes: part.nodes, points, box: boundsOf(points) };
  });
  const area = drawn.reduce(
    (sum, { box }) => sum + (box.width + PART_GAP) * (box.height + PART_GAP),
    0,
  );
  const rowWidth = Math.max(drawn[0]?.box.width ?? 0, 1.3 * Math.sqrt(area));
  const all = { x: new Float64Array(graph.nodeCount), y: new Float64Array(graph.nodeCount) };
  let [left, top, rowHeight] = [0, 0, 0];
  for (const { nodes, points, box } of drawn) {
    if (left > 0 && left + box.width > rowWidth) {
      [left, top, rowHeight] = [0, top + rowHeight + PART_GAP, 0];
    }
    nodes.forEach((node, at) => {
      all.x[node] = left + points.x[at] - box.left;
      all.y[node] = top + points.y[at] - box.top;
    });
    left += box.width + PART_GAP;
    rowHeight = Math.max(rowHeight, box.height);
  }
  return all;
}
