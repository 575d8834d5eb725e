/// <reference types="node" />
// Worker threads for the searches of the first-order method. Each worker loads this same module.
import { parentPort, Worker, workerData } from "node:worker_threads";
import { InputError } from "@multiroute/graph";
import { quote } from "@multiroute/graph/internal";
import type { Budget } from "../budget";
import {
  ONE_THREAD,
  PairSearch,
  type Query,
  SEARCH_BATCH,
  type Searcher,
  type SearchTask,
  type Threads,
  type Tightest,
} from "../first-order/search";

/** On a smaller graph a search takes less time than the messages about it. */
const LEAST_EDGES = 5000;
const ROLE = "multiroute search";

interface Setup {
  readonly role: typeof ROLE;
  readonly task: SearchTask;
  readonly lengths: Float64Array;
  /** The number of queries that some thread has taken, over all batches. */
  readonly taken: Int32Array;
}

interface Batch {
  /** The number of queries before it. */
  readonly first: number;
  readonly queries: readonly Query[];
}

/** Takes the batch's next query, and returns its position, or -1 if none is left. */
function take(taken: Int32Array, { first, queries }: Batch): number {
  for (;;) {
    const ticket = Atomics.load(taken, 0);
    if (ticket >= first + queries.length) return -1;
    if (Atomics.compareExchange(taken, 0, ticket, ticket + 1) === ticket) return ticket - first;
  }
}

function serve({ task, lengths, taken }: Setup): void {
  const search = new PairSearch(task);
  parentPort?.on("message", (batch: Batch) => {
    for (let at = take(taken, batch); at >= 0; at = take(taken, batch)) {
      parentPort?.postMessage({ at, answer: search.tightest(lengths, batch.queries[at]) });
    }
  });
}

/** The calling thread works too, so it waits for no worker that is still starting, or has no core. */
class WorkerSearcher implements Searcher {
  private readonly setup: Setup;
  private readonly own: PairSearch;
  private readonly workers: readonly Worker[];
  private answers: Tightest[] = [];
  private failure: unknown;
  private wake: (() => void) | undefined;

  constructor(task: SearchTask, workerCount: number) {
    const lengths = new Float64Array(new SharedArrayBuffer(8 * task.graph.edgeCount));
    this.setup = { role: ROLE, task, lengths, taken: new Int32Array(new SharedArrayBuffer(4)) };
    this.own = new PairSearch(task);
    this.workers = Array.from({ length: workerCount }, () =>
      new Worker(new URL(import.meta.url), { workerData: this.setup, execArgv: [] })
        .on("message", ({ at, answer }: { at: number; answer: Tightest }) => {
          this.answers[at] = answer;
          this.wake?.();
        })
        .on("error", (error) => {
          this.failure = error;
          this.wake?.();
        }),
    );
  }

  async search(
    lengths: Float64Array,
    queries: readonly Query[],
    budget: Budget,
  ): Promise<Tightest[]> {
    const { taken } = this.setup;
    const batch: Batch = { first: Atomics.load(taken, 0), queries };
    const answers: Tightest[] = [];
    this.answers = answers;
    this.setup.lengths.set(lengths);
    for (const worker of this.workers) worker.postMessage(batch);
    while (!budget.spent()) {
      const at = take(taken, batch);
      if (at < 0) break;
      answers[at] = this.own.tightest(lengths, queries[at]);
    }
    const begun = Atomics.exchange(taken, 0, batch.first + queries.length) - batch.first;
    while (this.failure === undefined && answers.filter(Boolean).length < begun) {
      await new Promise<void>((resolve) => {
        this.wake = resolve;
      });
    }
    if (this.failure !== undefined) throw this.failure;
    return answers;
  }

  close(): void {
    for (const worker of this.workers) void worker.terminate();
  }
}

/**
 * The `threads` option of the solving functions: up to `count` threads, the caller's included, share
 * the searches on a large network. Workers start and end within each call, and change no value.
 *
 * @throws {InputError} Unless `count` is a whole number that is 1 or more.
 * @example
 * const flow = await maximumFlow(network, { solver, timeLimit: 60, threads: createThreads(4) });
 */
export function createThreads(count: number): Threads {
  if (!Number.isSafeInteger(count) || count < 1) {
    throw new InputError(
      `The number of threads is ${quote(count)}; use a whole number that is 1 or more.`,
    );
  }
  return {
    count,
    open(task) {
      const useful = Math.min(count, SEARCH_BATCH, task.pairs.length);
      if (useful === 1 || task.graph.edgeCount < LEAST_EDGES) return ONE_THREAD.open(task);
      return new WorkerSearcher(task, useful - 1);
    },
  };
}

if (workerData?.role === ROLE) serve(workerData);
