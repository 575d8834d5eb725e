// A server keeps one solver for its whole life, and gives it several jobs at once.
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { cutBound, minimumCut } from "@multiroute/cut";
import { dualityReport, maximumFlow } from "@multiroute/flow";
import type { Network } from "@multiroute/graph";
import { type LpSolver, openLp, solveLp } from "@multiroute/lp";
import { createGlpkSolver } from "@multiroute/lp-glpk";
import { createHighsSolver } from "@multiroute/lp-highs";
import { sparsestCut } from "@multiroute/sparsest";
import { verifyResult } from "@multiroute/verify";
import { describe, expect, test, vi } from "vitest";
import { networkOf, randomNetwork, range } from "#test/instances";

setFlagsFromString("--expose-gc");
const collect = runInNewContext("gc");

const BLOCK_WORDS = 64;

/** A solver, and how much of its WebAssembly heap it has written to. */
async function load(create: () => Promise<LpSolver>) {
  const { Instance } = WebAssembly;
  let made: WebAssembly.Instance | undefined;
  const later = vi.spyOn(WebAssembly, "instantiate");
  const now = vi.spyOn(WebAssembly, "Instance").mockImplementation(function construct(...args) {
    return (made = new Instance(...args));
  });
  const solver = await create();
  const { exports } = made ?? (await later.mock.results[0].value).instance;
  for (const spy of [later, now]) spy.mockRestore();
  const memory: any = Object.values(exports).find((item) => item instanceof WebAssembly.Memory);

  // The heap's size would hide a leak until megabytes of spare room were used up.
  function wasmBytes() {
    const words = new Int32Array(memory.buffer);
    const blocks = new Uint8Array(words.length / BLOCK_WORDS);
    for (let at = 0; at < words.length; at++) {
      if (words[at] !== 0) blocks[Math.floor(at / BLOCK_WORDS)] = 1;
    }
    return 4 * BLOCK_WORDS * blocks.reduce((sum, used) => sum + used, 0);
  }
  return { solver, wasmBytes };
}

