export type { SparsestResult } from "./result";
export type { SparsestProgress } from "./solve";
export { type SparsestOptions, sparsestCut } from "./sparsest-cut";
