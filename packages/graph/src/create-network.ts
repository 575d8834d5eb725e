import { readEdges } from "./edge-table";
import { InputError, quote } from "./errors";
import { isAbsent, locateByIndex, readAmount, readFields } from "./fields";
import { createGraph } from "./graph";
import type { Locate, Network, NetworkData, PairData } from "./network";
import { NodeTable } from "./node-table";
import { readPairs } from "./pair-table";

export interface NetworkOptions {
  /** The capacity of edges that have none. */
  readonly defaultCapacity?: number;
  /** What error messages call the data as a whole, such as a file name. */
  readonly origin?: string;
  /** What error messages call an item. The default is its position: `edges[3]`. */
  readonly locate?: Locate;
}

/**
 * Validates a network and lays it out in flat arrays, in O(n + m + k).
 *
 * Parallel edges stay apart. Loops, self-pairs and zero demands are dropped, and repeated pairs are
 * merged; each such change leaves a line in `notes`.
 *
 * @throws {InputError} If the data does not describe a network.
 * @example
 * const network = createNetwork({
 *   edges: [{ source: "a", target: "b" }, { source: "a", target: "b" }],
 *   pairs: [{ source: "a", target: "b" }],
 * });
 */
export function createNetwork(data: NetworkData, options: NetworkOptions = {}): Network {
  const { origin = "network", defaultCapacity } = options;
  const locate: Locate =
    options.locate ?? ((list, index) => `${origin} ${locateByIndex(list, index)}`);
  const fields = readFields(data, () => origin, '{ "edges": [] }');
  if (!isAbsent(fields.version) && fields.version !== 1) {
    throw new InputError(
      `${origin}: the version is ${quote(fields.version)}, and this release reads version 1; correct it, or upgrade multiroute.`,
    );
  }
  if (!isAbsent(fields.name) && typeof fields.name !== "string") {
    throw new InputError(`${origin}: the name is ${quote(fields.name)}; use a text in quotes.`);
  }
  if (defaultCapacity !== undefined) readAmount(defaultCapacity, () => "The default capacity");
  const list = (name: string, value: unknown): readonly unknown[] => {
    if (Array.isArray(value)) return value;
    const found = isAbsent(value) ? "missing" : quote(value);
    throw new InputError(`${origin}: "${name}" is ${found}; give a list of ${name}.`);
  };

  const nodes = new NodeTable();
  nodes.declare(list("nodes", fields.nodes ?? []), locate);
  const edges = readEdges(list("edges", fields.edges), nodes, locate, defaultCapacity);
  const pairs = readPairs(list("pairs", fields.pairs ?? []), nodes, locate);
  return {
    ...(isAbsent(fields.name) ? {} : { name: fields.name }),
    graph: createGraph(nodes.ids.length, edges.ends),
    nodeIds: nodes.ids,
    nodeLabels: nodes.labels,
    x: Float64Array.from(nodes.x),
    y: Float64Array.from(nodes.y),
    edgeIds: edges.ids,
    capacity: edges.capacity,
    cost: edges.cost,
    cuttable: edges.cuttable,
    pairs: pairs.pairs,
    notes: [...edges.notes, ...pairs.notes],
  };
}

/**
 * The same network with other pairs, which name their ends by id and follow the rules of
 * {@link createNetwork}.
 */
export function withPairs(
  network: Network,
  pairs: readonly PairData[],
  options: Pick<NetworkOptions, "locate"> = {},
): Network {
  const numbers = new Map(network.nodeIds.map((id, node) => [id, node]));
  const nodes = { numbers, labels: network.nodeLabels };
  const table = readPairs(pairs, nodes, options.locate ?? locateByIndex);
  return { ...network, pairs: table.pairs, notes: [...network.notes, ...table.notes] };
}
