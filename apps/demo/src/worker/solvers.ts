import type { LpSolver } from "@multiroute/lp";
import wasmUrl from "highs/runtime?url";
import type { Settings } from "./protocol";

const loaded: Partial<Record<Settings["solver"], LpSolver>> = {};

/** Each solver is fetched when it is first chosen, from the page's own folder. */
export async function loadSolver(name: Settings["solver"]): Promise<LpSolver> {
  loaded[name] ??=
    name === "highs"
      ? await (await import("@multiroute/lp-highs")).createHighsSolver({ wasmUrl })
      : await (await import("@multiroute/lp-glpk")).createGlpkSolver();
  return loaded[name];
}
