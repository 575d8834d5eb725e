import type { LpOutcome, LpSolver } from "../solver";

/** It passes by returning, and otherwise throws a {@link Fault} or a {@link Skipped}. */
export type Check = (solver: LpSolver) => Promise<void>;

/** The solver broke the interface's contract. */
export class Fault extends Error {}

/** The check could not be made. */
export class Skipped extends Error {}

export function expectStatus<Status extends LpOutcome["status"]>(
  outcome: LpOutcome,
  status: Status,
): asserts outcome is LpOutcome & { status: Status } {
  if (outcome?.status === status) return;
  const detail = outcome?.status === "failed" ? ` (${outcome.detail})` : "";
  throw new Fault(`the status is ${JSON.stringify(outcome?.status)}${detail}, not "${status}"`);
}

/** Says in which step of a check a fault arose. */
export async function during(step: string, action: () => Promise<void>): Promise<void> {
  try {
    await action();
  } catch (error) {
    throw error instanceof Fault ? new Fault(`${step}, ${error.message}`) : error;
  }
}
