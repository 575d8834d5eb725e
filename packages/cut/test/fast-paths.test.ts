import { cutBound, minimumCut } from "@multiroute/cut";
import { createNetwork, createProblem } from "@multiroute/graph";
import { solveRelaxation } from "@multiroute/relaxation";
import { verifyResult } from "@multiroute/verify";
import { expect, test } from "vitest";
import { dice, range, tinyData } from "#test/instances";
import { expectNear } from "#test/numbers";
import { exhaustiveOptimum } from "#test/oracles";
import { highs } from "#test/solvers";

const noSolver = { name: "none", solve: () => ({ status: "failed" as const, detail: "called" }) };
const between = (sources: number[], targets: number[], flip: () => boolean) =>
  sources.flatMap((one) =>
    targets.map((other) =>
      flip() ? { source: other, target: one } : { source: one, target: other },
    ),
  );

async function expectNoSolverNeeded(network: any, routes: number, optimum: number, label: string) {
  const cut = await minimumCut(network, { routes, solver: noSolver });
  const bound = await cutBound(network, { routes, solver: noSolver });
  const lp: any = await solveRelaxation(createProblem(network, { routes }), { solver: highs });
  expectNear(cut.cost, optimum, 1e-12, label);
  expect(cut.status, label).toBe("optimal");
  expectNear(bound.relaxation, lp.lowerBound, 1e-8, label);
  for (const result of [cut, bound])
    expect(verifyResult(network, result).faults, label).toEqual([]);
  return cut;
}

test("one pair needs no solver, for any h", async () => {
  let branched = 0;
  for (const seed of range(800)) {
    const data = tinyData(seed, { maxEdges: 12, uncuttable: seed % 2 === 0 });
    const edges = data.edges.map((edge) => ({ ...edge, cost: edge.capacity ** (1 + (seed % 3)) }));
    const network = createNetwork({ ...data, edges, pairs: data.pairs.slice(0, 1) });
    const routes = 1 + (seed % 5);
    const optimum = exhaustiveOptimum(createProblem(network, { routes }));
    if (optimum === Infinity) continue;
    const cut = await expectNoSolverNeeded(network, routes, optimum, `seed ${seed}`);
    if (cut.boundProof === "branching") branched++;
  }
  expect(branched).toBeGreaterThan(0);
});

test("one pair of a larger graph agrees with branch and cut", async () => {
  let branched = 0;
  for (const seed of range(40)) {
    const { random, between: roll } = dice(seed);
    // Layers of falling width and rising cost, so that capping the costs changes the best cut.
    const edges = range(6).flatMap((layer) =>
      range(3 + 2 * layer).map(() => ({
        source: layer === 0 ? "s" : `${layer}-${roll(0, 1)}`,
        target: layer === 5 ? "t" : `${layer + 1}-${roll(0, 1)}`,
        capacity: (1 + 9 * random()) * 2 ** -layer,
      })),
    );
    const routes = 2 + (seed % 2);
    const pair = { source: "s", target: "t" };
    // A second pair that is free to cut changes nothing, but takes the general path.
    const twice = createNetwork({
      edges: [...edges, ...range(routes).map(() => ({ source: "u", target: "v", capacity: 0 }))],
      pairs: [pair, { source: "u", target: "v" }],
    });
    const { cost } = await minimumCut(twice, { routes, solver: highs });
    const cut = await expectNoSolverNeeded(
      createNetwork({ edges, pairs: [pair] }),
      routes,
      cost,
      `seed ${seed}`,
    );
    if (cut.boundProof === "branching") branched++;
  }
  expect(branched).toBeGreaterThan(5);
});

test("at h = 1, neither do two pairs or all pairs between two sets", async () => {
  for (const seed of range(500)) {
    const { shuffled, between: roll, random } = dice(seed);
    const data = tinyData(seed, { maxNodes: 7, uncuttable: seed % 3 === 0 });
    if (data.nodes.length < 4) continue;
    const nodes = shuffled(range(data.nodes.length));
    const flip = () => random() < 0.5;
    const split = roll(1, 3);
    const pairs =
      seed % 2
        ? between(nodes.slice(0, split), nodes.slice(split, split + roll(1, 3)), flip)
        : [0, 2].flatMap((at) => between([nodes[at]], [nodes[at + 1]], flip));
    const network = createNetwork({ ...data, pairs });
    const optimum = exhaustiveOptimum(createProblem(network, { routes: 1 }));
    if (optimum === Infinity) continue;
    const cut = await expectNoSolverNeeded(network, 1, optimum, `seed ${seed}`);
    expect(cut.boundProof, `seed ${seed}`).toBe("certificate");
  }
});

test("a flow of very many long paths gives a short certificate, and still the optimum", async () => {
  // Each of the unit links at the source starts a path of its own along the whole spine.
  const spine = range(1500).flatMap((node) => [
    { source: "s", target: node, capacity: 1 },
    { source: node, target: node + 1, capacity: 5000 },
  ]);
  const tail = range(1500).flatMap((step) =>
    range(2).map(() => ({ source: 1500 + step, target: 1501 + step, capacity: 5000 })),
  );
  const network = createNetwork({
    edges: [...spine, ...tail],
    pairs: [{ source: "s", target: 3000 }],
  });
  const cut = await minimumCut(network, { routes: 1, solver: noSolver });
  expect(cut).toMatchObject({
    status: "optimal",
    cost: 1500,
    boundProof: "branching",
    relaxation: null,
  });
  expect(cut.notes.join()).toMatch(/certificate would be too long/);
  expect(verifyResult(network, cut).faults).toEqual([]);
});
