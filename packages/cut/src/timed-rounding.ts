import type { CutInstance } from "@multiroute/graph";
import { type Rounding, roundFeasibleLengths } from "./rounding/round";

class OutOfTime extends Error {}

/** The paper's rounding, unless `late` says at one of its steps that it must be given up. */
export function roundUnless(
  instance: CutInstance,
  lengths: Float64Array,
  late: () => boolean,
): Rounding | undefined {
  const onStep = (): void => {
    if (late()) throw new OutOfTime();
  };
  try {
    onStep();
    return roundFeasibleLengths(instance, lengths, { onStep });
  } catch (error) {
    if (error instanceof OutOfTime) return undefined;
    throw error;
  }
}
