import { counted } from "@multiroute/graph/internal";
import { formatNumber, formatPercent } from "../text";
import type { Account } from "./account";
import { cutMarks } from "./marks";
import type { Names } from "./names";
import type { Cut } from "./results";
import {
  BUNDLE_ARGUMENT,
  bundleTable,
  CERTIFICATE_SUM,
  neededRoutes,
  pairTable,
  timeTaken,
} from "./words";

function answer(cut: Cut): string {
  const needed = neededRoutes(cut);
  if (cut.edges.length === 0) return `No pair has ${needed}, so nothing needs to be cut.`;
  const proof =
    cut.status === "optimal"
      ? "No cheaper cut exists."
      : `A cheaper cut may exist, but none costs less than ${formatNumber(cut.lowerBound)}.`;
  return `Losing ${counted(cut.edges.length, "link")}, at a cost of ${formatNumber(cut.cost)}, leaves no pair with ${needed}. ${proof}`;
}

function boundArgument({ certifiedBound, lowerBound }: Cut): string[] {
  const certified = `${BUNDLE_ARGUMENT} So every cut costs at least ${CERTIFICATE_SUM}. That proves ${formatNumber(certifiedBound)}.`;
  if (lowerBound <= certifiedBound) return [certified];
  return [
    certified,
    `The solver's search raised the bound to ${formatNumber(lowerBound)}. The bundles do not prove that last part.`,
  ];
}

export function cutAccount(names: Names, cut: Cut): Account {
  const { network } = names;
  const edges = cut.edges.map(names.edge);
  return {
    summary: () => ({
      title: `${cut.routes}-route cut`,
      answer: answer(cut),
      figures: [
        ["Cost", formatNumber(cut.cost)],
        ["Lower bound", formatNumber(cut.lowerBound)],
        ["Gap", cut.status === "optimal" ? "0 (optimal)" : formatPercent(cut.gap)],
        timeTaken(cut),
      ],
    }),
    marks: () => cutMarks(network, edges, names.ends(cut.pairs)),
    links: () => ({
      text: edges.length > 0 ? "These links are cut." : "No link is cut.",
      edges,
      values: { capacity: (edge) => network.capacity[edge], cost: (edge) => network.cost[edge] },
    }),
    pairs: () => ({
      text: [
        "After the cut, losing a pair's witness links as well would disconnect it. That proves that it has no more routes than it has witness links.",
      ],
      table: pairTable(names, cut, {
        "After the cut": (pair) => pair.routesAfter,
        Witness: (pair) => pair.witness.map((id) => names.link(id)).join(", ") || "disconnected",
      }),
    }),
    evidence: () => ({
      text: boundArgument(cut),
      table: bundleTable(names, cut, cut.certificate.bundles, ["weight", "Weight"]),
    }),
  };
}
