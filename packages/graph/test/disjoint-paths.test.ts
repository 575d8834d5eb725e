import { DisjointPathFinder, type Graph } from "@multiroute/graph";
import { expect, test } from "vitest";
import { range, tinyNetwork } from "#test/instances";
import { bitCount, boundaries, cutsBetween, maskCost } from "#test/oracles";

/** The least length of an edge set that holds j disjoint paths, for j = 0, 1, … */
function leastTotals(graph: Graph, lengths: Float64Array, source: number, target: number) {
  const cuts = cutsBetween(boundaries(graph), source, target);
  const totals = [0];
  for (const mask of range(2 ** graph.edgeCount)) {
    const routes = Math.min(...cuts.map((cut) => bitCount(cut & mask)));
    totals[routes] = Math.min(totals[routes] ?? Infinity, maskCost(lengths, mask));
  }
  return totals;
}

function nodesAlong({ ends }: Graph, source: number, path: number[]) {
  const nodes = [source];
  for (const edge of path) {
    const node = nodes[nodes.length - 1];
    expect([ends[2 * edge], ends[2 * edge + 1]]).toContain(node);
    nodes.push(ends[2 * edge] + ends[2 * edge + 1] - node);
  }
  return nodes;
}

test("successive paths are the shortest disjoint ones, also from a shared tree", () => {
  for (const seed of range(150)) {
    const { graph, cost: lengths } = tinyNetwork(seed, { maxEdges: 9 });
    const finder = new DisjointPathFinder(graph);
    finder.useLengths(lengths);
    for (let target = 1; target < graph.nodeCount; target++) {
      const totals = leastTotals(graph, lengths, 0, target);
      const found = finder.find(0, target);
      expect(found.increments, `seed ${seed}`).toHaveLength(totals.length - 1);
      found.increments.forEach((increment, index) => {
        expect(increment, `seed ${seed}`).toBeCloseTo(totals[index + 1] - totals[index], 9);
      });
      const edges = found.paths().flat();
      expect(new Set(edges).size).toBe(edges.length);
      expect(edges.reduce((sum, edge) => sum + lengths[edge], 0)).toBeCloseTo(
        totals.at(-1) ?? 0,
        9,
      );
      for (const path of found.paths()) {
        const nodes = nodesAlong(graph, 0, path);
        expect([nodes.at(-1), new Set(nodes).size]).toEqual([target, nodes.length]);
      }
      expect(finder.find(0, target, Infinity, 1).increments).toEqual(found.increments.slice(0, 1));
    }
  }
});

test("potentials and extra lengths are an optimal dual solution", () => {
  for (const seed of range(400)) {
    const { graph, cost } = tinyNetwork(seed, { maxNodes: 8, maxEdges: 20 });
    const lengths = cost.map((price) => price / 7);
    const finder = new DisjointPathFinder(graph);
    finder.useLengths(lengths);
    for (let target = 1; target < graph.nodeCount; target++) {
      const found = finder.find(0, target, 1);
      const extra = found.extraLengths();
      expect(found.potential(0)).toBe(0);
      expect(found.potential(target), `seed ${seed}`).toBeCloseTo(1, 12);
      for (const edge of range(graph.edgeCount)) {
        const [one, other] = [0, 1].map((end) => found.potential(graph.ends[2 * edge + end]));
        expect(Math.abs(one - other)).toBeLessThan(lengths[edge] + (extra.get(edge) ?? 0) + 1e-12);
      }
      expect([...extra.values()].reduce((sum, length) => sum + length, 0)).toBeCloseTo(
        found.increments.reduce((sum, increment) => sum + 1 - increment, 0),
        12,
      );
    }
  }
});
