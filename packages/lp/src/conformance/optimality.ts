// Weak duality is the judge. For any row duals y, with reduced costs d = c − Aᵀy, every feasible
// point costs at least Σ y · (the bound that y's sign picks) + Σ d · (the bound that d's sign picks).
import type { LpOutcome, LpProblem } from "../solver";
import { expectStatus, Fault } from "./check";

/** Half of the gap within which the library accepts an LP's optimum as proved. */
const TOLERANCE = 1e-7;

const SIGN_RULE =
  "a dual is ∂objective/∂bound: 0 or more at a row's lower bound, and 0 or less at its upper";

const room = (size: number): number => TOLERANCE * Math.max(1, Math.abs(size));

function checkNumbers(values: Float64Array, count: number, field: string, item: string): void {
  if (values?.length !== count) {
    const found = values?.length === undefined ? "is no array" : `has ${values.length} entries`;
    throw new Fault(`${field} ${found}; return one for each ${item}, which makes ${count}`);
  }
  for (let at = 0; at < count; at++) {
    if (Number.isFinite(values[at])) continue;
    throw new Fault(`${field}[${at}] is the ${typeof values[at]} ${values[at]}; return it finite`);
  }
}

function checkWithin(value: number, lower: number, upper: number, what: string): void {
  if (value >= lower - room(lower) && value <= upper + room(upper)) return;
  throw new Fault(`${what} is ${value}, outside its bounds ${lower} and ${upper}`);
}

/** The cost of a point, which must be feasible. */
function primalValue({ cost, lower, upper, rows }: LpProblem, primal: Float64Array): number {
  let value = 0;
  for (let column = 0; column < cost.length; column++) {
    checkWithin(primal[column], lower[column], upper[column], `column ${column}`);
    value += cost[column] * primal[column];
  }
  rows.forEach((row, index) => {
    let activity = 0;
    for (let at = 0; at < row.columns.length; at++) {
      activity += row.values[at] * primal[row.columns[at]];
    }
    checkWithin(activity, row.lower, row.upper, `row ${index}`);
  });
  return value;
}

/** The lower bound that row duals prove. */
function dualValue({ cost, lower, upper, rows }: LpProblem, duals: Float64Array): number {
  const reduced = cost.slice();
  let value = 0;
  rows.forEach((row, index) => {
    const dual = duals[index];
    const bound = dual > 0 ? row.lower : row.upper;
    if (Number.isFinite(bound)) value += dual * bound;
    else if (Math.abs(dual) > TOLERANCE) {
      throw new Fault(
        `the dual of row ${index} is ${dual}, which has the wrong sign; ${SIGN_RULE}`,
      );
    }
    for (let at = 0; at < row.columns.length; at++) {
      reduced[row.columns[at]] -= dual * row.values[at];
    }
  });
  reduced.forEach((slope, column) => {
    const bound = slope > 0 ? lower[column] : upper[column];
    if (Number.isFinite(bound)) value += slope * bound;
    else if (Math.abs(slope) > room(cost[column])) value = -Infinity;
  });
  return value;
}

/** @throws {Fault} Unless the outcome is an optimum of the problem, with duals that prove it. */
export function expectOptimum(problem: LpProblem, outcome: LpOutcome): void {
  expectStatus(outcome, "optimal");
  const { objective, primal, rowDuals } = outcome;
  checkNumbers(primal, problem.cost.length, "primal", "column");
  checkNumbers(rowDuals, problem.rows.length, "rowDuals", "row");
  const value = primalValue(problem, primal);
  if (typeof objective !== "number" || !(Math.abs(objective - value) <= room(value))) {
    throw new Fault(`the objective is ${JSON.stringify(objective)}, but the point costs ${value}`);
  }
  const bound = dualValue(problem, rowDuals);
  if (Math.abs(value - bound) <= room(value)) return;
  throw new Fault(
    `the point costs ${value}, but the duals prove only ${bound}; minimise, and return one dual for each row, in order and with all its digits (${SIGN_RULE})`,
  );
}
