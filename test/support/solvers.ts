import { createGlpkSolver } from "@multiroute/lp-glpk";
import { createHighsSolver } from "@multiroute/lp-highs";

export const highs = await createHighsSolver();
export const glpk = await createGlpkSolver();
export const solvers = [highs, glpk];
