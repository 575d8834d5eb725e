/** What a check of a result found. */
export interface Verification {
  readonly valid: boolean;
  readonly faults: readonly string[];
  /** The claims that were confirmed. */
  readonly checked: readonly string[];
  /** The claims that rest on the solving program's word. */
  readonly unchecked: readonly string[];
}

/** A claim is false. Throwing this ends the check of that claim, and no other. */
export class Fault extends Error {}

/** Collects the outcome of each claim. */
export class Report {
  private readonly faults: string[] = [];
  private readonly checked: string[] = [];
  private readonly unchecked: string[] = [];

  /** Runs a step on which other checks build. It yields nothing if it finds a fault. */
  attempt<Value>(step: () => Value): Value | undefined {
    try {
      return step();
    } catch (error) {
      if (!(error instanceof Fault)) throw error;
      this.faults.push(error.message);
      return undefined;
    }
  }

  /** Runs a check, which returns the sentence that it has confirmed. */
  check(claim: () => string): void {
    const confirmed = this.attempt(claim);
    if (confirmed !== undefined) this.checked.push(confirmed);
  }

  trust(claim: string): void {
    this.unchecked.push(claim);
  }

  close(): Verification {
    const { faults, checked, unchecked } = this;
    return { valid: faults.length === 0, faults, checked, unchecked };
  }
}

/** Relative, so that a result is judged alike at every scale. */
export const TOLERANCE = { sum: 1e-11, bound: 1e-9, optimum: 1e-6 } as const;

export function agree(one: number, other: number, tolerance: number): boolean {
  return Math.abs(one - other) <= tolerance * Math.min(Math.abs(one), Math.abs(other));
}

/** A number in a sentence that confirms something. Faults show every digit. */
export function brief(value: number): string {
  return String(Number(value.toPrecision(10)));
}
