import type { Network } from "@multiroute/graph";
import { counted } from "@multiroute/graph/internal";
import type { SparsestProgress, SparsestResult } from "@multiroute/sparsest";
import { headline, linkTable } from "./cut-summary";
import { excerpt } from "./excerpt";
import { formatNumber, formatPercent, table } from "./text";

function sparsestSentence({ edges, routes, pairs, separatedPairs }: SparsestResult): string {
  const mixed = pairs.some((pair) => pair.routes !== undefined);
  const uniform = routes === 1 ? "a route" : `${routes} edge-disjoint routes`;
  const needed = mixed ? "the routes needed" : uniform;
  const which = `${separatedPairs.length} of ${counted(pairs.length, "pair")}`;
  if (edges.length === 0)
    return `Even with every link, the network leaves ${which} without ${needed}:`;
  const links = edges.length === 1 ? "this link" : `these ${edges.length} links`;
  return `Losing ${links} leaves ${which} without ${needed}:`;
}

/** The largest demands come first. */
function pairTable(network: Network, { pairs, separatedPairs }: SparsestResult): string[] {
  const labels = new Map(network.nodeIds.map((id, node) => [id, network.nodeLabels[node]]));
  const label = (id: string): string => labels.get(id) ?? id;
  const separated = separatedPairs
    .map((pair) => pairs[pair])
    .sort((one, other) => other.demand - one.demand);
  return excerpt(separated, (shown) =>
    table([
      ["Source", "Target", "Demand"],
      ...shown.map(({ source, target, demand }) => [label(source), label(target), demand]),
    ]),
  );
}

export function describeSparsest(network: Network, cut: SparsestResult): string[] {
  const links = linkTable(network, cut.edges, ["Cost"], (edge) => [network.cost[edge]]);
  const demand = cut.pairs.reduce((sum, pair) => sum + pair.demand, 0);
  const share = `${formatPercent(cut.separatedDemand / demand)} of all`;
  return [
    headline(network, cut.pairs.length),
    sparsestSentence(cut),
    ...(cut.edges.length > 0 ? ["", ...links] : []),
    ...pairTable(network, cut),
    "",
    ...table([
      ["Cost", formatNumber(cut.cost)],
      ["Demand", `${formatNumber(cut.separatedDemand)} (${share})`],
      ["Sparsity", `${formatNumber(cut.sparsity)} (cost / demand)`],
      ["Lower bound", `${formatNumber(cut.lowerBound)} (proved by the certificate)`],
      ["Gap", cut.status === "optimal" ? "0 (this cut is the sparsest)" : formatPercent(cut.gap)],
      ["Time", `${cut.seconds.toFixed(2)} s`],
      ["Verified", "the cut, its pairs and the certificate, without a solver"],
    ]),
  ];
}

export function describeProgress({ phase, seconds, ...state }: SparsestProgress): string {
  return `${seconds.toFixed(1)} s  ${phase}  sparsity ${formatNumber(state.sparsity)}  bound ${formatNumber(state.lowerBound)}`;
}
