import type { LpSolver } from "../solver";
import { type Check, Fault, Skipped } from "./check";
import { MODEL_CHECKS } from "./model-checks";
import { SOLVE_CHECKS } from "./solve-checks";

export interface ConformanceOptions {
  /** The names of checks to leave out. The report lists them as skipped. */
  readonly skip?: readonly string[];
}

/** A check that did not pass, and why. */
export interface ConformanceFinding {
  readonly name: string;
  readonly reason: string;
}

export interface ConformanceReport {
  /** No check failed. */
  readonly conforms: boolean;
  readonly passed: readonly string[];
  readonly failed: readonly ConformanceFinding[];
  readonly skipped: readonly ConformanceFinding[];
  /** The counts, and a line for each check that failed or was skipped. */
  readonly summary: string;
}

const CHECKS: Readonly<Record<string, Check>> = { ...SOLVE_CHECKS, ...MODEL_CHECKS };

function checkArguments(solver: LpSolver, skip: readonly string[]): void {
  const { name, solve, open } = (solver ?? {}) as Partial<LpSolver>;
  if (typeof name !== "string" || typeof solve !== "function") {
    throw new TypeError(
      "checkSolver was given no solver; pass { name, solve }. If a function makes it, pass `await create()`.",
    );
  }
  if (open !== undefined && typeof open !== "function") {
    throw new TypeError(`The \`open\` of ${name} is no function; leave it out, or make it one.`);
  }
  const unknown = skip.find((check) => !Object.hasOwn(CHECKS, check));
  if (unknown !== undefined) {
    const names = Object.keys(CHECKS).join(", ");
    throw new RangeError(`There is no check "${unknown}" to skip; use some of: ${names}.`);
  }
}

/**
 * Tests a solver plug-in on seeded LPs. An optimum is accepted only with duals that prove it, so no
 * other solver is needed, and ties may be broken in any way. The solver is called directly, with
 * problems of the kind that `openLp` hands it.
 *
 * @throws {TypeError} If `solver` has not the shape of one. A wrong answer is reported, not thrown.
 * @throws {RangeError} If `skip` names no check.
 * @example
 * const report = await checkSolver(solver);
 * assert.ok(report.conforms, report.summary);
 */
export async function checkSolver(
  solver: LpSolver,
  { skip = [] }: ConformanceOptions = {},
): Promise<ConformanceReport> {
  checkArguments(solver, skip);
  const passed: string[] = [];
  const failed: ConformanceFinding[] = [];
  const skipped: ConformanceFinding[] = [];
  for (const [name, check] of Object.entries(CHECKS)) {
    try {
      if (skip.includes(name)) throw new Skipped("the option `skip` names it");
      await check(solver);
      passed.push(name);
    } catch (error) {
      if (error instanceof Skipped) skipped.push({ name, reason: error.message });
      else if (error instanceof Fault) failed.push({ name, reason: error.message });
      else failed.push({ name, reason: `it threw ${String(error)}` });
    }
  }
  const summary = [
    `${solver.name}: ${passed.length} passed, ${failed.length} failed, ${skipped.length} skipped`,
    ...failed.map(({ name, reason }) => `  failed   ${name}: ${reason}`),
    ...skipped.map(({ name, reason }) => `  skipped  ${name}: ${reason}`),
  ].join("\n");
  return { conforms: failed.length === 0, passed, failed, skipped, summary };
}
