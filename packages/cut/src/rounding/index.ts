export { type Rounding, type RoundingOptions, roundLengths } from "./round";
export type {
  Call,
  CallStep,
  DetourStep,
  ReturnStep,
  RoundingAlgorithm,
  RoundingStep,
} from "./trace";
