import type { LinkStyle } from "../scene/figure";
import { briefNumber, formatNumber, formatPercent } from "../text";
import type { Account, Marks } from "./account";
import { largest, MOST_NUMBERED, nodeMarks, widthFor } from "./marks";
import type { Names } from "./names";
import type { Flow } from "./results";
import { bundleTable, neededRoutes, pairTable, timeTaken } from "./words";

const FULL: LinkStyle = { colour: "red", width: 4, layer: 2, badge: "diamond" };
const USED: LinkStyle = { colour: "sky", width: 4, layer: 1 };
const IDLE: LinkStyle = { colour: "link", width: 1.2, dash: [1, 4] };

function answer(flow: Flow): string {
  const value = formatNumber(flow.value);
  const carried =
    flow.objective === "total"
      ? `The network can carry ${value} in all between its pairs`
      : `Every pair can send ${value} times its demand at once`;
  const spread = flow.routes === 1 && flow.pairs.every((pair) => pair.routes === undefined);
  const how = spread ? "" : `, with all traffic spread evenly over ${neededRoutes(flow)}`;
  const proof =
    flow.status === "optimal"
      ? "No more is possible."
      : `More may be possible, but not more than ${formatNumber(flow.upperBound)}.`;
  return `${carried}${how}. ${proof}`;
}

function marks(names: Names, flow: Flow, loads: Float64Array): Marks {
  const { capacity } = names.network;
  const full = new Set(flow.saturated.map(names.edge));
  const heaviest = largest(loads);
  const numbered = loads.filter((load) => load > 0).length <= MOST_NUMBERED;
  const links = Array.from(loads, (load, edge): LinkStyle => {
    if (load === 0) return IDLE;
    const text = `${briefNumber(load, 3)}/${briefNumber(capacity[edge], 3)}`;
    const width = widthFor(load / heaviest, 6);
    return { ...(full.has(edge) ? FULL : USED), width, text: numbered ? text : undefined };
  });
  const { nodes, legend } = nodeMarks(names.network, names.ends(flow.pairs));
  const kinds = [
    { text: "Full link", link: FULL },
    { text: "Link with room to spare", link: USED },
    { text: "Unused link", link: IDLE },
  ].filter(({ link }) => links.some((style) => style.colour === link.colour));
  const reading = `Wider carries more${numbered ? "; load/capacity" : ""}`;
  const width =
    heaviest > 0 ? [{ text: reading, link: { colour: "link", width: 6 } as const }] : [];
  return { links, nodes, legend: [...kinds, ...width, ...legend] };
}

export function flowAccount(names: Names, flow: Flow): Account {
  const { capacity } = names.network;
  const total = flow.objective === "total";
  const loads = names.byEdge(flow.loads);
  const lengths = names.byEdge(flow.lengths);
  const utilization = (edge: number): number => (loads[edge] ? loads[edge] / capacity[edge] : 0);
  const gap = 1 - flow.value / flow.upperBound;
  return {
    summary: () => ({
      title: `Maximum ${total ? "" : "concurrent "}${flow.routes}-route flow`,
      answer: answer(flow),
      figures: [
        [total ? "Flow" : "Multiple", formatNumber(flow.value)],
        ["Upper bound", formatNumber(flow.upperBound)],
        ["Gap", flow.status === "optimal" ? "0 (optimal)" : formatPercent(gap)],
        timeTaken(flow),
      ],
    }),
    marks: () => marks(names, flow, loads),
    links: () => ({
      text: "The fullest links come first. Utilization is load over capacity, and the lengths prove the upper bound.",
      edges: [...loads.keys()].sort((one, other) => utilization(other) - utilization(one)),
      values: {
        capacity: (edge) => capacity[edge],
        load: (edge) => loads[edge],
        utilization,
        length: (edge) => lengths[edge],
      },
    }),
    pairs: () => ({ text: [], table: pairTable(names, flow, { Traffic: (pair) => pair.amount }) }),
    evidence: () => ({
      text: [
        `Every unit of traffic must pay for the lengths of its routes, and the links offer only the sum of capacity × length. With the lengths in the table of links, that limits ${total ? "the total" : "the multiple of the demands"} to ${formatNumber(flow.upperBound)}.`,
        `The routings below reach ${formatNumber(flow.value)} within the capacities. Each spreads its amount evenly over its routes.`,
      ],
      table: bundleTable(names, flow, flow.routings, ["amount", "Amount"]),
    }),
  };
}
