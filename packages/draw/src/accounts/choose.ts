import { InputError, type Network } from "@multiroute/graph";
import { quote } from "@multiroute/graph/internal";
import type { Layout } from "../layout/layout";
import type { Figure, NodeStyle } from "../scene/figure";
import { NODES } from "../scene/styles";
import type { Account, Summary, Table } from "./account";
import { boundAccount } from "./bound";
import { cutAccount } from "./cut";
import { flowAccount } from "./flow";
import { cutMarks } from "./marks";
import { Names } from "./names";
import type { DrawableResult } from "./results";
import { sparsestAccount } from "./sparsest";

export function accountOf(network: Network, result: DrawableResult): Account {
  const names = new Names(network);
  switch (result.kind) {
    case "cut":
      return cutAccount(names, result);
    case "bound":
      return boundAccount(names, result);
    case "flow":
      return flowAccount(names, result);
    case "sparsest":
      return sparsestAccount(names, result);
    default:
      throw new InputError(
        `Cannot draw a result of the kind ${quote((result as DrawableResult).kind)}; use a cut, a bound, a flow or a sparsest cut.`,
      );
  }
}

/** A result's answer as a plain sentence, and its main figures. */
export function summarize(network: Network, result: DrawableResult): Summary {
  return accountOf(network, result).summary();
}

/**
 * The rows for a spreadsheet: the links of a cut, the links that a bound gives a length, or every
 * link of a flow with its load. The ends are given by id, and also by label if any differs.
 */
export function linkTable(network: Network, result: DrawableResult): Table {
  const { edges, values } = accountOf(network, result).links();
  const { nodeIds, nodeLabels, edgeIds, graph } = network;
  const labelled = nodeLabels.some((label, node) => label !== nodeIds[node]);
  const labels = labelled ? ["source_label", "target_label"] : [];
  return {
    columns: ["id", "source", "target", ...labels, ...Object.keys(values)],
    rows: edges.map((edge) => {
      const ends = [graph.ends[2 * edge], graph.ends[2 * edge + 1]];
      return [
        edgeIds[edge],
        ...ends.map((node) => nodeIds[node]),
        ...(labelled ? ends.map((node) => nodeLabels[node]) : []),
        ...Object.values(values).map((value) => value(edge)),
      ];
    }),
  };
}

const estimated = (style: NodeStyle): NodeStyle => ({ ...style, outline: "ink", dashed: true });

/** The figure of a result, or of the network alone. Its nodes and links are the network's. */
export function figureOf(network: Network, layout: Layout, result?: DrawableResult): Figure {
  const { nodes, links, legend } = result
    ? accountOf(network, result).marks()
    : cutMarks(network, [], new Set(network.pairs.flatMap((pair) => [pair.source, pair.target])));
  const unplaced = { text: "No coordinates in the file", node: estimated(NODES.plain) };
  return {
    x: layout.x,
    y: layout.y,
    ends: network.graph.ends,
    labels: network.nodeLabels,
    links,
    nodes: nodes.map((style, node) => (layout.estimated[node] ? estimated(style) : style)),
    legend: layout.estimated.includes(1) ? [...legend, unplaced] : legend,
  };
}
