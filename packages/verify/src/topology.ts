import type { Network } from "@multiroute/graph";
import { readList, wrong } from "./fields";
import { Fault } from "./report";

export const END = -1;

/** The network as linked lists, built from the ends of its edges alone. */
export class Topology {
  readonly nodeCount: number;
  readonly edgeCount: number;
  readonly ends: Int32Array;
  /** The arcs out of a node are `firstArc[node]`, then `nextArc` of that, and so on to `END`. */
  readonly firstArc: Int32Array;
  readonly nextArc: Int32Array;
  readonly degree: Int32Array;
  private readonly nodeNumbers: ReadonlyMap<unknown, number>;
  private readonly edgeNumbers: ReadonlyMap<unknown, number>;

  constructor(readonly network: Network) {
    this.nodeCount = network.nodeIds.length;
    this.edgeCount = network.edgeIds.length;
    this.ends = network.graph.ends;
    this.firstArc = new Int32Array(this.nodeCount).fill(END);
    this.nextArc = new Int32Array(2 * this.edgeCount);
    this.degree = new Int32Array(this.nodeCount);
    this.ends.forEach((node, arc) => {
      this.nextArc[arc] = this.firstArc[node];
      this.firstArc[node] = arc;
      this.degree[node]++;
    });
    this.nodeNumbers = new Map(network.nodeIds.map((id, node) => [id, node]));
    this.edgeNumbers = new Map(network.edgeIds.map((id, edge) => [id, edge]));
  }

  node(id: unknown, place: string): number {
    const node = this.nodeNumbers.get(id);
    if (node === undefined) throw wrong(id, place, "the id of a node of this network");
    return node;
  }

  edge(id: unknown, place: string): number {
    const edge = this.edgeNumbers.get(id);
    if (edge === undefined) throw wrong(id, place, "the id of an edge of this network");
    return edge;
  }

  /** A list of edge ids, none of which is in `seen`. They are added to it. */
  distinctEdges(ids: unknown, place: string, seen: Set<number> = new Set()): number[] {
    return readList(ids, place).map((id) => {
      const edge = this.edge(id, `An entry of ${place}`);
      if (seen.has(edge)) throw new Fault(`${place} uses the edge ${id} a second time.`);
      seen.add(edge);
      return edge;
    });
  }

  /** Reads paths that must lead from `source` to `target` and share no edge. */
  disjointPaths(paths: unknown, place: string, source: number, target: number): number[][] {
    const { ends, network } = this;
    const seen = new Set<number>();
    return readList(paths, place).map((ids, index) => {
      const here = `${place}[${index}]`;
      const path = this.distinctEdges(ids, here, seen);
      let node = source;
      for (const edge of path) {
        if (ends[2 * edge] !== node && ends[2 * edge + 1] !== node) {
          const [id, label] = [network.edgeIds[edge], network.nodeLabels[node]];
          throw new Fault(`${here} is no path: the edge ${id} does not go on from ${label}.`);
        }
        node = ends[2 * edge] + ends[2 * edge + 1] - node;
      }
      if (node === target) return path;
      const [reached, wanted] = [network.nodeLabels[node], network.nodeLabels[target]];
      throw new Fault(`${here} ends at ${reached}, not at ${wanted}.`);
    });
  }

  pairName({ source, target }: { readonly source: number; readonly target: number }): string {
    return `${this.network.nodeLabels[source]}–${this.network.nodeLabels[target]}`;
  }
}
