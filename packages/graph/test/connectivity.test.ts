import {
  ConnectivityClasses,
  countRoutes,
  createGraph,
  minimumEdgeCut,
  RouteCounter,
} from "@multiroute/graph";
import { expect, test } from "vitest";
import { dice, randomNetwork, range, tinyNetwork } from "#test/instances";
import { expectNear } from "#test/numbers";
import { boundaries, cutsBetween, maskCost, plainRoutes } from "#test/oracles";

const allPairs = (count: number) =>
  range(count).flatMap((source) => range(source).map((target) => ({ source, target })));

function damagedGraph(seed: number) {
  const { random, between } = dice(seed);
  const nodeCount = between(2, 14);
  const { graph } = randomNetwork(seed, nodeCount, between(nodeCount, 3 * nodeCount), 1);
  const lost = range(graph.edgeCount).filter(() => random() < 0.15);
  const removed = Uint8Array.from(range(graph.edgeCount), (edge) => +lost.includes(edge));
  return { graph, lost, removed, pairs: allPairs(nodeCount) };
}

test("two nodes share a class exactly when they have h routes", () => {
  for (const seed of range(1500)) {
    const { graph, lost, removed, pairs } = damagedGraph(seed);
    const routes = pairs.map((pair) => plainRoutes(graph, pair.source, pair.target, lost));
    const finder = new ConnectivityClasses(graph, removed);
    for (const h of [1, 2, 3, 4, 5]) {
      const label = finder.classes(h);
      const shared = pairs.map((pair) => label[pair.source] === label[pair.target]);
      expect(shared, `seed ${seed}, h ${h}`).toEqual(routes.map((count) => count >= h));
    }
    const mixed = pairs.map((pair, index) => ({ ...pair, routes: 1 + (index % 5) }));
    expect(finder.protectedPairs(mixed), `seed ${seed}`).toEqual(
      range(mixed.length).filter((index) => routes[index] >= mixed[index].routes),
    );
  }
});

test("routes come with as many disjoint paths, and with a cut of that size", () => {
  for (const seed of range(150)) {
    const { graph, lost, removed, pairs } = damagedGraph(seed);
    const counter = new RouteCounter(graph, removed);
    for (const { source, target } of pairs) {
      const routes = counter.routes(source, target);
      const [paths, cut] = [routes.paths(), routes.cutEdges()];
      expect([paths.length, cut.length], `seed ${seed}`).toEqual([routes.count, routes.count]);
      expect(plainRoutes(graph, source, target, [...lost, ...cut])).toBe(0);
      const unused = range(graph.edgeCount).filter((edge) => !paths.flat().includes(edge));
      expect(plainRoutes(graph, source, target, [...lost, ...unused])).toBe(routes.count);
      expect([routes.onSourceSide(source), routes.onSourceSide(target)]).toEqual([true, false]);
    }
  }
});

test("the flow tree gives every pair's routes", () => {
  for (const seed of range(300)) {
    const { graph, pairs } = damagedGraph(seed);
    const some = pairs.filter((pair) => pair.source % 5 !== 3 && pair.target % 5 !== 3);
    expect(countRoutes(graph, some), `seed ${seed}`).toEqual(
      some.map((pair) => plainRoutes(graph, pair.source, pair.target, [])),
    );
  }
});

test.each([1e-9, 1, 1e9])("the minimum cut is the cheapest of all, at scale %s", (scale) => {
  for (const seed of range(300)) {
    const network = tinyNetwork(seed, { uncuttable: true, maxNodes: 7, maxEdges: 14 });
    const cost = network.cost.map((price, e) => (network.cuttable[e] ? price * scale : Infinity));
    const cuts = cutsBetween(boundaries(network.graph), 0, 1);
    const least = Math.min(...cuts.map((mask) => maskCost(cost, mask)));
    const cut = minimumEdgeCut(network.graph, cost, 0, 1);
    if (least === Infinity) expect(cut).toEqual({ cost: Infinity, edges: [] });
    else {
      expectNear(cut.cost, least, 1e-12, `seed ${seed}`);
      expect(plainRoutes(network.graph, 0, 1, cut.edges)).toBe(0);
    }
  }
});

test("nothing recurses as deep as a ring of 200,000 nodes", () => {
  const size = 200_000;
  const graph = createGraph(
    size,
    range(size).flatMap((node) => [node, (node + 1) % size]),
  );
  const finder = new ConnectivityClasses(graph);
  expect([2, 3, 4].map((h) => new Set(finder.classes(h)).size)).toEqual([1, size, size]);
  expect(
    new RouteCounter(graph)
      .routes(0, size / 2)
      .paths()
      .flat(),
  ).toHaveLength(size);
  expect(minimumEdgeCut(graph, new Float64Array(size).fill(1), 0, size / 2).cost).toBe(2);
});