function scriptBytes() {
  collect();
  collect();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

/** The same solver, with `after` applied to each outcome. It counts the models that are open. */
function watched(solver: LpSolver, after: (outcome: any) => any, open = { count: 0 }): LpSolver {
  const solve = async (problem: any, limits: any) => after(await solver.solve(problem, limits));
  if (!solver.open) return { name: solver.name, solve };
  return {
    name: solver.name,
    solve,
    open(problem) {
      const model = solver.open?.(problem) as any;
      open.count++;
      return {
        addRows: (rows) => model.addRows(rows),
        deleteRows: (positions) => model.deleteRows(positions),
        setBounds: (bounds) => model.setBounds(bounds),
        solve: async (limits) => after(await model.solve(limits)),
        dispose() {
          open.count--;
          model.dispose();
        },
      };
    },
  };
}

const JOBS: ((network: Network, options: any) => Promise<any>)[] = [
  cutBound,
  minimumCut,
  maximumFlow,
  (network, options) => minimumCut(network, { ...options, method: "rounding" }),
  (network, options) => maximumFlow(network, { ...options, concurrent: true }),
  sparsestCut,
  dualityReport,
];

function raise(): never {
  throw new RangeError("planned");
}

const lifelong = new AbortController();
const FATES: Record<string, (solver: LpSolver) => object> = {
  plain: () => ({}),
  "with a signal that outlives it": () => ({ signal: lifelong.signal }),
  "out of time": () => ({ timeLimit: 0 }),
  "with a solver that throws": (solver) => ({ solver: watched(solver, raise) }),
  "with a callback that throws": () => ({ onProgress: raise }),
  "aborted midway"(solver) {
    const controller = new AbortController();
    const abort = (outcome: any) => {
      controller.abort();
      return outcome;
    };
    return { signal: controller.signal, solver: watched(solver, abort) };
  },
};

const NAMES = ["a", "b", "c", "d"];
const ENDS = NAMES.flatMap((one, at) => NAMES.slice(at + 1).map((other) => [one, other]));
const smallNetwork = (turn: number) =>
  networkOf(
    ENDS.map((ends, edge) => [...ends, 1 + ((turn * (edge + 1)) % 11)]),
    ENDS.slice(1, 4),
  );

/** An LP that is optimal, infeasible or unbounded, by turns. */
const rawLp = (turn: number) => ({
  cost: Float64Array.of(turn % 3 === 2 ? -1 : 1, 1),
  lower: Float64Array.of(0, 0),
  upper: Float64Array.of(turn % 3 === 1 ? 1 : Infinity, 1),
  rows: [{ columns: [0, 1], values: [1, 1], lower: 3, upper: Infinity }],
});

const WARM_UP = 1000;
const SOLVES = 5000;
/** Bytes for each solve after the warm-up. The compiler's own data still settles in the script heap. */
const ALLOWED = { wasm: 4, script: 500 };

describe.each([
  ["HiGHS", createHighsSolver],
  ["GLPK", createGlpkSolver],
])("%s", (_, create) => {
  test("5,000 solves, failures and aborts among them, leave memory flat", async () => {
    const { solver: bare, wasmBytes } = await load(create);
    const open = { count: 0 };
    const solver = watched(bare, (outcome) => outcome, open);
    const fates = Object.values(FATES);
    const endings: Record<string, number> = {};
    let before = { wasm: 0, script: 0 };
    for (let turn = 0; turn < SOLVES; turn++) {
      if (turn === WARM_UP) before = { wasm: wasmBytes(), script: scriptBytes() };
      const options = { solver, ...fates[turn % fates.length](solver) };
      const ending = await JOBS[turn % JOBS.length](smallNetwork(turn), options).then(
        () => ((options as any).signal?.aborted ? "aborted" : "answered"),
        (error) => error.name,
      );
      const { status } = await solveLp(solver, rawLp(turn));
      for (const key of [ending, status]) endings[key] = (endings[key] ?? 0) + 1;
    }
    const growth = { wasm: wasmBytes() - before.wasm, script: scriptBytes() - before.script };
    const wanted = "RangeError SolverError aborted answered infeasible optimal unbounded";
    expect(Object.keys(endings).sort().join(" ")).toBe(wanted);
    expect(Math.min(...Object.values(endings))).toBeGreaterThan(SOLVES / 10);
    expect(open.count).toBe(0);
    expect(growth.wasm).toBeLessThan(ALLOWED.wasm * (SOLVES - WARM_UP));
    expect(growth.script).toBeLessThan(ALLOWED.script * (SOLVES - WARM_UP));
  });

  test("solves that take turns on one solver give what each gives alone", async () => {
    const bare = await create();
    const turns: number[] = [];
    const run = (job: number, options = (_: LpSolver): object => ({})) => {
      const solver = watched(bare, async (outcome) => {
        turns.push(job);
        await new Promise(setImmediate);
        return outcome;
      });
      // Each network is shared by several jobs.
      const network = networks[job % networks.length];
      const settings = { solver, skipUnprotected: true, routes: 2 + (job % 2) };
      return JOBS[job % JOBS.length](network, { ...settings, ...options(solver) });
    };
    const networks = range(3).map((seed) => randomNetwork(seed, 12, 30, 6));
    const jobs = range(2 * JOBS.length);
    const alone = [];
    for (const job of jobs) alone.push(await run(job));

    turns.length = 0;
    const troubled = Object.values(FATES).map((fate, job) => run(job, fate).catch(() => null));
    const together = await Promise.all(jobs.map((job) => run(job)));
    await Promise.all(troubled);

    expect(turns.filter((job, at) => job !== turns[at - 1]).length).toBeGreaterThan(
      3 * jobs.length,
    );
    const timeless = (result: object) =>
      JSON.stringify(result, (key, value) => (key === "seconds" ? 0 : value));
    expect(together.map(timeless)).toEqual(alone.map(timeless));
    for (const job of jobs) {
      expect(verifyResult(networks[job % networks.length], together[job]).faults).toEqual([]);
    }
  });
});

test("the measure of the WebAssembly heap notices models that are not disposed of", async () => {
  const { solver, wasmBytes } = await load(createHighsSolver);
  await solveLp(solver, rawLp(0));
  const before = wasmBytes();
  for (const turn of range(10)) await openLp(solver, rawLp(turn)).solve();
  expect(wasmBytes() - before).toBeGreaterThan(ALLOWED.wasm * (SOLVES - WARM_UP));
});
