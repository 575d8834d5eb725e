export { Budget, type BudgetOptions } from "./budget";
export type { Bundle, Certificate, WeightedBundle } from "./certificate";
export {
  pairLengths,
  type Relaxation,
  type RelaxationOptions,
  type RelaxationRound,
  type RelaxationState,
  solveRelaxation,
} from "./relaxation";
