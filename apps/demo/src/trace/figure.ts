// A frame as a figure: the call's graph, over the faded rest of the network.
import {
  type Figure,
  formatNumber,
  type LegendEntry,
  type LinkStyle,
  NODES,
  type NodeStyle,
} from "@multiroute/draw/scene";
import type { Board } from "./board";
import type { Frame } from "./frames";
import type { Growth } from "./growth";
import { placesFor } from "./places";
import { BALL, TRACE_LINKS, TRACE_NODES } from "./styles";

type LinkRole = keyof typeof TRACE_LINKS;
type NodeRole = keyof typeof TRACE_NODES;

/** With more links in play, only those with a length get a text. */
const MOST_PRICED = 70;
/** The ball stops short of a node that it does not hold, so that the two stay apart to the eye. */
const REACH = 0.8;
const TINY = 1e-9;

const pairLength = (frame: Frame, edge: number): number =>
  frame.kind === "grow" || frame.kind === "sever" ? (frame.ball.pairLengths.get(edge) ?? 0) : 0;

function roleOf(frame: Frame, board: Board, edge: number): LinkRole {
  const { originalEdge, originalNode } = frame.call;
  if (board.levels.has(edge)) return "short";
  if (originalEdge[edge] < 0) {
    const ends = [board.ends[2 * edge], board.ends[2 * edge + 1]];
    return ends.some((node) => originalNode[node] < 0) ? "piece" : "forbidden";
  }
  if (frame.kind === "sever") return frame.ball.spared.includes(edge) ? "spared" : "live";
  return pairLength(frame, edge) > TINY ? "own" : "live";
}

function textOf(frame: Frame, board: Board, edge: number, priced: boolean): string | undefined {
  const [cost, length, own] = [board.cost[edge], board.lengths[edge], pairLength(frame, edge)];
  const level = board.levels.get(edge);
  const parts = [
    level !== undefined && `level ${level}`,
    priced && cost < Infinity && `${level === undefined ? "" : "cost "}${formatNumber(cost, 3)}`,
    length > TINY && `x=${formatNumber(length, 3)}`,
    own > TINY && frame.kind === "grow" && `xᵢ=${formatNumber(own, 3)}`,
  ];
  return parts.filter(Boolean).join(", ") || undefined;
}

/** The shares of an edge that the ball covers from its two ends. */
function glowOf(frame: Frame, board: Board, edge: number, growth?: Growth): LinkStyle["glow"] {
  if (!growth) return undefined;
  const [from, to] = [0, 1].map((end) => growth.distances.get(board.ends[2 * edge + end]));
  if (from !== undefined && to !== undefined) return { colour: BALL, shares: [1, 0] };
  const length = board.lengths[edge] + pairLength(frame, edge);
  const share = (distance?: number): number =>
    distance === undefined ? 0 : REACH * Math.min(1, (growth.radius - distance) / length || 0);
  return { colour: BALL, shares: [share(from), share(to)] };
}

function nodeRoles(frame: Frame, growth?: Growth): Map<number, NodeRole> {
  const { pairs } = frame.call;
  const roles = new Map<number, NodeRole>();
  const shown = frame.kind === "skip" ? frame.steps.map((step) => pairs[step.pair]) : pairs;
  if (frame.kind === "call" || frame.kind === "skip" || frame.kind === "return") {
    for (const { source, target } of shown) roles.set(source, "end").set(target, "end");
  } else if ("innerEnds" in frame || "entryNodes" in frame) {
    for (const node of "innerEnds" in frame ? frame.innerEnds : frame.entryNodes)
      roles.set(node, "entry");
  } else if (growth) {
    const { source, target } = pairs[frame.ball.pair];
    roles.set(source, "opposite").set(target, "opposite").set(growth.sweep.centre, "centre");
  }
  return roles;
}

/** The figure's nodes that lie in the frame's ball. */
function ballNodes(frame: Frame, nodeOf: Int32Array, growth?: Growth): Set<number> {
  if ("region" in frame) return new Set(frame.region.originalNode);
  const nodes = growth?.distances.keys() ?? ("ball" in frame ? frame.ball.nodes : []);
  return new Set([...nodes].map((node) => nodeOf[node]));
}

export function traceFigure(base: Figure, frame: Frame, board: Board, growth?: Growth): Figure {
  const { nodeOf, ...places } = placesFor(base, frame.call);
  const inBall = ballNodes(frame, nodeOf, growth);
  const ends = Array.from(base.ends);
  const roles = base.links.map((_, link): LinkRole => {
    if (board.justCut.has(link)) return "justCut";
    return board.cut.has(link) ? "cut" : "absent";
  });
  const extras = new Map<number, Partial<LinkStyle>>();
  const live = [...board.lengths.keys()].filter((edge) => board.lengths[edge] < Infinity);
  for (const edge of live) {
    const original = frame.call.originalEdge[edge];
    const link = original < 0 || board.levels.has(edge) ? roles.length : original;
    roles[link] = roleOf(frame, board, edge);
    ends[2 * link] = nodeOf[board.ends[2 * edge]];
    ends[2 * link + 1] = nodeOf[board.ends[2 * edge + 1]];
    const text = textOf(frame, board, edge, live.length <= MOST_PRICED);
    extras.set(link, { text, glow: glowOf(frame, board, edge, growth) });
  }
  if (frame.kind === "forbid") {
    roles.push("forbidden");
    ends.push(...frame.innerEnds.map((node) => nodeOf[node]));
  }
  const links = roles.map((role, link): LinkStyle => {
    const style: LinkStyle = { ...TRACE_LINKS[role][1], ...extras.get(link) };
    const inner = !growth && inBall.has(ends[2 * link]) && inBall.has(ends[2 * link + 1]);
    return inner && role !== "cut" ? { ...style, glow: { colour: BALL, shares: [1, 0] } } : style;
  });

  const marked = nodeRoles(frame, growth);
  const nodes = places.labels.map((): NodeStyle => ({ ...NODES.faint, rank: 0 }));
  nodeOf.forEach((shown, node) => {
    const role = marked.get(node);
    if (role) nodes[shown] = TRACE_NODES[role][1];
    else if (!board.removedNodes.has(node)) nodes[shown] = { ...NODES.plain, rank: 1 };
  });
  for (const node of inBall) if (node >= 0) nodes[node] = { ...nodes[node], glow: BALL };

  const used = new Set<string>([...roles, ...marked.values()]);
  const legend: LegendEntry[] = [
    ...(inBall.size > 0 ? [{ text: "Ball", node: { ...NODES.plain, glow: BALL } as const }] : []),
    ...Object.entries(TRACE_NODES).flatMap(([role, [text, node]]) =>
      used.has(role) ? [{ text, node }] : [],
    ),
    ...Object.entries(TRACE_LINKS).flatMap(([role, [text, link]]) =>
      used.has(role) ? [{ text, link }] : [],
    ),
  ];
  return { ...places, ends, nodes, links, legend };
}
