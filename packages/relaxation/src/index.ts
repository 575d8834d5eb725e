export type { BudgetOptions } from "./budget";
export type { Bundle, Certificate, WeightedBundle } from "./certificate";
export type { Threads } from "./first-order/search";
export {
  pairLengths,
  type Relaxation,
  type RelaxationOptions,
  type RelaxationRound,
  type RelaxationState,
  solveRelaxation,
} from "./relaxation";
