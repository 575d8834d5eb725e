// How the page writes a network's parts.
import type { Network, NodePair } from "@multiroute/graph";

export function pairName({ nodeLabels }: Network, { source, target }: NodePair): string {
  return `${nodeLabels[source]} – ${nodeLabels[target]}`;
}

export function linkName(network: Network, link: number): string {
  const { ends } = network.graph;
  return pairName(network, { source: ends[2 * link], target: ends[2 * link + 1] });
}

/** The nodes along a path of links. */
export function pathName(network: Network, start: number, path: readonly number[]): string {
  const { ends } = network.graph;
  const nodes = [start];
  for (const link of path)
    nodes.push(ends[2 * link] + ends[2 * link + 1] - nodes[nodes.length - 1]);
  return nodes.map((node) => network.nodeLabels[node]).join(" → ");
}

export const counted = (count: number, noun: string): string =>
  count === 1 ? `1 ${noun}` : `${count} ${noun}s`;
