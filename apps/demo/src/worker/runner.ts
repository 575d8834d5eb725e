import type { Order, Outcome, Reply, Sample, Tasks } from "./protocol";

const CRASHED =
  "The background worker stopped: it could not be loaded, or it ran out of memory. Reload the page, or use the command for a network of this size.";

/** Runs one task at a time in a worker. A new task ends the one before it. */
export class Runner {
  private worker: Worker | undefined;
  private abandon: (() => void) | undefined;

  /** It resolves to nothing if the task is cancelled. */
  run<Task extends keyof Tasks>(
    order: Order<Task>,
    onSample?: (sample: Sample) => void,
  ): Promise<Outcome<Tasks[Task]["output"]> | undefined> {
    this.cancel();
    this.worker ??= new Worker(new URL("./main.ts", import.meta.url), { type: "module" });
    const { worker } = this;
    return new Promise((resolve) => {
      this.abandon = () => resolve(undefined);
      worker.onmessage = ({ data }: MessageEvent<Reply<Tasks[Task]["output"]>>) => {
        if ("sample" in data) return onSample?.(data.sample);
        resolve(data);
        // A solver's heap may be broken after a failure, so the next task gets a new worker.
        if ("error" in data) this.cancel();
        this.abandon = undefined;
      };
      worker.onerror = () => {
        resolve({ error: CRASHED });
        this.cancel();
      };
      worker.postMessage(order);
    });
  }

  /** Asks the task to end now, with the best answer so far. */
  stop(): void {
    this.worker?.postMessage("stop");
  }

  /** Ends the task without an answer. An idle worker stays, with its solver loaded. */
  cancel(): void {
    if (!this.abandon || !this.worker) return;
    this.worker.onmessage = this.worker.onerror = null;
    this.worker.terminate();
    this.abandon();
    this.worker = this.abandon = undefined;
  }
}
