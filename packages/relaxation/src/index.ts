export { Budget, type BudgetOptions, checkGap } from "./budget";
export { batchSize, bundleRows } from "./bundle-rows";
export type { Bundle, Certificate, WeightedBundle } from "./certificate";
export { lengthColumns } from "./columns";
export { BundleOracle } from "./oracle";
export {
  type DemandOptions,
  type DemandPacking,
  type Packing,
  type PackingOptions,
  solveDemandRelaxation,
  solveFlowRelaxation,
} from "./packing-lps";
export {
  pairLengths,
  type Relaxation,
  type RelaxationOptions,
  type RelaxationRound,
  type RelaxationState,
  solveRelaxation,
} from "./relaxation";
export { activity, RowPool } from "./row-pool";
