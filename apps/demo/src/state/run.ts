// The answer to the current network and settings. Any change to those starts a new run.
import { batch, effect, signal, untracked } from "@preact/signals";
import type { Sample, Solved } from "../worker/protocol";
import { Runner } from "../worker/runner";
import { network } from "./network";
import { settings } from "./settings";

export const phase = signal<"idle" | "running" | "stopping" | "stopped" | "done">("idle");
export const solved = signal<Solved | undefined>(undefined);
export const solveError = signal<string | undefined>(undefined);
export const samples = signal<readonly Sample[]>([]);

const runner = new Runner();

function lastSample({ result }: Solved): Sample {
  const { seconds } = result;
  if (result.kind === "flow") return { seconds, value: result.value, bound: result.upperBound };
  const value = result.kind === "cut" ? result.cost : result.sparsity;
  return { seconds, value, bound: result.lowerBound };
}

/** A sample that repeats the two before it only moves the end of the chart's lines. */
function record(sample: Sample): void {
  const repeats = (other?: Sample): boolean =>
    other?.value === sample.value && other.bound === sample.bound;
  const earlier = samples.value;
  const kept = repeats(earlier.at(-1)) && repeats(earlier.at(-2)) ? earlier.slice(0, -1) : earlier;
  samples.value = [...kept, sample];
}

export async function solve(): Promise<void> {
  const asked = network.value;
  runner.cancel();
  batch(() => {
    solved.value = solveError.value = undefined;
    samples.value = [];
    phase.value = asked?.pairs.length ? "running" : "idle";
  });
  if (!asked?.pairs.length) return;
  const input = { network: asked, settings: settings.value };
  const outcome = await runner.run({ task: "solve", input }, record);
  if (!outcome) return;
  batch(() => {
    phase.value = phase.value === "stopping" ? "stopped" : "done";
    if ("error" in outcome) solveError.value = outcome.error;
    else {
      solved.value = outcome.output;
      record(lastSample(outcome.output));
    }
  });
}

export function stop(): void {
  phase.value = "stopping";
  runner.stop();
}

export function solveOnChange(): void {
  effect(() => {
    if (network.value && settings.value) void untracked(solve);
  });
}
