export { Budget, type BudgetOptions, checkGap } from "./budget";
export type { Bundle, Certificate, WeightedBundle } from "./certificate";
export { Decomposition } from "./decomposition";
export { sendFlow } from "./edge-flow";
export type { Threads } from "./first-order/search";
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
