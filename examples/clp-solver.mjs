// A solver plug-in for COIN-OR's native `clp` program (Debian: coinor-clp). Each solve writes an MPS
// file, runs the program, and reads its solution. CLP_PATH names the program if the PATH lacks it.
//
//   multiroute cut examples/backbone.json --solver ./examples/clp-solver.mjs
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdtemp, readFile, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** @import { LpOutcome, LpProblem, LpSolver } from "@multiroute/lp" */

const program = process.env.CLP_PATH ?? "clp";
const LONGEST_TIMER = 2 ** 31 - 1;
/** What Clp reads as infinite. */
const HUGE = 1e30;

/** @type {(problem: LpProblem) => string} */
function toMps({ cost, lower, upper, rows }) {
  const entries = Array.from(cost, (value, column) => [` x${column} cost ${value}`]);
  const kinds = [" N cost"];
  const sides = [];
  const ranges = [];
  for (const [index, row] of rows.entries()) {
    for (let at = 0; at < row.columns.length; at++) {
      entries[row.columns[at]].push(` x${row.columns[at]} r${index} ${row.values[at]}`);
    }
    // Clp drops a free row of the kind N, and the later duals would move up.
    const hasLower = row.lower > -Infinity;
    kinds.push(` ${hasLower ? "G" : "L"} r${index}`);
    sides.push(` side r${index} ${hasLower ? row.lower : Math.min(row.upper, HUGE)}`);
    if (hasLower && row.upper < Infinity) ranges.push(` range r${index} ${row.upper - row.lower}`);
  }
  const bounds = Array.from(cost, (_, column) => [
    lower[column] > -Infinity ? ` LO bound x${column} ${lower[column]}` : ` MI bound x${column}`,
    upper[column] < Infinity ? ` UP bound x${column} ${upper[column]}` : ` PL bound x${column}`,
  ]);
  const sections = [
    ["NAME lp FREE", "ROWS", kinds],
    ["COLUMNS", entries, "RHS", sides, "RANGES", ranges, "BOUNDS", bounds, "ENDATA\n"],
  ];
  return sections.flat(3).join("\n");
}

/**
 * Clp's text solution has only eight digits. The binary one holds two 32-bit counts, and then as
 * doubles the objective, the rows' activities and duals, and the columns' values and reduced costs.
 * @type {(bytes: Uint8Array) => LpOutcome}
 */
function readOptimum(bytes) {
  const { buffer } = new Uint8Array(bytes);
  const [rowCount, columnCount] = new Int32Array(buffer, 0, 2);
  const numbers = new Float64Array(buffer, 8);
  const firstColumn = 1 + 2 * rowCount;
  return {
    status: "optimal",
    objective: numbers[0],
    rowDuals: numbers.slice(1 + rowCount, firstColumn),
    primal: numbers.slice(firstColumn, firstColumn + columnCount),
  };
}

/** @type {(folder: string, problem: LpProblem, timeLimit?: number) => Promise<LpOutcome>} */
async function solveIn(folder, problem, timeLimit = Infinity) {
  const [model, solution] = [join(folder, "lp.mps"), join(folder, "lp.bin")];
  await writeFile(model, toMps(problem));
  const settings = "-presolve off -primalTolerance 1e-9 -dualTolerance 1e-9".split(" ");
  const clp = spawn(program, [model, ...settings, "-dualSimplex", "-saveSolution", solution], {
    stdio: ["ignore", "pipe", "ignore"],
    timeout: Math.min(Math.ceil(1000 * timeLimit), LONGEST_TIMER),
    // Ctrl-C asks multiroute for its best answer so far, and must not reach Clp.
    detached: process.platform !== "win32",
  });
  let log = "";
  clp.stdout.on("data", (text) => {
    log += text;
  });
  await once(clp, "close");
  if (clp.killed) return { status: "stopped", limit: "time" };
  const verdict = /^(\w+) objective \S+ - \d+ iterations/m.exec(log)?.[1];
  if (verdict === "Optimal") return readOptimum(await readFile(solution));
  if (verdict === "PrimalInfeasible") return { status: "infeasible" };
  if (verdict === "DualInfeasible") return { status: "unbounded" };
  return { status: "failed", detail: `it ended with "${log.trim().split("\n").at(-1)}"` };
}

/** @returns {LpSolver} */
export default function createClpSolver() {
  if (spawnSync(program, ["-quit"]).error) {
    throw new Error(`cannot run "${program}"; install Clp (Debian: coinor-clp), or set CLP_PATH`);
  }
  return {
    name: "clp",
    async solve(problem, limits) {
      const folder = await mkdtemp(join(tmpdir(), "clp-"));
      try {
        return await solveIn(folder, problem, limits?.timeLimit);
      } finally {
        await rm(folder, { recursive: true, force: true });
      }
    },
  };
}
