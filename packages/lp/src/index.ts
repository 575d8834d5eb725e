export { type LpSession, openLp, solveLp } from "./session";
export {
  type LpBound,
  type LpLimits,
  type LpModel,
  type LpOutcome,
  type LpProblem,
  type LpRow,
  type LpSolver,
  SolverError,
} from "./solver";
