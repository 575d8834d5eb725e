import type { FlowProgress, FlowResult } from "@multiroute/flow";
import type { Network } from "@multiroute/graph";
import { counted } from "@multiroute/graph/internal";
import { headline, linkTable } from "./cut-summary";
import { excerpt } from "./excerpt";
import { formatNumber, formatPercent, table } from "./text";

function flowSentence({ objective, status, value, routes, pairs }: FlowResult): string {
  const mixed = pairs.some((pair) => pair.routes !== undefined);
  const uniform = routes === 1 ? "single routes" : `sets of ${routes} edge-disjoint routes`;
  const way = mixed ? "the sets of edge-disjoint routes that the pairs need" : uniform;
  const amount = `${status === "optimal" ? "" : "at least "}${formatNumber(value)}`;
  return objective === "total"
    ? `The network carries ${amount} in all, on ${way}.`
    : `Every pair can get ${amount} times its demand at once, on ${way}.`;
}

/** The links that hold the flow back come first. */
function saturatedLinks(network: Network, flow: FlowResult): string[] {
  const { saturated, lengths, loads } = flow;
  if (saturated.length === 0) return [];
  const ranked = saturated.toSorted(
    (one, other) => lengths[other] - lengths[one] || loads[other] - loads[one],
  );
  const count = saturated.length === 1 ? "This link is" : `These ${saturated.length} links are`;
  if (flow.status !== "optimal") {
    const load = (edge: number): number[] => [network.capacity[edge]];
    return [
      `${count} saturated:`,
      ...excerpt(ranked, (ids) => linkTable(network, ids, ["Load"], load)),
    ];
  }
  const cells = (edge: number): number[] => [
    network.capacity[edge],
    flow.routes * lengths[network.edgeIds[edge]],
  ];
  return [
    `${count} saturated. One more unit of capacity gains at most the link's price:`,
    ...excerpt(ranked, (ids) => linkTable(network, ids, ["Load", "Price"], cells)),
  ];
}

function failureRows(network: Network, { worstFailure, traffic }: FlowResult): string[][] {
  if (!worstFailure) return [];
  const { edge, remaining } = worstFailure;
  const arc = 2 * network.edgeIds.indexOf(edge);
  const ends = [arc, arc + 1].map((end) => network.nodeLabels[network.graph.ends[end]]);
  const left = `${formatNumber(remaining)} (${formatPercent(remaining / traffic)})`;
  return [
    ["Worst failure", `losing ${edge} (${ends.join("–")}) leaves ${left}, without rerouting`],
  ];
}

export function describeFlow(network: Network, flow: FlowResult): string[] {
  const { pairs, value, upperBound } = flow;
  const served = pairs.filter((pair) => pair.amount > 0).length;
  const spread = `for ${served} of ${counted(pairs.length, "pair")}, in ${counted(flow.routings.length, "routing")}`;
  return [
    headline(network, pairs.length),
    flowSentence(flow),
    ...saturatedLinks(network, flow),
    "",
    ...table([
      ...(flow.objective === "total" ? [] : [["Share λ", formatNumber(value)]]),
      ["Traffic", `${formatNumber(flow.traffic)} (${spread})`],
      ["Upper bound", `${formatNumber(upperBound)} (proved by the lengths)`],
      [
        "Gap",
        flow.status === "optimal"
          ? "0 (this flow is optimal)"
          : formatPercent(1 - value / upperBound),
      ],
      ...failureRows(network, flow),
      ["Time", `${flow.seconds.toFixed(2)} s`],
      ["Verified", "the routings, the loads and the bound, without a solver"],
    ]),
  ];
}

export function describeProgress({ seconds, value, upperBound }: FlowProgress): string {
  return `${seconds.toFixed(1)} s  flow ${formatNumber(value)}  bound ${formatNumber(upperBound)}`;
}
