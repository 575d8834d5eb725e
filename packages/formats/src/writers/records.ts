// A network as the plain records that every writer starts from.
import type { Network } from "@multiroute/graph";
import type { DraftNode, DraftPair } from "../draft";

export interface EdgeRecord {
  readonly id: string;
  readonly source: string;
  readonly target: string;
  readonly capacity: number;
  /** On every edge, or on none if all costs equal the capacities. */
  readonly cost?: number;
  /** On every edge, or on none if all can be cut. */
  readonly cuttable?: boolean;
}

export interface Records {
  readonly name?: string;
  readonly nodes: readonly DraftNode[];
  readonly edges: readonly EdgeRecord[];
  readonly pairs: readonly DraftPair[];
}

export function recordsOf(network: Network): Records {
  const { nodeIds, nodeLabels, capacity, cost, cuttable, graph } = network;
  const known = (value: number): number | undefined => (Number.isNaN(value) ? undefined : value);
  const priced = cost.some((price, edge) => price !== capacity[edge]);
  const restricted = cuttable.includes(0);
  return {
    name: network.name,
    nodes: nodeIds.map((id, node) => ({
      id,
      label: nodeLabels[node] === id ? undefined : nodeLabels[node],
      x: known(network.x[node]),
      y: known(network.y[node]),
    })),
    edges: network.edgeIds.map((id, edge) => ({
      id,
      source: nodeIds[graph.ends[2 * edge]],
      target: nodeIds[graph.ends[2 * edge + 1]],
      capacity: capacity[edge],
      cost: priced ? cost[edge] : undefined,
      cuttable: restricted ? cuttable[edge] === 1 : undefined,
    })),
    pairs: network.pairs.map(({ source, target, demand, routes }) => ({
      source: nodeIds[source],
      target: nodeIds[target],
      demand,
      routes,
    })),
  };
}

export type Value = string | number | boolean;

/** The fields of a record that have a value. */
export function given(fields: Readonly<Record<string, Value | undefined>>): [string, Value][] {
  return Object.entries(fields).filter((entry): entry is [string, Value] => entry[1] !== undefined);
}
