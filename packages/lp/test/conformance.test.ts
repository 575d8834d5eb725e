import type { LpModel, LpProblem, LpSolver } from "@multiroute/lp";
import { checkSolver } from "@multiroute/lp/conformance";
import { describe, expect, test } from "vitest";
import { glpk, highs } from "#test/solvers";
import { coldModel } from "../src/cold-model";

const names = (findings: readonly { name: string }[]) => findings.map(({ name }) => name);
const complete = await checkSolver(highs);

test("HiGHS passes every check", () => {
  expect(complete).toMatchObject({ conforms: true, failed: [], skipped: [] });
});

test("GLPK passes, and the report lists the checks of models as skipped", async () => {
  const report = await checkSolver(glpk);
  expect(report).toMatchObject({ conforms: true, failed: [] });
  expect(names(report.skipped)).toEqual(complete.passed.filter((n) => n.startsWith("model:")));
  expect(report.summary).toContain("skipped  model: adding rows: the solver has no `open`");
});

test("a solver that ignores time limits conforms, and the report says so", async () => {
  const report = await checkSolver({ name: "patient", solve: async (lp) => glpk.solve(lp) });
  expect(report.conforms).toBe(true);
  expect(report.summary).toMatch(/skipped {2}a short time limit: .* ignoring `timeLimit`/);
});

test("a check that the caller leaves out is listed, and a misspelt one is refused", async () => {
  const report = await checkSolver(highs, { skip: ["unbounded"] });
  expect(names(report.skipped)).toEqual(["unbounded"]);
  expect(report.passed).not.toContain("unbounded");
  await expect(checkSolver(highs, { skip: ["unbound"] })).rejects.toThrow(/no check "unbound"/);
});

test.each([undefined, {}, () => highs, Promise.resolve(highs), { ...glpk, open: true }])(
  "what is no solver is refused (case %#)",
  (solver) => expect(checkSolver(solver as any)).rejects.toThrow(/no solver|no function/),
);

// Each wrong solver is a right one with a single mistake.
const solving = (solve: (lp: LpProblem, limits: any) => any): LpSolver => ({ name: "x", solve });
const misreading = (change: (lp: LpProblem) => any) =>
  solving((lp, limits) => highs.solve({ ...lp, ...change(lp) }, limits));
const misreadingRows = (change: (row: any) => any) =>
  misreading(({ rows }) => ({ rows: rows.map((row) => ({ ...row, ...change(row) })) }));
const misreporting = (status: string, change: (outcome: any) => any) =>
  solving((lp, limits) => {
    const outcome = highs.solve(lp, limits) as any;
    return outcome.status === status ? { ...outcome, ...change(outcome) } : outcome;
  });
const duals = (change: (duals: Float64Array) => any) =>
  misreporting("optimal", ({ rowDuals }) => ({ rowDuals: change(rowDuals) }));
const refusing = (when: (lp: LpProblem) => boolean) =>
  solving((lp, limits) => {
    if (when(lp)) throw new Error("cannot do that");
    return highs.solve(lp, limits);
  });
const modelling = (change: (model: LpModel) => Partial<LpModel>): LpSolver => ({
  ...highs,
  open(lp) {
    const model = coldModel(highs, lp);
    return { ...model, ...change(model) };
  },
});
const sixDigits = (value: number) => Number(value.toPrecision(6));

const buffer = new Float64Array(1000);
let latest: LpProblem;
let sharedModel: LpModel;

