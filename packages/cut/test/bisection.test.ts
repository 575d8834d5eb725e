import { createNetwork, createProblem, generateNetwork } from "@multiroute/graph";
import { createRandom } from "@multiroute/graph/internal";
import { Budget } from "@multiroute/relaxation/internal";
import { expect, test } from "vitest";
import { range, tinyNetwork } from "#test/instances";
import { plainRoutes } from "#test/oracles";
import { bisectionCut } from "../src/search/bisection";

function expectCut({ graph, cost, pairs }: any, cut: number[], label: string) {
  expect(
    cut.filter((edge) => cost[edge] === Infinity),
    label,
  ).toEqual([]);
  expect(new Set(cut).size, label).toBe(cut.length);
  for (const { source, target, routes } of pairs) {
    expect(plainRoutes(graph, source, target, cut), label).toBeLessThan(routes);
  }
}

test("it cuts a ring of dense clusters between the clusters", () => {
  const options = { nodes: 160, clusters: 4, degree: 12, links: 2, pairs: 30, maxCapacity: 1 };
  const problem = createProblem(createNetwork(generateNetwork("clusters", options)));
  const cluster = (node: number) => Math.floor(node / 40);
  const pairs = problem.pairs.filter((pair) => cluster(pair.source) !== cluster(pair.target));
  const cut = bisectionCut({ ...problem, pairs }, createRandom(1), new Budget()) ?? [];
  expectCut({ ...problem, pairs }, cut, "ring");
  expect(cut).toHaveLength(8);
});

test("whatever it returns is a cut, with odd costs and mixed h", () => {
  let found = 0;
  for (const seed of range(400)) {
    const network = tinyNetwork(seed, {
      maxNodes: 14,
      maxEdges: 30,
      mixedRoutes: 3,
      uncuttable: true,
    });
    const problem = createProblem(network, { routes: 1 + (seed % 2) });
    const cut = bisectionCut(problem, createRandom(seed), new Budget());
    if (cut) expectCut(problem, cut, `seed ${seed}`);
    found += +!!cut;
  }
  expect(found).toBeGreaterThan(30);
});
