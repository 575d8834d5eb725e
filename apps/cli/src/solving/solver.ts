import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { InputError } from "@multiroute/graph";
import type { LpSolver } from "@multiroute/lp";

function locateModule(name: string): string {
  if (existsSync(name)) return resolve(name);
  try {
    return createRequire(resolve("multiroute")).resolve(name);
  } catch {
    throw new InputError(
      `--solver ${name}: there is no such solver; use highs, glpk, or the path of a plug-in module.`,
    );
  }
}

function isSolver(value: unknown): value is LpSolver {
  const { name, solve } = (value ?? {}) as Partial<LpSolver>;
  return typeof name === "string" && typeof solve === "function";
}

/** A plug-in's default export is a solver, or a function that makes one. */
async function loadPlugIn(name: string): Promise<LpSolver> {
  const url = pathToFileURL(locateModule(name)).href;
  let solver: unknown;
  try {
    const { default: exported }: { default?: unknown } = await import(url);
    solver = await (typeof exported === "function" ? exported() : exported);
  } catch (error) {
    const cause = error instanceof Error ? error.message : String(error);
    throw new InputError(`--solver ${name}: the module failed to load (${cause}); correct it.`);
  }
  if (isSolver(solver)) return solver;
  throw new InputError(
    `--solver ${name}: its default export is no solver; export { name, solve }, or a function that returns it.`,
  );
}

export async function loadSolver(name: string): Promise<LpSolver> {
  if (name === "highs") return (await import("@multiroute/lp-highs")).createHighsSolver();
  if (name === "glpk") return (await import("@multiroute/lp-glpk")).createGlpkSolver();
  return loadPlugIn(name);
}
