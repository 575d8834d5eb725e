export {
  type ConformanceFinding,
  type ConformanceOptions,
  type ConformanceReport,
  checkSolver,
} from "./suite";
