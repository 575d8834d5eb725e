import type { BoundResult, CutProgress, CutResult } from "@multiroute/cut";
import type { Network } from "@multiroute/graph";
import { counted } from "@multiroute/graph/internal";
import { type Cell, formatNumber, formatPercent, printable, table } from "./text";

const LONGEST_LENGTH_TABLE = 20;

/** `backbone: 12 nodes, 20 links, 8 pairs`. */
export function headline(network: Network, pairCount: number): string {
  const { nodeCount, edgeCount } = network.graph;
  const sizes = [
    counted(nodeCount, "node"),
    counted(edgeCount, "link"),
    counted(pairCount, "pair"),
  ];
  return `${network.name ? `${printable(network.name)}: ` : ""}${sizes.join(", ")}`;
}

/** A table of links by id and ends, followed by further columns. */
export function linkTable(
  network: Network,
  ids: readonly string[],
  titles: readonly string[],
  cells: (edge: number) => readonly Cell[],
): string[] {
  const numbers = new Map(network.edgeIds.map((id, edge) => [id, edge]));
  const end = (arc: number): string => network.nodeLabels[network.graph.ends[arc]];
  const rows = ids.map((id) => {
    const edge = numbers.get(id) as number;
    return [id, end(2 * edge), end(2 * edge + 1), ...cells(edge)];
  });
  return table([["Link", "From", "To", ...titles], ...rows]);
}

function cutSentence({ edges, routes, pairs }: CutResult): string {
  const mixed = pairs.some((pair) => pair.routes !== undefined);
  const uniform = routes === 1 ? "a route" : `${routes} edge-disjoint routes`;
  const needed = mixed ? "the routes that it needs" : uniform;
  if (edges.length === 0) return `No pair has ${needed}, so nothing needs to be cut.`;
  const links = edges.length === 1 ? "this link" : `these ${edges.length} links`;
  return `Losing ${links} leaves no pair with ${needed}:`;
}

function guarantee(cut: CutResult): string {
  if (cut.guarantee === null) return "none beyond the gap";
  return `within ${cut.guarantee} of the optimum for k pairs, on any network`;
}

export function describeCut(network: Network, cut: CutResult): string[] {
  const links = linkTable(network, cut.edges, ["Cost"], (edge) => [network.cost[edge]]);
  const proof =
    cut.boundProof === "certificate"
      ? "proved by the certificate"
      : `proved by the exact solver; the certificate proves ${formatNumber(cut.certifiedBound)}`;
  return [
    headline(network, cut.pairs.length),
    cutSentence(cut),
    ...(cut.edges.length > 0 ? ["", ...links] : []),
    "",
    ...table([
      ["Cost", formatNumber(cut.cost)],
      ["Lower bound", `${formatNumber(cut.lowerBound)} (${proof})`],
      ["Gap", cut.status === "optimal" ? "0 (this cut is optimal)" : formatPercent(cut.gap)],
      ...(cut.status === "optimal" ? [] : [["Guarantee", guarantee(cut)]]),
      ["Time", `${cut.seconds.toFixed(2)} s`],
      ["Verified", "the cut, its cost and the certificate, without a solver"],
    ]),
  ];
}

export function describeBound(network: Network, bound: BoundResult): string[] {
  const used = network.edgeIds
    .filter((id) => bound.lengths[id] > 0)
    .sort((one, other) => bound.lengths[other] - bound.lengths[one]);
  const shown = used.slice(0, LONGEST_LENGTH_TABLE);
  const links = linkTable(network, shown, ["Cost", "Length"], (edge) => [
    network.cost[edge],
    bound.lengths[network.edgeIds[edge]],
  ]);
  if (shown.length < used.length)
    links.push(`  … and ${used.length - shown.length} more; see --json`);
  return [
    headline(network, bound.pairs.length),
    `No ${bound.routes}-route cut costs less than ${formatNumber(bound.lowerBound)}.`,
    ...(used.length > 0 ? ["", ...links] : []),
    "",
    ...table([
      ["Lower bound", `${formatNumber(bound.lowerBound)} (proved by the certificate)`],
      ["LP optimum", bound.relaxation === null ? "not reached" : formatNumber(bound.relaxation)],
      ["Time", `${bound.seconds.toFixed(2)} s`],
      ["Verified", "the lengths and the certificate, without a solver"],
    ]),
  ];
}

export function describeProgress({ phase, seconds, lowerBound, cost }: CutProgress): string {
  const bound = `bound ${formatNumber(lowerBound)}`;
  const figures =
    cost === null
      ? bound
      : `cost ${formatNumber(cost)}  ${bound}  gap ${formatPercent(cost > 0 ? 1 - lowerBound / cost : 0)}`;
  return `${seconds.toFixed(1)} s  ${phase}  ${figures}`;
}
