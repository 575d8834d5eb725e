// What becomes of a ball once its boundary is cut (section 3.2 of the paper).
import { createGraph, minimumEdgeCut, volumeOf } from "@multiroute/graph";
import { ShortestPathTree } from "@multiroute/graph/internal";
import type { Passage, RemoveStep, ShortenStep, SplitStep } from "./trace";
import type { Ball, WorkingGraph } from "./working-graph";

export interface CutBall {
  readonly ball: Ball;
  readonly innerEdges: readonly number[];
  /** The spared boundary edges, as arcs that leave the ball. */
  readonly entryArcs: readonly number[];
  /** D₁ of the sweep that found the ball. */
  readonly nearestShortEdges: readonly number[];
}

function measurePassage(
  working: WorkingGraph,
  nodes: readonly number[],
  edges: readonly number[],
  entryNodes: readonly [number, number],
): { passage: Passage; cutEdges: number[] } {
  const { ends } = working.graph;
  const local = new Map([...entryNodes, ...nodes].map((node, number) => [node, number]));
  const graph = createGraph(
    local.size,
    edges.flatMap((edge) => [2 * edge, 2 * edge + 1].map((arc) => local.get(ends[arc]) as number)),
  );
  const cost = Float64Array.from(edges, (edge) => working.cost[edge]);
  const lengths = Float64Array.from(edges, (edge) => working.lengths[edge]);
  const cut = minimumEdgeCut(graph, cost, 0, 1);
  const length = new ShortestPathTree(graph).measure(0, 1, lengths);
  return {
    passage: { entryNodes, length, cost: cut.cost, volume: volumeOf(cost, lengths) },
    cutEdges: cut.edges.map((edge) => edges[edge]),
  };
}

/** Equation (2): a short edge outside D₁ was charged for this ball, so it counts one level more. */
function nextLevel(
  working: WorkingGraph,
  edges: readonly number[],
  nearestShortEdges: readonly number[],
): number {
  let level = 0;
  for (const edge of edges) {
    const short = working.shortEdges.get(edge);
    if (short) level = Math.max(level, short.level + (nearestShortEdges.includes(edge) ? 0 : 1));
  }
  return level;
}

/**
 * Takes a ball with at most two entry edges out of the working graph. Routes of other pairs can
 * only pass through it from one entry node to the other: that passage is cut if it is longer than
 * `threshold`, and kept as a short edge if not.
 */
export function contractBall(
  working: WorkingGraph,
  { ball, innerEdges, entryArcs, nearestShortEdges }: CutBall,
  threshold: number,
): RemoveStep | SplitStep | ShortenStep {
  const entryEdges = entryArcs.map((arc) => arc >> 1);
  const edges = [...innerEdges, ...entryEdges];
  const [from, to] = entryArcs.map((arc) => working.graph.ends[arc ^ 1]);
  if (entryArcs.length < 2 || from === to) {
    working.remove(ball.nodes, edges);
    return { kind: "remove" };
  }

  const { passage, cutEdges } = measurePassage(working, ball.nodes, edges, [from, to]);
  if (passage.length > threshold) {
    const real = working.cut(cutEdges);
    working.remove(ball.nodes, edges);
    return { kind: "split", ...passage, cutEdges: real };
  }

  const shortEntries = working.shortEdgesAmong(entryEdges);
  const short = {
    level: nextLevel(working, edges, nearestShortEdges),
    minimumCut: working.realCut(cutEdges),
    realEnds: [working.realEdgeAt(entryArcs[0] ^ 1), working.realEdgeAt(entryArcs[1] ^ 1)] as const,
    ball,
    shortEntries,
    heldPairs: shortEntries.reduce((sum, entry) => sum + entry.heldPairs, ball.heldPairs),
  };
  working.remove(ball.nodes, edges);
  working.addShortEdge(entryArcs, short, passage);
  return { kind: "shorten", ...passage, edge: entryEdges[0], level: short.level };
}
