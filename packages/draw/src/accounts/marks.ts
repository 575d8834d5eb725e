// The marks that the pictures of several kinds of result share.
import type { Network } from "@multiroute/graph";
import type { LegendEntry, LinkStyle, NodeStyle } from "../scene/figure";
import { LINKS, NODES } from "../scene/styles";
import { briefNumber } from "../text";
import type { Marks } from "./account";

/** With more links than this, numbers beside them would hide the picture. */
export const MOST_NUMBERED = 40;

export const largest = (values: Float64Array): number =>
  values.reduce((most, value) => Math.max(most, value), 0);

/** The width for a share of the largest value. The root keeps small values visible. */
export const widthFor = (share: number, widest: number): number =>
  Math.round(4 * (1 + (widest - 1) * Math.sqrt(share || 0))) / 4;

export function nodeMarks(network: Network, ends: ReadonlySet<number>): Omit<Marks, "links"> {
  const nodes = network.nodeIds.map(
    (_, node): NodeStyle => NODES[ends.has(node) ? "end" : "plain"],
  );
  const legend: LegendEntry[] = [];
  if (ends.size > 0) legend.push({ text: "End of a pair", node: NODES.end });
  if (ends.size < nodes.length) {
    legend.push({ text: ends.size > 0 ? "Other node" : "Node", node: NODES.plain });
  }
  return { nodes, legend };
}

/** The network with some links cut, of which there may be none. */
export function cutMarks(network: Network, cut: readonly number[], ends: Set<number>): Marks {
  const { cost, cuttable, graph } = network;
  const dearest = largest(cost);
  const varied = cost.some((value) => value !== dearest);
  const isCut = new Set(cut);
  const numbered = (edge: number): boolean =>
    varied && (isCut.has(edge) ? cut.length : graph.edgeCount) <= MOST_NUMBERED;
  const links = Array.from(cost, (value, edge): LinkStyle => {
    const text = numbered(edge) ? briefNumber(value, 4) : undefined;
    if (isCut.has(edge)) return { ...LINKS.cut, text };
    if (!cuttable[edge]) return LINKS.uncuttable;
    return varied ? { ...LINKS.plain, width: widthFor(value / dearest, 4), text } : LINKS.plain;
  });

  const { nodes, legend } = nodeMarks(network, ends);
  const touched = new Set(cut.flatMap((edge) => [graph.ends[2 * edge], graph.ends[2 * edge + 1]]));
  const priced = cut.length > 0 && numbered(cut[0]) ? ", with its cost" : "";
  const plain = `${cut.length > 0 ? "Kept link" : "Link"}${varied ? " (wider costs more)" : ""}`;
  return {
    links,
    nodes: nodes.map((style, at) => (touched.has(at) ? { ...style, rank: style.rank + 1 } : style)),
    legend: [
      ...(cut.length > 0 ? [{ text: `Cut link${priced}`, link: LINKS.cut }] : []),
      { text: plain, link: LINKS.plain },
      ...(cuttable.includes(0) ? [{ text: "Uncuttable link", link: LINKS.uncuttable }] : []),
      ...legend,
    ],
  };
}