const WRONG: Record<string, [solver: LpSolver, check: string, reason: RegExp]> = {
  "negates duals": [duals((y) => y.map((v) => -v)), "rows with a lower bound", /wrong sign/],
  "drops the duals' signs": [duals((y) => y.map(Math.abs)), "rows with an upper bound", /sign/],
  "gives duals of 0": [duals((y) => y.fill(0)), "equations", /prove only/],
  "reverses duals": [duals((y) => y.reverse()), "covering problems", /prove only/],
  "omits duals": [duals(() => undefined), "no costs", /rowDuals is no array/],
  "omits slack rows": [duals((y) => y.filter(Boolean)), "free and empty rows", /1 entries/],
  "gives duals as text": [duals((y) => Array.from(y, String)), "equations", /is the string/],
  "gives NaN for 0": [duals((y) => y.map((v) => v || Number.NaN)), "repeated rows", /NaN/],
  "rounds duals": [duals((y) => y.map(sixDigits)), "all digits", /prove only/],
  "rounds the point": [
    misreporting("optimal", ({ primal }) => ({ primal: primal.map(sixDigits) })),
    "all digits",
    /outside its bounds|the point costs/,
  ],
  "negates the objective": [
    misreporting("optimal", ({ objective }) => ({ objective: -objective })),
    "equations",
    /the objective is -/,
  ],
  maximises: [misreading(({ cost }) => ({ cost: cost.map((c) => -c) })), "no rows", /costs/],
  "ignores small costs": [
    misreading(({ cost }) => ({
      cost: cost.map((c) => (Math.abs(c) < 1e-4 * Math.max(...cost) ? 0 : c)),
    })),
    "costs of many sizes",
    /costs/,
  ],
  "ignores columns' upper bounds": [
    misreading(({ upper }) => ({ upper: upper.map(() => Infinity) })),
    "column bounds",
    /"unbounded", not "optimal"/,
  ],
  "takes free columns as 0 or more": [
    misreading(({ lower }) => ({ lower: lower.map((b) => (b === -Infinity ? 0 : b)) })),
    "free columns",
    /prove only/,
  ],
  "keeps one side of a range": [
    misreadingRows((row) => (row.lower > -Infinity ? { upper: Infinity } : {})),
    "rows with two bounds",
    /unbounded/,
  ],
  "sorts columns without their values": [
    misreadingRows((row) => ({ columns: row.columns.toSorted((a: any, b: any) => a - b) })),
    "columns in any order",
    /row 0 is 2, outside/,
  ],
  "loses the later rows": [
    misreading(({ rows }) => ({
      rows: rows.map((row, at) => (at < 10 ? row : { ...row, lower: -Infinity, upper: Infinity })),
    })),
    "mixed problems",
    /outside its bounds|unbounded/,
  ],
  "needs a row": [refusing(({ rows }) => rows.length === 0), "no rows", /threw .*cannot do/],
  "needs each column in a row": [
    refusing(({ cost, rows }) => new Set(rows.flatMap((r: any) => r.columns)).size < cost.length),
    "columns in no row",
    /threw/,
  ],
  "returns nothing": [solving(() => undefined), "equations", /status is undefined/],
  "calls unbounded infeasible": [
    misreporting("unbounded", () => ({ status: "infeasible" })),
    "unbounded",
    /"infeasible", not "unbounded"/,
  ],
  "fails on infeasible": [
    misreporting("infeasible", () => ({ status: "failed", detail: "code 8" })),
    "infeasible",
    /code 8/,
  ],
  "calls a stop infeasible": [
    misreporting("stopped", () => ({ status: "infeasible" })),
    "a short time limit",
    /not "stopped"/,
  ],
  "calls a stop optimal": [
    solving((lp, limits) =>
      limits?.timeLimit < 1
        ? { status: "optimal", objective: 0, primal: lp.lower, rowDuals: lp.rows.map(() => 0) }
        : highs.solve(lp),
    ),
    "a short time limit",
    /outside its bounds/,
  ],
  "overflows a timer": [
    solving((lp, limits) =>
      limits?.timeLimit > 2 ** 31 ? { status: "stopped", limit: "time" } : highs.solve(lp, limits),
    ),
    "no time limit, or a long one",
    /timeLimit of 10000000000/,
  ],
  "writes into the problem": [
    solving((lp, limits) => {
      const outcome = highs.solve(lp, limits);
      lp.cost.fill(0);
      return outcome;
    }),
    "the problem is left unchanged",
    /work on a copy/,
  ],
  "reuses a buffer": [
    duals((y) => {
      buffer.set(y);
      return buffer.subarray(0, y.length);
    }),
    "solves at the same time",
    /several solves/,
  ],
  "shares a scratch file": [
    solving(async (lp, limits) => {
      latest = lp;
      await Promise.resolve();
      return highs.solve(latest, limits);
    }),
    "solves at the same time",
    /several solves/,
  ],
  "opens later": [
    { ...highs, open: (async (lp: LpProblem) => coldModel(highs, lp)) as any },
    "model: solving twice",
    /not a promise/,
  ],
  "adds only one row": [
    modelling((model) => ({ addRows: (rows) => model.addRows(rows.slice(0, 1)) })),
    "model: adding rows",
    /after adding rows 0 to 9/,
  ],
  "deletes rows one by one from the front": [
    modelling((model) => ({
      deleteRows(positions) {
        for (const position of positions) model.deleteRows([position]);
      },
    })),
    "model: deleting rows",
    /after deleting/,
  ],
  "ignores new bounds": [
    modelling(() => ({ setBounds() {} })),
    "model: changing bounds",
    /after setting bounds to 1 and 1/,
  ],
  "stays infeasible": [sticking("infeasible"), "model: infeasible and back", /after undoing/],
  "stays stopped": [sticking("stopped"), "model: a short time limit", /after a stop/],
  "has one model for all": [
    modelling((model) => {
      sharedModel = model;
      return { solve: (limits) => sharedModel.solve(limits) };
    }),
    "model: two at once",
    /two models open/,
  ],
};

function sticking(status: string) {
  return modelling((model) => {
    let last: any;
    return { solve: (limits) => (last?.status === status ? last : (last = model.solve(limits))) };
  });
}

describe("wrong solvers", () => {
  test.each(Object.entries(WRONG))("one that %s fails", async (_, [solver, name, reason]) => {
    const report = await checkSolver(solver, { skip: complete.passed.filter((n) => n !== name) });
    expect(report.failed).toEqual([{ name, reason: expect.stringMatching(reason) }]);
    expect(report.conforms).toBe(false);
    expect(report.summary).toContain(`failed   ${name}: `);
  });

  test("between them, they fail every check", () => {
    const failed = new Set(Object.values(WRONG).map(([, check]) => check));
    expect([...failed].sort()).toEqual(complete.passed.toSorted());
  });

  test("without its mistake, the model that they are built on passes", async () => {
    expect((await checkSolver(modelling(() => ({})))).failed).toEqual([]);
  });
});
