export { type Growth, type GrowthOptions, growBalls } from "./grow";
export type { Region } from "./regions";
export type {
  GrowStep,
  GrowthStep,
  Passage,
  RadiusSpan,
  RemoveStep,
  ShortenStep,
  SkipStep,
  SplitStep,
  Sweep,
} from "./trace";
export type { Entry, FractionalCut } from "./working-graph";
