import { type LpProblem, type LpSolver, openLp, solveLp } from "@multiroute/lp";
import { describe, expect, test } from "vitest";
import { dice, range } from "#test/instances";
import { expectNear } from "#test/numbers";
import { glpk, highs, solvers } from "#test/solvers";

const row = (values: number[], lower: number, upper = Infinity) => ({
  columns: range(values.length),
  values,
  lower,
  upper,
});

const lp = (cost: number[], rows: any[], lower = 0, upper = Infinity): LpProblem => ({
  cost: Float64Array.from(cost),
  lower: new Float64Array(cost.length).fill(lower),
  upper: new Float64Array(cost.length).fill(upper),
  rows,
});

function covering(seed: number, size: number) {
  const { random, between } = dice(seed);
  const values = () => range(size).map(() => (random() < 0.4 ? 0.5 + random() : 0));
  const rows = range(size).map(() => row(values().with(between(0, size - 1), 1), between(1, 5)));
  return lp(
    range(size).map(() => 1 + 9 * random()),
    rows,
  );
}

async function optimum(outcome: any) {
  expect(await outcome).toMatchObject({ status: "optimal" });
  return outcome;
}

describe.each(solvers)("$name", (solver) => {
  test("duals are the objective's slopes in the row bounds", async () => {
    const rows = [row([1, 1], 4), row([1, 0], -Infinity, 3), row([0, 1], -5, 9)];
    const { objective, primal, rowDuals } = await optimum(solveLp(solver, lp([2, 5], rows)));
    expect([objective, ...primal]).toEqual([11, 3, 1]);
    expect([...rowDuals].map((dual) => dual + 0)).toEqual([5, -3, 0]);
  });

  test("free and fixed columns, equations and empty rows", async () => {
    const problem = lp([1, 1], [row([1, -1], -7, -7), row([], -1, 1)], -Infinity);
    problem.lower[1] = problem.upper[1] = 2;
    expect((await optimum(solveLp(solver, problem))).objective).toBe(-3);
  });

  test.each([
    ["infeasible", lp([1], [row([1], 2)], 0, 1)],
    ["infeasible", lp([1], [row([0], 1)])],
    ["infeasible", lp([], [row([], 1)])],
    ["unbounded", lp([-1, 0], [row([1, -1], 0)])],
    ["unbounded", lp([-1], [])],
    ["optimal", lp([], [])],
    ["optimal", lp([1, -1], [], 0, 1)],
  ])("tells %s apart (case %#)", async (status, problem) => {
    expect(await solveLp(solver, problem)).toMatchObject({ status });
  });

  test("a repeated column in a row is added up", async () => {
    const repeated = { columns: [0, 1, 0], values: [1, 1, 3], lower: 8, upper: Infinity };
    expect((await optimum(solveLp(solver, lp([1, 1], [repeated])))).objective).toBe(2);
  });

  test.each([1e-12, 1e-9, 1e9, 1e20])("costs, rows or bounds times %s", async (scale) => {
    const base = covering(1, 25);
    const { objective, rowDuals } = await optimum(solveLp(highs, base));
    const tight = rowDuals.findIndex((dual: number) => dual > 0);
    const times = (factor: number, bound: number) =>
      base.rows.map((r) =>
        row(
          Array.from(r.values, (v) => v * factor),
          r.lower * bound,
        ),
      );
    const cases: [LpProblem, number, number][] = [
      [{ ...base, cost: base.cost.map((cost) => cost * scale) }, scale, scale],
      [{ ...base, rows: times(scale, scale) }, 1, 1 / scale],
      [{ ...base, rows: times(scale, 1) }, 1 / scale, 1 / scale],
      [{ ...base, rows: times(1, scale) }, scale, 1],
    ];
    for (const [problem, objectiveScale, dualScale] of cases) {
      const scaled = await optimum(solveLp(solver, problem));
      expectNear(scaled.objective, objective * objectiveScale, 1e-9);
      expectNear(scaled.rowDuals[tight], rowDuals[tight] * dualScale, 1e-7);
    }
  });

  test("a changed model answers as a fresh one does", async () => {
    const full = covering(2, 20);
    let rows = full.rows.slice(0, 5);
    const session = openLp(solver, { ...full, rows });
    for (const step of range(5)) {
      const added = full.rows.slice(5 + 3 * step, 8 + 3 * step);
      session.addRows(added);
      session.deleteRows([1, 3]);
      session.setBounds([{ column: step, lower: 0.25, upper: 7 }]);
      rows = [...rows, ...added].filter((_, position) => position !== 1 && position !== 3);
      [full.lower[step], full.upper[step]] = [0.25, 7];
      const fresh = await optimum(solveLp(solver === highs ? glpk : highs, { ...full, rows }));
      const warm = await optimum(session.solve());
      expectNear(warm.objective, fresh.objective, 1e-9);
      expect(warm.rowDuals).toHaveLength(rows.length);
    }
    session.dispose();
    expect(await session.solve()).toMatchObject({ status: "failed" });
  });

  test("a time limit stops a long solve, and the next solve gets its own time", async () => {
    const session = openLp(solver, covering(3, 400));
    expect(await session.solve({ timeLimit: 0 })).toEqual({ status: "stopped", limit: "time" });
    expect(await session.solve({ timeLimit: 1e-3 })).toEqual({ status: "stopped", limit: "time" });
    await optimum(session.solve({ timeLimit: 100.5 }));
    session.dispose();
  });
});

test.each([
  [lp([Number.NaN], []), /column 0 costs NaN/],
  [lp([1], [], 2, 1), /column 0 has the bounds 2 and 1/],
  [lp([1], [row([1, 1], 0)]), /row 0 has 1 in column 1/],
  [lp([1], [row([Infinity], 0)]), /row 0 has Infinity/],
  [lp([1], [row([1], Number.NaN)]), /row 0 has the bounds NaN/],
])("a malformed problem never reaches the solver (case %#)", (problem, message) => {
  expect(() => openLp(highs, problem)).toThrow(message);
});

test("positions must rise", () => {
  const session = openLp(glpk, covering(4, 5));
  expect(() => session.deleteRows([2, 1])).toThrow(RangeError);
  expect(() => session.deleteRows([5])).toThrow(RangeError);
  expect(() => session.setBounds([{ column: 9, lower: 0, upper: 1 }])).toThrow(RangeError);
});

const one = Float64Array.of(1);
test.each([
  [() => Promise.reject(new Error("out of memory")), /out of memory/],
  [() => undefined, /no known status/],
  [() => ({ status: "optimal", objective: 1, primal: one }), /one dual for each row/],
  [() => ({ status: "optimal", objective: 1, primal: [], rowDuals: one }), /each column/],
  [() => ({ status: "optimal", objective: 1, primal: one, rowDuals: [Number.NaN] }), /not finite/],
])("a broken solver gives a failed outcome (case %#)", async (solve, detail) => {
  const outcome = await solveLp({ name: "broken", solve } as LpSolver, lp([1], [row([1], 1)]));
  expect(outcome).toEqual({ status: "failed", detail: expect.stringMatching(detail) });
});
