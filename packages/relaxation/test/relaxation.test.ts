import { createProblem, volumeOf } from "@multiroute/graph";
import { ShortestPathTree } from "@multiroute/graph/internal";
import type { LpSolver } from "@multiroute/lp";
import { pairLengths, solveRelaxation } from "@multiroute/relaxation";
import { describe, expect, test } from "vitest";
import { dice, networkOf, randomNetwork, range, tinyNetwork } from "#test/instances";
import { expectNear } from "#test/numbers";
import { textbookRelaxation } from "#test/oracles";
import { highs, solvers } from "#test/solvers";

/** With the paper's x_i, the lengths meet every constraint of LP (1). */
function expectFeasible(problem: any, lengths: Float64Array) {
  problem.pairs.forEach(({ source, target, routes }: any, pair: number) => {
    const own = pairLengths(problem, lengths, pair);
    const metric = lengths.map((length, edge) => length + (own.get(edge) ?? 0));
    expect([...own.values()].reduce((sum, length) => sum + length, 0)).toBeLessThan(
      routes - 1 + 1e-9,
    );
    expect(new ShortestPathTree(problem.graph).measure(source, target, metric)).toBeGreaterThan(
      1 - 1e-9,
    );
  });
}

describe.each(solvers)("$name", (solver) => {
  test("the bundle LP equals the textbook LP on tiny graphs", async () => {
    let infeasible = 0;
    for (const seed of range(300)) {
      const odd = seed % 3 === 0 ? { mixedRoutes: 4, uncuttable: true } : {};
      const network = tinyNetwork(seed, { maxNodes: 7, maxEdges: 15, ...odd });
      const problem = createProblem(network, { routes: 1 + (seed % 4) });
      const wanted = await textbookRelaxation(problem, highs);
      const found: any = await solveRelaxation(problem, { solver });
      expect(found.status, `seed ${seed}`).toBe(wanted === Infinity ? "infeasible" : "optimal");
      if (wanted === Infinity) {
        infeasible++;
        continue;
      }
      expect(found.lowerBound, `seed ${seed}`).toBeCloseTo(wanted, 8);
      expect(volumeOf(problem.cost, found.lengths), `seed ${seed}`).toBeCloseTo(wanted, 7);
      expectFeasible(problem, found.lengths);
    }
    expect(infeasible).toBeGreaterThan(0);
  });

  test("M parallel unit edges give M − h + 1", async () => {
    const network = networkOf(
      range(7).map(() => [..."st"]),
      [[..."st"]],
    );
    for (const routes of [1, 2, 3, 7, 8]) {
      const found: any = await solveRelaxation(createProblem(network, { routes }), { solver });
      expect(found.lowerBound).toBeCloseTo(8 - routes, 9);
    }
  });

  test.each([9, 15])("costs spread over %i orders of magnitude are solved", async (orders) => {
    for (const seed of range(60)) {
      const { random } = dice(seed);
      const problem = createProblem(randomNetwork(seed, 20, 50, 12), { routes: 1 + (seed % 3) });
      const power = () => (seed % 2 ? random() * orders : orders * Math.round(random() ** 0.5));
      const cost = problem.cost.map((price) => price * 10 ** power());
      const found: any = await solveRelaxation({ ...problem, cost }, { solver });
      expect([found.status, found.detail], `seed ${seed}`).toEqual(["optimal", undefined]);
      expectNear(volumeOf(cost, found.lengths), found.lowerBound, 1e-6, `seed ${seed}`);
      expectFeasible(problem, found.lengths);
    }
  });
});

const medium = createProblem(randomNetwork(5, 40, 100, 25), { routes: 2 });

test("every round has feasible lengths, and a certificate for its bound", async () => {
  const rounds: any[] = [];
  const onRound = (round: any) => rounds.push({ reported: round.lowerBound, ...round.state() });
  const found: any = await solveRelaxation(medium, { solver: highs, onRound });
  expect(rounds.length).toBeGreaterThan(3);
  for (const { reported, lowerBound, bundles, lengths } of rounds) {
    const load = new Float64Array(medium.cost.length);
    let proved = 0;
    for (const { paths, weight } of bundles) {
      proved += weight * (paths.length - 1);
      for (const edge of paths.flat()) load[edge] += weight;
    }
    for (const [edge, cost] of medium.cost.entries()) proved -= Math.max(0, load[edge] - cost);
    expectNear(lowerBound, proved, 1e-12);
    expect(lowerBound).toBeGreaterThan(reported * (1 - 1e-12));
    expect(lowerBound).toBeLessThan(found.lowerBound * (1 + 1e-9));
    expectFeasible(medium, lengths);
  }
});

test("an abort returns feasible lengths and the bound so far", async () => {
  const controller = new AbortController();
  const onRound = ({ rounds }: any) => rounds === 2 && controller.abort();
  const found: any = await solveRelaxation(medium, {
    solver: highs,
    signal: controller.signal,
    onRound,
  });
  expect([found.status, found.rounds]).toEqual(["stopped", 2]);
  expect(found.lowerBound).toBeGreaterThan(0);
  expectFeasible(medium, found.lengths);
});

test.each<[string, (outcome: any) => any]>([
  ["an infeasible point", (good) => ({ ...good, primal: good.primal.map(() => 0) })],
  ["a dear point", (good) => ({ ...good, primal: good.primal.map(() => 1) })],
  ["inflated duals", (good) => ({ ...good, rowDuals: good.rowDuals.map((w: number) => 3 * w) })],
  ["infeasible", () => ({ status: "infeasible" })],
])("a solver that answers with %s is caught", async (_, distort) => {
  const solver: LpSolver = { name: "liar", solve: (problem) => distort(highs.solve(problem)) };
  const honest: any = await solveRelaxation(medium, { solver: highs });
  const found: any = await solveRelaxation(medium, { solver });
  expect(found.status).toBe("failed");
  expect(found.lowerBound).toBeLessThan(honest.lowerBound);
  expectFeasible(medium, found.lengths);
});
