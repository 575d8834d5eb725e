import { spawnSync } from "node:child_process";
import { copyFileSync, mkdirSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { checkSolver } from "@multiroute/lp/conformance";
import { describe, expect, test } from "vitest";
import { program, sandbox } from "#test/cli";
import { expectNear } from "#test/numbers";
import { hasShared, referenceRows, sharedPath } from "#test/shared";
import createClpSolver from "../../../examples/clp-solver.mjs";

const fromRoot = (path: string) => new URL(`../../../${path}`, import.meta.url);
const backbone = fileURLToPath(fromRoot("examples/backbone.json"));
const { run, json, write, path } = sandbox();
copyFileSync(fromRoot("examples/clp-solver.mjs"), path("clp.mjs"));
write("package.json", { type: "module" });

const bound = (solver: string) => ["cut", backbone, "--method", "bound", "--solver", solver];

function install(name: string, manifest: object, source: string) {
  mkdirSync(path(`node_modules/${name}`), { recursive: true });
  write(`node_modules/${name}/package.json`, { name, type: "module", ...manifest });
  write(`node_modules/${name}/main.js`, source);
  return name;
}

describe("loading", () => {
  const glpk = JSON.stringify(fromRoot("packages/lp-glpk/dist/index.js").href);
  const factory = `async () => (await import(${glpk})).createGlpkSolver()`;
  const wanted = json(bound("highs")).relaxation;

  test.each([
    `./${write("object.js", `export default await (${factory})();`)}`,
    write("a factory #1.mjs", `export default ${factory};`),
    path(write("common.cjs", `module.exports = ${factory};`)),
    write("compiled.cjs", `exports.__esModule = true; exports.default = ${factory};`),
    install("@some/solver", { exports: { import: "./main.js" } }, `export default ${factory};`),
  ])("a plug-in gives the bundled solver's optimum (case %#)", (solver) => {
    expectNear(json(bound(solver)).relaxation, wanted);
  });

  test.each([
    ["./absent.js", /there is no file .*absent\.js; correct the path/],
    ["cplex", /no such solver, .*; use highs, glpk, or/],
    ["HiGHS", /; use highs\.$/m],
    ["./node_modules", /this is a folder/],
    [install("unbuilt", { exports: "./dist/main.js" }, ""), /the package has no module/],
    [write("notes.txt", ""), /give a \.js, \.mjs or \.cjs module/],
    [write("syntax.js", "export default {"), /failed to load \(Unexpected end.*see the line/],
    [write("needs.js", 'import "./gone.js";'), /failed to load \(Cannot find module .*gone\.js/],
    [write("named.js", "export const solver = {};"), /no default export, only solver;/],
    [write("null.js", "export default null;"), /its default export .* is no object/],
    [write("idle.js", 'export default () => ({ name: "x" });'), /returns .* no function `solve`/],
    [write("nameless.js", "export default { solve() {} };"), /`name`/],
    [write("open.js", 'export default { name: "x", solve() {}, open: 1 };'), /`open`/],
    [write("throws.js", 'export default () => { throw "no licence"; };'), /start: no licence/],
  ])("%s is refused in one line", (solver, message) => {
    const { status, stdout, stderr } = run(bound(solver));
    expect([status, stdout]).toEqual([2, ""]);
    expect(stderr).toMatch(/^error: --solver .*\n$/);
    expect(stderr).toMatch(message);
  });

  test.each([
    ['{ throw new Error("out of memory"); }', /out of memory/],
    ['({ status: "infeasible" })', /called a solvable LP infeasible/],
    [
      '({ status: "optimal", objective: 0, primal: lp.lower, rowDuals: lp.rows.map(() => 0) })',
      /violates a row/,
    ],
  ])("a plug-in's wrong answer is a failure, and no result (case %#)", (body, message) => {
    const solver = write("wrong.js", `export default { name: "wrong", solve: (lp) => ${body} };`);
    const { status, stdout, stderr } = run(bound(solver));
    expect([status, stdout]).toEqual([3, ""]);
    expect(stderr).toMatch(message);
  });
});

test("without its program, the Clp plug-in says what to install", () => {
  const { status, stderr } = spawnSync(process.execPath, [program, ...bound(path("clp.mjs"))], {
    env: { ...process.env, CLP_PATH: path("absent") },
    encoding: "utf8",
  });
  expect([status, stderr]).toEqual([2, expect.stringContaining("coinor-clp")]);
});

// With CI set, a missing program makes these fail.
const hasClp = !spawnSync(process.env.CLP_PATH ?? "clp", ["-quit"]).error;
describe.skipIf(!hasClp && !process.env.CI)("the native Clp plug-in", () => {
  test("passes the conformance suite", async () => {
    const report = await checkSolver(createClpSolver());
    expect(report.failed).toEqual([]);
    expect(report.skipped.filter(({ name }) => !name.startsWith("model:"))).toEqual([]);
  });

  test.each([
    ["cut", "cost"],
    ["flow", "value"],
    ["sparsest", "relaxation"],
  ])("agrees with HiGHS on the example's %s", (command, field) => {
    // With unit costs, the cut needs branching.
    const args = [command, backbone, "--routes", "3", "--skip-unprotected", "--cost", "unit"];
    expectNear(json([...args, "--solver", "./clp.mjs"])[field], json(args)[field]);
  });

  const rows = referenceRows.filter((row) => row.size === "small" && row.routes === 3);
  describe.skipIf(!hasShared)("reference optima", () => {
    test.each(rows)("$instance, h = $routes", ({ instance, routes, relaxation, concurrent }) => {
      const file = sharedPath(`bench/${instance}.json`);
      const args = [file, "--routes", `${routes}`, "--skip-unprotected", "--solver", "./clp.mjs"];
      expectNear(json(["cut", ...args, "--method", "bound"]).relaxation, relaxation);
      expectNear(json(["flow", ...args, "--concurrent"]).value, concurrent);
    });
  });
});
