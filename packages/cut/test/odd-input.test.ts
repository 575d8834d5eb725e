import { cutBound, minimumCut, NoCutError } from "@multiroute/cut";
import { createNetwork, createProblem } from "@multiroute/graph";
import { verifyResult } from "@multiroute/verify";
import { describe, expect, test } from "vitest";
import { dice, networkOf, parallelPaths, randomNetwork, range, tinyData } from "#test/instances";
import { expectNear } from "#test/numbers";
import { exhaustiveOptimum } from "#test/oracles";
import { highs, solvers } from "#test/solvers";

/** Every method gives a verified result with bound ≤ optimum ≤ cut, and `best` meets the optimum. */
async function expectOptimum(network: any, routes: number, optimum: number, solver = highs) {
  const options = { routes, solver };
  const best = await minimumCut(network, options);
  const others = routes <= 3 ? [await minimumCut(network, { ...options, method: "rounding" })] : [];
  for (const result of [best, ...others, await cutBound(network, options)]) {
    expect(verifyResult(network, JSON.parse(JSON.stringify(result))).faults).toEqual([]);
    expect(result.lowerBound).toBeLessThanOrEqual(optimum * (1 + 1e-11));
    if (result.kind === "cut") expect(result.cost).toBeGreaterThanOrEqual(optimum * (1 - 1e-11));
  }
  expectNear(best.cost, optimum, 1e-11, `h = ${routes}`);
  expect(best.status).toBe("optimal");
  return best;
}

const petersen = range(5).flatMap((node) => [
  [node, (node + 1) % 5],
  [node, node + 5],
  [node + 5, ((node + 2) % 5) + 5],
]);
const triangle = (a: number, b: number, c: number) => [
  [a, b],
  [b, c],
  [a, c],
];

describe.each(solvers)("published values with $name", (solver) => {
  test.each([
    { capacities: [1, 2, 3, 4, 5], cuts: [15, 10, 6, 3, 1, 0] },
    { capacities: [1, 1, 2, 2], cuts: [6, 4, 2, 1, 0] },
  ])("disjoint paths of capacity $capacities", async ({ capacities, cuts }) => {
    for (const [index, cut] of cuts.entries()) {
      await expectOptimum(parallelPaths(capacities), index + 1, cut, solver);
    }
  });

  test("multiway cuts of the Petersen graph, as SageMath gives them", async () => {
    await expectOptimum(networkOf(petersen, triangle(0, 3, 9)), 1, 6, solver);
    await expectOptimum(networkOf(petersen, triangle(0, 7, 9)), 1, 5, solver);
  });
});

test("pairs that are unprotected from the start need no cut", async () => {
  const network = createNetwork({
    nodes: [..."abcdz"].map((id) => ({ id })),
    edges: ["ab", "ab", "aa", "cd"].map(([source, target]) => ({ source, target, capacity: 0.5 })),
    pairs: ["ab", "ba", "ac", "az", "cd"].map(([source, target]) => ({ source, target })),
  });
  const cut = await expectOptimum(network, 2, 0.5);
  expect(cut.pairs.map((pair) => [pair.routesBefore, pair.routesAfter])).toEqual([
    [2, 1],
    [0, 0],
    [0, 0],
    [1, 1],
  ]);
  expect(await expectOptimum(network, 3, 0)).toMatchObject({ edges: [], gap: 0, relaxation: 0 });
});

test("a network without edges, and one whose edges are free", async () => {
  const pairs = [{ source: 1, target: 2 }];
  await expectOptimum(createNetwork({ nodes: [{ id: 1 }, { id: 2 }], edges: [], pairs }), 1, 0);
  expect((await expectOptimum(parallelPaths([0, 0, 0]), 2, 0)).edges).toHaveLength(2);
});

describe.each(solvers)("scales with $name", (solver) => {
  test.each([1e-9, 1e9])("all costs times %s", async (scale) => {
    for (const routes of [1, 2, 3]) {
      const network = randomNetwork(routes, 12, 28, 6);
      const plain = await minimumCut(network, { routes, solver });
      const scaled = { ...network, cost: network.cost.map((cost) => cost * scale) };
      const cut = await expectOptimum(scaled, routes, plain.cost * scale, solver);
      expectNear(cut.relaxation, (plain.relaxation ?? 0) * scale, 1e-9);
    }
  });

  test("costs spread over nine orders of magnitude", async () => {
    for (const seed of range(150)) {
      const { between, pick } = dice(seed);
      const data = tinyData(seed);
      const power = () => (seed % 2 ? between(0, 9) : pick([0, 9, 9]));
      const edges = data.edges.map((edge) => ({
        ...edge,
        capacity: between(1, 9) * 10 ** power(),
      }));
      const network = createNetwork({ ...data, edges });
      const routes = 1 + (seed % 3);
      await expectOptimum(
        network,
        routes,
        exhaustiveOptimum(createProblem(network, { routes })),
        solver,
      );
    }
  });
});

test.each([1, 3])("a path of 100,000 nodes with each link %i times", async (routes) => {
  const links = range(99_999).map((node) => [node, node + 1, node === 77_777 ? 2 : 3 + (node % 5)]);
  const network = networkOf(
    range(routes).flatMap(() => links),
    [
      [0, 99_999],
      [60_000, 90_000],
    ],
  );
  await expectOptimum(network, routes, 2);
});

test("where uncuttable edges protect a pair, the error shows their routes", async () => {
  const network = { ...parallelPaths([1, 2, 3]), cuttable: Uint8Array.of(0, 0, 1, 1, 0, 0) };
  const error = await minimumCut(network, { solver: highs }).catch((caught) => caught);
  expect(error).toBeInstanceOf(NoCutError);
  expect(error.pair).toEqual({ source: "s", target: "t" });
  expect(error.paths.sort()).toEqual([
    ["e0", "e1"],
    ["e4", "e5"],
  ]);
  await expectOptimum(network, 3, 2);
});
