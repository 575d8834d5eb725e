import { minimumCut } from "@multiroute/cut";
import { createNetwork, createProblem, InputError } from "@multiroute/graph";
import { SolverError } from "@multiroute/lp";
import { verifyResult } from "@multiroute/verify";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { dice, randomNetwork, range, tinyNetwork } from "#test/instances";
import { exhaustiveOptimum } from "#test/oracles";
import { highs } from "#test/solvers";

const hard = randomNetwork(1, 100, 300, 50);

function expectTrue(network: any, cut: any, optimum: number, label?: string) {
  expect(verifyResult(network, cut).faults, label).toEqual([]);
  expect(cut.lowerBound, label).toBeLessThanOrEqual(optimum * (1 + 1e-11));
  if (cut.status === "optimal") expect(cut.cost, label).toBeLessThanOrEqual(optimum * (1 + 1e-11));
}

/** A solver without warm starts that is honest for some solves, and then does `mischief`. */
function turning(
  honest: number,
  mischief: (outcome: any, random: () => number) => any,
  seed: number,
) {
  const { random } = dice(seed);
  const solver = {
    name: "fickle",
    turned: false,
    solves: 0,
    async solve(problem: any) {
      const outcome = await highs.solve(problem);
      if (solver.solves++ < honest) return outcome;
      solver.turned = true;
      return mischief(outcome, random);
    },
  };
  return solver;
}

const mischiefs: Record<string, (outcome: any, random: () => number) => any> = {
  "inflates its objective and duals": (outcome) => ({
    ...outcome,
    objective: 10 * outcome.objective,
    rowDuals: outcome.rowDuals.map((dual: number) => 1e15 * dual),
  }),
  "invents duals": (outcome, random) => ({
    ...outcome,
    rowDuals: outcome.rowDuals.map(() => 20 * random() - 5),
  }),
  "invents whole points": (outcome, random) => ({
    ...outcome,
    primal: outcome.primal.map(() => Math.round(3 * random()) - 1),
  }),
  "calls everything infeasible": () => ({ status: "infeasible" }),
  "times out": () => ({ status: "stopped", limit: "time" }),
  throws: () => {
    throw new Error("out of memory");
  },
};

describe.each(Object.entries(mischiefs))("with a solver that %s midway", (_, mischief) => {
  test("the cut stays valid and the bound stays true", async () => {
    let turned = 0;
    for (const seed of range(120)) {
      const network = tinyNetwork(seed, { maxNodes: 7, maxEdges: 12 });
      const routes = 2 + (seed % 2);
      const solver = turning(1 + (seed % 4), mischief, seed);
      const cut = await minimumCut(network, { routes, solver });
      if (!solver.turned) continue;
      turned++;
      expectTrue(
        network,
        cut,
        exhaustiveOptimum(createProblem(network, { routes })),
        `seed ${seed}`,
      );
      if (cut.status !== "optimal")
        expect(cut.notes.join()).toMatch(/fickle failed|Stopped before/);
    }
    expect(turned).toBeGreaterThan(10);
  });
});

test("a solver that never works is an error", async () => {
  await expect(minimumCut(hard, { solver: turning(0, mischiefs.throws, 1) })).rejects.toThrow(
    SolverError,
  );
});

test("an abort at any report gives a valid cut, no worse than the last one reported", async () => {
  const network = randomNetwork(3, 24, 56, 14);
  const options = { routes: 3, solver: highs };
  const phases = new Set<string>();
  const { cost: optimum } = await minimumCut(network, options);
  for (const reports of [1, 2, 4, 8, 16, 24, 32]) {
    const controller = new AbortController();
    const seen: any[] = [];
    const cut = await minimumCut(network, {
      ...options,
      signal: controller.signal,
      onProgress: (progress) => seen.push(progress) >= reports && controller.abort(),
    });
    expectTrue(network, cut, optimum);
    expect(seen.at(-1).cost).toBeCloseTo(cut.cost, 9);
    seen.slice(1).forEach((progress, at) => {
      expect(progress.cost).toBeLessThanOrEqual(seen[at].cost);
      expect(progress.lowerBound).toBeGreaterThanOrEqual(seen[at].lowerBound - 1e-9);
    });
    phases.add(seen[Math.min(reports, seen.length) - 1].phase);
  }
  expect([...phases]).toEqual(expect.arrayContaining(["relaxation", "search"]));
});

test("an abort from the event loop ends a run that has no limit", async () => {
  const cut = await minimumCut(hard, {
    routes: 3,
    solver: highs,
    signal: AbortSignal.timeout(300),
  });
  expect(cut.status).toBe("feasible");
  expect(verifyResult(hard, cut).faults).toEqual([]);
});

test("no time at all still gives a valid cut, also around uncuttable edges", async () => {
  for (const seed of range(200)) {
    const network = tinyNetwork(seed, { uncuttable: true, mixedRoutes: 4 });
    const optimum = exhaustiveOptimum(createProblem(network));
    if (optimum === Infinity) continue;
    expectTrue(
      network,
      await minimumCut(network, { solver: highs, timeLimit: 0 }),
      optimum,
      `seed ${seed}`,
    );
  }
});

test("a rounding that time cuts short gives a valid cut, and says that it is not the paper's", async () => {
  let now = 0;
  const clock = vi.spyOn(performance, "now").mockImplementation(() => (now += 300));
  onTestFinished(() => clock.mockRestore());
  const cut = await minimumCut(hard, { solver: highs, method: "rounding", timeLimit: 1 });
  expect(cut.guarantee).toBeNull();
  expect(cut.notes.join()).toMatch(/not the paper's cut/);
  expect(verifyResult(hard, cut).faults).toEqual([]);
});

test("a gap ends the run early, with the paper's guarantee up to three routes", async () => {
  const network = randomNetwork(2, 50, 150, 25);
  for (const [routes, guarantee] of [
    [2, "O(log^2 k)"],
    [3, "O(log^4 k)"],
    [4, null],
  ] as const) {
    const cut = await minimumCut(network, { routes, solver: highs, gap: 0.4 });
    expect(cut).toMatchObject({ status: "feasible", guarantee });
    expect(cut.gap).toBeLessThanOrEqual(0.4);
  }
});

test.each([{ gap: -1 }, { gap: Number.NaN }, { seed: 0.5 }, { timeLimit: -1 }, { method: "x" }])(
  "%j is refused",
  async (bad) => {
    const network = createNetwork({
      edges: [{ source: 1, target: 2 }],
      pairs: [{ source: 1, target: 2 }],
    });
    await expect(minimumCut(network, { solver: highs, ...(bad as any) })).rejects.toThrow(
      InputError,
    );
  },
);
