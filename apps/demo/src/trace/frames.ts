// The rounding's steps as the frames that the page shows one by one.
import type { GrowStep, ShortenStep, SkipStep, SplitStep } from "@multiroute/ball-growing";
import type { CallStep, DetourStep, RoundingStep } from "@multiroute/cut/rounding";

type Content =
  | { readonly kind: "call" }
  | { readonly kind: "skip"; readonly steps: SkipStep[] }
  | { readonly kind: "grow" | "sever" | "remove"; readonly ball: GrowStep }
  | ((SplitStep | ShortenStep) & { readonly ball: GrowStep })
  | (DetourStep & { readonly region: CallStep })
  | { readonly kind: "return"; readonly cutEdges: readonly number[] };

export type Frame = Content & {
  /** The call whose numbers the frame uses. */
  readonly call: CallStep;
  /** The calls that are under way, from the outermost to that one. */
  readonly stack: readonly CallStep[];
};

/** A ball takes two frames, to grow and to be cut. Pairs that are skipped in a row share one. */
export function framesOf(steps: readonly RoundingStep[]): Frame[] {
  const frames: Frame[] = [];
  let stack: readonly CallStep[] = [];
  let ball: GrowStep | undefined;
  const add = (content: Content): void => {
    frames.push({ ...content, stack, call: stack[stack.length - 1] });
  };
  for (const [at, step] of steps.entries()) {
    const last = frames.at(-1);
    switch (step.kind) {
      case "call":
        stack = [...stack, step];
        add({ kind: "call" });
        break;
      case "skip":
        if (last?.kind === "skip") last.steps.push(step);
        else add({ kind: "skip", steps: [step] });
        break;
      case "grow":
        ball = step;
        add({ kind: "grow", ball });
        add({ kind: "sever", ball });
        break;
      case "forbid":
      case "defer":
        add({ ...step, region: steps[at + 1] as CallStep });
        break;
      case "return":
        add(step);
        stack = stack.slice(0, -1);
        break;
      default:
        add({ ...step, ball: ball as GrowStep });
    }
  }
  return frames;
}
