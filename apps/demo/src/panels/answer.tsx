import { summarize } from "@multiroute/draw";
import { computed } from "@preact/signals";
import type { JSX } from "preact";
import { ProgressChart } from "../charts/progress-chart";
import { network } from "../state/network";
import { phase, solve, solved, solveError, stop } from "../state/run";
import { Downloads } from "./downloads";

const summary = computed(
  () => network.value && solved.value && summarize(network.value, solved.value.result),
);

const WAITING = {
  idle: "There are no pairs yet. Click two nodes, or add pairs below.",
  running: "Solving …",
  stopping: "Stopping at the solver's next pause …",
};

function sentence(): string {
  const now = phase.value;
  if (now !== "done" && now !== "stopped") return network.value ? WAITING[now] : "";
  return solveError.value ?? `${now === "stopped" ? "Stopped. " : ""}${summary.value?.answer}`;
}

export function Answer(): JSX.Element {
  const busy = phase.value === "running" || phase.value === "stopping";
  return (
    <section class="answer" aria-label="Answer" aria-busy={busy}>
      <div class="row">
        <h2>{summary.value?.title ?? "Answer"}</h2>
        <button
          type="button"
          class={busy ? "primary" : ""}
          disabled={phase.value === "idle"}
          onClick={busy ? stop : solve}
        >
          {busy ? "Stop" : "Solve again"}
        </button>
      </div>
      <p role="status" class={solveError.value ? "sentence error" : "sentence"}>
        {sentence()}
      </p>
      {phase.value !== "idle" && !solveError.value && <ProgressChart />}
      {summary.value && (
        <dl class="figures">
          {summary.value.figures.map(([name, value]) => (
            <div key={name}>
              <dt>{name}</dt>
              <dd>{value}</dd>
            </div>
          ))}
        </dl>
      )}
      <Downloads />
    </section>
  );
}
