import { MinHeap, ShortestPathTree } from "@multiroute/graph/internal";
import { Boundary } from "./boundary";
import type { OpenPairs } from "./open-pairs";
import type { RadiusSpan, Sweep } from "./trace";
import type { WorkingGraph } from "./working-graph";

export interface SweepRequest {
  readonly centre: number;
  /** The pair's other end, which no ball holds. */
  readonly opposite: number;
  readonly routes: number;
  /** x + x_i. */
  readonly metric: Float64Array;
  readonly maxRadius: number;
  /** φ/k, the volume that every ball starts with. */
  readonly seedVolume: number;
}

/** Lists every ball around a centre with its cut, volume and goodness, in O(h·m log m). */
export class RadiusSweeper {
  private readonly tree: ShortestPathTree;
  private readonly boundary: Boundary;
  private readonly xPartEnds: MinHeap;
  private readonly inside: Uint8Array;
  private readonly nearestByLevel = new Map<number, number>();
  private heldPairs = 0;

  constructor(
    private readonly working: WorkingGraph,
    private readonly openPairs: OpenPairs,
  ) {
    this.tree = new ShortestPathTree(working.graph);
    this.boundary = new Boundary(working.cost);
    this.xPartEnds = new MinHeap(working.graph.edgeCount);
    this.inside = new Uint8Array(working.graph.nodeCount);
  }

  sweep({ centre, opposite, routes, metric, maxRadius, seedVolume }: SweepRequest): Sweep {
    const { tree, boundary, xPartEnds } = this;
    const { distance } = tree;
    const end = Math.min(maxRadius, tree.measure(centre, opposite, metric, maxRadius));
    const order = tree.order.slice(0, tree.settledCount);
    boundary.clear();
    this.inside.fill(0);
    this.nearestByLevel.clear();
    this.heldPairs = xPartEnds.size = 0;

    const spans: RadiusSpan[] = [];
    let size = 0;
    let volume = seedVolume;
    for (let from = 0; from < end; ) {
      while (size < order.length && distance[order[size]] <= from) this.admit(order[size++]);
      while (xPartEnds.minKey() <= from) boundary.passX(xPartEnds.pop());
      const nextNode = size < order.length ? distance[order[size]] : Infinity;
      const to = Math.min(end, nextNode, xPartEnds.minKey());
      const quality = this.quality(routes);
      if (quality === "good") volume += boundary.costInX() * (to - from);
      const cut = boundary.costWithout(routes - 1);
      spans.push({ from, to, quality, cut, volume, size, heldPairs: this.heldPairs });
      from = to;
    }
    return { centre, order, spans, nearestShortEdges: [...this.nearestByLevel.values()] };
  }

  private quality(routes: number): RadiusSpan["quality"] {
    if (this.boundary.pairPartCount >= routes) return "crowded";
    for (const edge of this.nearestByLevel.values()) {
      if (this.boundary.crossesX(edge)) return "restricted";
    }
    return "good";
  }

  private admit(node: number): void {
    const { graph, removed, lengths, shortEdges } = this.working;
    const { distance } = this.tree;
    this.heldPairs += this.openPairs.countBetween(node, this.inside);
    this.inside[node] = 1;
    for (let slot = graph.firstSlot[node]; slot < graph.firstSlot[node + 1]; slot++) {
      const edge = graph.slotArc[slot] >> 1;
      if (removed[edge]) continue;
      const next = graph.slotNode[slot];
      const short = shortEdges.get(edge);
      if (this.inside[next]) {
        this.boundary.leave(edge);
        this.heldPairs += short?.heldPairs ?? 0;
        continue;
      }
      this.boundary.enter(edge);
      const xEnd = distance[node] + lengths[edge];
      if (xEnd < distance[next]) this.xPartEnds.push(edge, xEnd);
      // Nodes come in order of distance, so the first short edge of a level is its nearest.
      if (short && !this.nearestByLevel.has(short.level))
        this.nearestByLevel.set(short.level, edge);
    }
  }
}
