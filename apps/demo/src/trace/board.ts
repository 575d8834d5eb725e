// The graph as a frame finds it, by replaying the frames before it.
import type { Frame } from "./frames";

/** Nodes and edges have the numbers of the frame's call, except in the two sets of cut links. */
export interface Board {
  readonly ends: Int32Array;
  /** Infinity for an edge that has left the graph. */
  readonly lengths: Float64Array;
  readonly cost: Float64Array;
  /** The level of each short edge. */
  readonly levels: Map<number, number>;
  readonly removedNodes: Set<number>;
  /** The network's links that are cut so far, and those of them that this frame cuts. */
  readonly cut: ReadonlySet<number>;
  readonly justCut: ReadonlySet<number>;
}

function linksCutBy(frame: Frame): number[] {
  const { originalEdge } = frame.call;
  if (frame.kind === "sever") return frame.ball.cutEdges.map((edge) => originalEdge[edge]);
  return frame.kind === "split" ? frame.cutEdges.map((edge) => originalEdge[edge]) : [];
}

function wearDown({ ends, lengths, cost, levels, removedNodes }: Board, frame: Frame): void {
  if (!("ball" in frame) || frame.kind === "grow") return;
  const drop = (edge: number): void => {
    lengths[edge] = Infinity;
    levels.delete(edge);
  };
  if (frame.kind === "sever") {
    frame.ball.severed.forEach(drop);
    return;
  }
  for (const node of frame.ball.nodes) removedNodes.add(node);
  for (let arc = 0; arc < ends.length; arc++) if (removedNodes.has(ends[arc])) drop(arc >> 1);
  if (frame.kind !== "shorten") return;
  ends.set(frame.entryNodes, 2 * frame.edge);
  lengths[frame.edge] = frame.length;
  cost[frame.edge] = frame.cost;
  levels.set(frame.edge, frame.level);
}

export function boardAt(frames: readonly Frame[], index: number): Board {
  const frame = frames[index];
  const { call } = frame;
  const past = frames.slice(0, index + 1);
  const board: Board = {
    ends: call.graph.ends.slice(),
    lengths: call.lengths.slice(),
    cost: call.cost.slice(),
    levels: new Map(),
    removedNodes: new Set(),
    cut: new Set(past.flatMap(linksCutBy)),
    justCut: new Set(linksCutBy(frame)),
  };
  // While balls grow, they wear down a working copy. The other steps look at the real graph.
  if ("ball" in frame || frame.kind === "skip") {
    for (const earlier of past) if (earlier.call === call) wearDown(board, earlier);
  } else {
    call.originalEdge.forEach((link, edge) => {
      if (board.cut.has(link)) board.lengths[edge] = Infinity;
    });
  }
  return board;
}
