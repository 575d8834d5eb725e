import type { LinkStyle } from "../scene/figure";
import { LINKS } from "../scene/styles";
import { formatNumber } from "../text";
import type { Account, Marks } from "./account";
import { MOST_NUMBERED, nodeMarks, widthFor } from "./marks";
import type { Names } from "./names";
import type { Bound } from "./results";
import { BUNDLE_ARGUMENT, bundleTable, CERTIFICATE_SUM, pairTable, timeTaken } from "./words";

const LONG: LinkStyle = { colour: "red", width: 4, dash: [7, 8], layer: 2 };

export function boundAccount(names: Names, bound: Bound): Account {
  const { network } = names;
  const lengths = names.byEdge(bound.lengths);
  const edges = [...lengths.keys()].filter((edge) => lengths[edge] > 0);
  const marks = (): Marks => {
    const { nodes, legend } = nodeMarks(network, names.ends(bound.pairs));
    const links = Array.from(lengths, (length): LinkStyle => {
      const text = edges.length <= MOST_NUMBERED ? formatNumber(length, 2) : undefined;
      return length > 0 ? { ...LONG, width: widthFor(Math.min(1, length), 5), text } : LINKS.plain;
    });
    const kinds = [
      { text: "Partly cut (wider is more)", link: LONG },
      { text: "Kept link", link: LINKS.plain },
    ];
    return { links, nodes, legend: [...kinds, ...legend] };
  };
  return {
    summary: () => ({
      title: `Lower bound on the ${bound.routes}-route cut`,
      answer: `No ${bound.routes}-route cut costs less than ${formatNumber(bound.lowerBound)}.`,
      figures: [["Lower bound", formatNumber(bound.lowerBound)], timeTaken(bound)],
    }),
    marks,
    links: () => ({
      text: "The linear program may cut a share of a link, which is called its length. These links have one.",
      edges,
      values: { cost: (edge) => network.cost[edge], length: (edge) => lengths[edge] },
    }),
    pairs: () => ({ text: [], table: pairTable(names, bound, {}) }),
    evidence: () => ({
      text: [`${BUNDLE_ARGUMENT} So every cut costs at least ${CERTIFICATE_SUM}.`],
      table: bundleTable(names, bound, bound.certificate.bundles, ["weight", "Weight"]),
    }),
  };
}
