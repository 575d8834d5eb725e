// Under the picture: the frame's sentence, and the way to the other frames.
import { computed, useSignal, useSignalEffect } from "@preact/signals";
import type { JSX } from "preact";
import { bareFigure } from "../map/figure";
import { captionOf } from "./captions";
import { placesFor } from "./places";
import { frame, frames, goTo, position, traceStatus } from "./state";

const PLAY_MILLISECONDS = 3500;

/** The names of the nodes of the frame's call. */
export const callLabels = computed(() => {
  if (!frame.value || !bareFigure.value) return [];
  const { labels, nodeOf } = placesFor(bareFigure.value, frame.value.call);
  return Array.from(nodeOf, (node) => labels[node]);
});

export function Stepper(): JSX.Element {
  const playing = useSignal(false);
  useSignalEffect(() => {
    if (position.value >= frames.value.length - 1) playing.value = false;
    const timer = playing.value
      ? setTimeout(goTo, PLAY_MILLISECONDS, position.value + 1)
      : undefined;
    return () => clearTimeout(timer);
  });
  if (!frame.value) {
    return (
      <p class="hint" role="status">
        {traceStatus.value}
      </p>
    );
  }
  const [at, count] = [position.value, frames.value.length];
  const { sentence, source, reason } = captionOf(frame.value, (node) => callLabels.value[node]);
  const play = (): void => {
    if (!playing.value) goTo((at + 1) % count);
    playing.value = !playing.value;
  };
  return (
    <section class="stepper" aria-label="Step">
      <div class="row">
        <button type="button" aria-disabled={at === 0} onClick={() => goTo(at - 1)}>
          Back
        </button>
        <button
          type="button"
          class="primary"
          aria-disabled={at === count - 1}
          onClick={() => goTo(at + 1)}
        >
          Next
        </button>
        <button type="button" onClick={play}>
          {playing.value ? "Pause" : "Play"}
        </button>
        <input
          type="range"
          aria-label="Step number"
          min={1}
          max={count}
          value={at + 1}
          onInput={(event) => goTo(event.currentTarget.valueAsNumber - 1)}
        />
        <span class="aside count">
          {at + 1} of {count}
        </span>
      </div>
      <div class="caption" role="status">
        <p class="sentence">{sentence}</p>
        <p class="aside">
          <cite>{source}.</cite> {reason}
        </p>
      </div>
    </section>
  );
}
