import { InputError } from "@multiroute/graph";
import { quote } from "@multiroute/graph/internal";

export interface BudgetOptions {
  /** Seconds. When they are over, the best answer so far is returned. */
  readonly timeLimit?: number;
  /** Aborting has the same effect as the time limit. */
  readonly signal?: AbortSignal;
}

/** @throws {InputError} Unless the share by which an answer may miss its bound is from 0 to 1. */
export function checkGap(gap: number): void {
  if (typeof gap === "number" && gap >= 0 && gap <= 1) return;
  throw new InputError(`The gap is ${quote(gap)}; use a fraction from 0 to 1.`);
}

const BREATH_INTERVAL = 50;
/** About what it takes to list a figure by the id of an edge. */
const SECONDS_PER_ENTRY = 1.2e-6;

/** The time that a computation may take, counted from the budget's creation. */
export class Budget {
  private readonly started = performance.now();
  /** The seconds allowed in all. */
  readonly limit: number;
  readonly signal: AbortSignal | undefined;
  private lastBreath = this.started;

  constructor({ timeLimit = Infinity, signal }: BudgetOptions = {}) {
    if (typeof timeLimit !== "number" || !(timeLimit >= 0)) {
      throw new InputError(`The time limit is ${quote(timeLimit)}; use 0 or more seconds.`);
    }
    this.limit = timeLimit;
    this.signal = signal;
  }

  /** Seconds since the start. */
  elapsed(): number {
    return (performance.now() - this.started) / 1000;
  }

  /** Seconds left: none after an abort. */
  remaining(): number {
    return this.signal?.aborted ? 0 : Math.max(0, this.limit - this.elapsed());
  }

  spent(): boolean {
    return this.remaining() === 0;
  }

  /** A budget for a phase that may take this share of the time that is left. */
  share(fraction: number): Budget {
    return new Budget({ timeLimit: fraction * this.remaining(), signal: this.signal });
  }

  /** A budget that ends in time to write this many figures into a result, or at half time. */
  before(entries: number): Budget {
    const left = this.remaining();
    const timeLimit = Math.max(left / 2, left - SECONDS_PER_ENTRY * entries);
    return new Budget({ timeLimit, signal: this.signal });
  }

  /** Now and then lets the event loop turn, as an abort can arrive in no other way. */
  async breathe(): Promise<void> {
    if (!this.signal || performance.now() - this.lastBreath < BREATH_INTERVAL) return;
    await new Promise((resolve) => setTimeout(resolve));
    this.lastBreath = performance.now();
  }
}
