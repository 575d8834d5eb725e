// The graphs of the calls that a call makes. `lengths` is the caller's, with cut edges absent.
import type { Entry, Region } from "@multiroute/ball-growing";
import { createGraph } from "@multiroute/graph";
import type { Call } from "./trace";

/** A call, with the caller's edge for each of its own, or -1 for one that cannot be cut. */
export interface Subcall {
  readonly call: Call;
  readonly callerEdge: readonly number[];
}

const MADE_UP = -1;

function edgeData(
  caller: Call,
  lengths: Float64Array,
  edges: readonly number[],
): Pick<Call, "cost" | "lengths" | "originalEdge"> {
  return {
    cost: Float64Array.from(edges, (edge) => (edge === MADE_UP ? Infinity : caller.cost[edge])),
    lengths: Float64Array.from(edges, (edge) => (edge === MADE_UP ? 0 : lengths[edge])),
    originalEdge: Int32Array.from(edges, (edge) => caller.originalEdge[edge] ?? MADE_UP),
  };
}

/** The uncut edges with both ends in a region. */
export function innerEdges({ graph }: Call, lengths: Float64Array, region: Region): number[] {
  const inside = new Set(region.nodes);
  const edges: number[] = [];
  for (const node of region.nodes) {
    for (let slot = graph.firstSlot[node]; slot < graph.firstSlot[node + 1]; slot++) {
      const arc = graph.slotArc[slot];
      if (arc & 1 && lengths[arc >> 1] < Infinity && inside.has(graph.slotNode[slot])) {
        edges.push(arc >> 1);
      }
    }
  }
  return edges;
}

/** The inside of a region, with a forbidden edge (length 0, infinite cost) between two nodes. */
export function regionCall(
  caller: Call,
  lengths: Float64Array,
  region: Region,
  forbidden: readonly [number, number] | undefined,
): Subcall {
  const numbers = new Map(region.nodes.map((node, number) => [node, number]));
  const local = (node: number): number => numbers.get(node) as number;
  const edges = innerEdges(caller, lengths, region);
  const ends = edges.flatMap((edge) => [
    caller.graph.ends[2 * edge],
    caller.graph.ends[2 * edge + 1],
  ]);
  if (forbidden) {
    edges.push(MADE_UP);
    ends.push(...forbidden);
  }
  const call: Call = {
    role: "region",
    depth: caller.depth + 1,
    graph: createGraph(region.nodes.length, ends.map(local)),
    ...edgeData(caller, lengths, edges),
    pairs: region.pairs.map((pair) => {
      const { source, target, routes } = caller.pairs[pair];
      return { source: local(source), target: local(target), routes };
    }),
    originalNode: Int32Array.from(region.nodes, (node) => caller.originalNode[node]),
    originalPair: Int32Array.from(region.pairs, (pair) => caller.originalPair[pair]),
  };
  return { call, callerEdge: edges };
}

/**
 * The 2-route problem that settles T. Each region's first entry edge is split next to its inner end
 * by an uncuttable piece, and the new node is paired with the other inner end. That pair has two
 * routes only while the inside and the detour both survive. The detour is longer than `threshold`,
 * so x/τ is feasible.
 */
export function settleCall(
  caller: Call,
  lengths: Float64Array,
  deferred: readonly (readonly Entry[])[],
  threshold: number,
): Subcall {
  const { nodeCount, edgeCount } = caller.graph;
  const ends = Array.from(caller.graph.ends);
  const edges = Array.from({ length: edgeCount }, (_, edge) => edge);
  const pairs = deferred.map(([first, second], index) => {
    const splitter = nodeCount + index;
    ends[2 * first.edge + (ends[2 * first.edge] === first.innerEnd ? 0 : 1)] = splitter;
    ends.push(first.innerEnd, splitter);
    edges.push(MADE_UP);
    return { source: splitter, target: second.innerEnd, routes: 2 };
  });
  const originalNode = new Int32Array(nodeCount + pairs.length).fill(MADE_UP);
  originalNode.set(caller.originalNode);
  const stretched = lengths.map((length) => length / threshold);
  const call: Call = {
    role: "settle",
    depth: 0,
    graph: createGraph(originalNode.length, ends),
    ...edgeData(caller, stretched, edges),
    pairs,
    originalNode,
    originalPair: new Int32Array(pairs.length).fill(MADE_UP),
  };
  return { call, callerEdge: edges };
}
