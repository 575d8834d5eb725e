import { counted } from "@multiroute/graph/internal";
import type { NodeStyle } from "../scene/figure";
import { NODES } from "../scene/styles";
import { formatNumber, formatPercent } from "../text";
import type { Account, Marks } from "./account";
import { cutMarks } from "./marks";
import type { Names } from "./names";
import type { Sparsest } from "./results";
import { BUNDLE_ARGUMENT, bundleTable, neededRoutes, pairTable, timeTaken } from "./words";

const SEPARATED: NodeStyle = { ...NODES.end, shape: "square", fill: "orange", rank: 3 };

function answer(cut: Sparsest): string {
  const pairs = `${cut.separatedPairs.length} of ${counted(cut.pairs.length, "pair")}, with a demand of ${formatNumber(cut.separatedDemand)},`;
  if (cut.edges.length === 0) {
    return `Even with no link lost, the network leaves ${pairs} without ${neededRoutes(cut)}. The sparsity is 0.`;
  }
  const proof =
    cut.status === "optimal"
      ? "no cut pays less"
      : `a cut may pay less, but not less than ${formatNumber(cut.lowerBound)}`;
  return `Losing ${counted(cut.edges.length, "link")}, at a cost of ${formatNumber(cut.cost)}, leaves ${pairs} without ${neededRoutes(cut)}. That is ${formatNumber(cut.sparsity)} for each unit of demand; ${proof}.`;
}

/**
 * Where one node is cut off from all others, every node ends a separated pair. So the picture marks
 * a few nodes that between them touch all those pairs, and these show where the cut bites.
 */
function coveringEnds(names: Names, cut: Sparsest): Set<number> {
  const pairs = cut.separatedPairs.map((at) => [...names.ends([cut.pairs[at]])]);
  const counts = new Int32Array(names.network.nodeIds.length);
  for (const node of pairs.flat()) counts[node]++;
  return new Set(
    pairs.flatMap(([a, b]) => (counts[a] === counts[b] ? [a, b] : counts[a] > counts[b] ? a : b)),
  );
}

function marks(names: Names, cut: Sparsest, edges: readonly number[]): Marks {
  const { links, nodes, legend } = cutMarks(names.network, edges, names.ends(cut.pairs));
  const marked = coveringEnds(names, cut);
  return {
    links,
    nodes: nodes.map((style, node) => (marked.has(node) ? SEPARATED : style)),
    legend: [...legend, { text: "Every separated pair has an end here", node: SEPARATED }],
  };
}

export function sparsestAccount(names: Names, cut: Sparsest): Account {
  const { network } = names;
  const edges = cut.edges.map(names.edge);
  const separated = new Set(cut.separatedPairs);
  return {
    summary: () => ({
      title: `Sparsest ${cut.routes}-route cut`,
      answer: answer(cut),
      figures: [
        ["Sparsity", formatNumber(cut.sparsity)],
        ["Lower bound", formatNumber(cut.lowerBound)],
        ["Gap", cut.status === "optimal" ? "0 (optimal)" : formatPercent(cut.gap)],
        timeTaken(cut),
      ],
    }),
    marks: () => marks(names, cut, edges),
    links: () => ({
      text: edges.length > 0 ? "These links are cut." : "No link is cut.",
      edges,
      values: { capacity: (edge) => network.capacity[edge], cost: (edge) => network.cost[edge] },
    }),
    pairs: () => ({
      text: ["A pair is separated if the cut leaves it with fewer routes than it needs."],
      table: pairTable(names, cut, {
        "After the cut": (_, at) => (separated.has(at) ? "separated" : "protected"),
      }),
    }),
    evidence: () => ({
      text: [
        `${BUNDLE_ARGUMENT} The bundles below put no more weight on a link than it costs, and for each pair that can be separated, the sum of weight × (j − h + 1) is at least ${formatNumber(cut.lowerBound)} times its demand. So no cut pays less than that for a unit of demand.`,
      ],
      table: bundleTable(names, cut, cut.certificate.bundles, ["weight", "Weight"]),
    }),
  };
}
