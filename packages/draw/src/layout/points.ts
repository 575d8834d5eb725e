/** Places in the plane, with y pointing down. */
export interface Points {
  readonly x: Float64Array;
  readonly y: Float64Array;
}

export interface Bounds {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
}

/** The box around the points. Those that are NaN do not count. */
export function boundsOf({ x, y }: Points): Bounds {
  let [left, right, top, bottom] = [Infinity, -Infinity, Infinity, -Infinity];
  for (let at = 0; at < x.length; at++) {
    if (x[at] < left) left = x[at];
    if (x[at] > right) right = x[at];
    if (y[at] < top) top = y[at];
    if (y[at] > bottom) bottom = y[at];
  }
  if (left > right) return { left: 0, top: 0, width: 0, height: 0 };
  return { left, top, width: right - left, height: bottom - top };
}

/** The same shape with its corner at the origin and a longer side of 1. */
export function normalized(points: Points): Points {
  const { left, top, width, height } = boundsOf(points);
  const side = Math.max(width, height) || 1;
  return { x: points.x.map((x) => (x - left) / side), y: points.y.map((y) => (y - top) / side) };
}

/** Turning by this angle again and again never comes back to an earlier direction. */
export const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

/** Moves points that share a place onto a spiral around it, about `gap` apart. */
export function fanOut({ x, y }: Points, gap: number): void {
  const taken = new Map<string, number>();
  for (let at = 0; at < x.length; at++) {
    const place = `${Math.round(x[at] * 1e7)} ${Math.round(y[at] * 1e7)}`;
    const earlier = taken.get(place) ?? 0;
    taken.set(place, earlier + 1);
    x[at] += gap * Math.sqrt(earlier) * Math.cos(earlier * GOLDEN_ANGLE);
    y[at] += gap * Math.sqrt(earlier) * Math.sin(earlier * GOLDEN_ANGLE);
  }
}
