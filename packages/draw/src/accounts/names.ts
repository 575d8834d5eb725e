import { InputError, type Network, type ResultPair } from "@multiroute/graph";
import { quote } from "@multiroute/graph/internal";

function finder(ids: readonly string[], noun: string): (id: string) => number {
  const numbers = new Map(ids.map((id, number) => [id, number]));
  return (id) => {
    const number = numbers.get(id);
    if (number !== undefined) return number;
    throw new InputError(
      `The result names the ${noun} ${quote(id)}, which the network lacks; use the network that was solved.`,
    );
  };
}

/** From a result's ids to the network's numbers and labels. */
export class Names {
  readonly node: (id: string) => number;
  readonly edge: (id: string) => number;

  constructor(readonly network: Network) {
    this.node = finder(network.nodeIds, "node");
    this.edge = finder(network.edgeIds, "link");
  }

  label(id: string): string {
    return this.network.nodeLabels[this.node(id)];
  }

  pair({ source, target }: ResultPair): string {
    return `${this.label(source)} – ${this.label(target)}`;
  }

  /** `L4 (Oslo – Bergen)`. */
  link(id: string): string {
    const { nodeLabels, graph } = this.network;
    const edge = this.edge(id);
    return `${id} (${nodeLabels[graph.ends[2 * edge]]} – ${nodeLabels[graph.ends[2 * edge + 1]]})`;
  }

  ends(pairs: readonly ResultPair[]): Set<number> {
    return new Set(pairs.flatMap(({ source, target }) => [this.node(source), this.node(target)]));
  }

  /** A result's values by link id, in the order of the network's edges. */
  byEdge(values: Readonly<Record<string, number>>): Float64Array {
    const ordered = new Float64Array(this.network.edgeIds.length);
    for (const [id, value] of Object.entries(values)) ordered[this.edge(id)] = value;
    return ordered;
  }
}
