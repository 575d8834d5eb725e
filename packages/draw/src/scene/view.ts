import { boundsOf, type Points } from "../layout/points";

/** A surface, on which the point (x, y) lies at (left + scale · x, top + scale · y). */
export interface View {
  readonly width: number;
  readonly height: number;
  readonly scale: number;
  readonly left: number;
  readonly top: number;
}

/** The view that centres the points on a surface, and leaves a margin for their labels. */
export function fitView(points: Points, width: number, height: number): View {
  const box = boundsOf(points);
  const across = Math.max(1, width - 2 * Math.min(96, width / 10)) / box.width;
  const down = Math.max(1, height - 2 * Math.min(42, height / 12)) / box.height;
  const scale = box.width + box.height > 0 ? Math.min(across, down) : 1;
  return {
    width,
    height,
    scale,
    left: width / 2 - scale * (box.left + box.width / 2),
    top: height / 2 - scale * (box.top + box.height / 2),
  };
}
