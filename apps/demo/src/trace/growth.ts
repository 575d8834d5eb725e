import type { RadiusSpan, Sweep } from "@multiroute/ball-growing";

/** A ball at one radius of a sweep. */
export interface Growth {
  readonly sweep: Sweep;
  readonly radius: number;
  readonly span: RadiusSpan;
  /** The distance from the centre of each node in the ball. */
  readonly distances: ReadonlyMap<number, number>;
}

export function growthAt(sweep: Sweep, radius: number): Growth {
  const distances = new Map<number, number>();
  let span = sweep.spans[0];
  // A node enters at the start of the first span that holds it.
  for (span of sweep.spans) {
    while (distances.size < span.size) distances.set(sweep.order[distances.size], span.from);
    if (radius <= span.to) break;
  }
  return { sweep, radius, span, distances };
}
