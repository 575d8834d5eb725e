import type { LpProblem, LpRow } from "../solver";

type Interval = readonly [lower: number, upper: number];

/** A row from all of its coefficients. A solver never sees the zeros. */
export function row(coefficients: readonly number[], lower: number, upper = Infinity): LpRow {
  const columns = [...coefficients.keys()].filter((column) => coefficients[column] !== 0);
  return { columns, values: columns.map((column) => coefficients[column]), lower, upper };
}

/** A column without bounds of its own is 0 or more. */
export function lp(
  cost: readonly number[],
  rows: readonly LpRow[],
  bounds: readonly Interval[] = [],
): LpProblem {
  return {
    cost: Float64Array.from(cost),
    lower: Float64Array.from(cost, (_, column) => bounds[column]?.[0] ?? 0),
    upper: Float64Array.from(cost, (_, column) => bounds[column]?.[1] ?? Infinity),
    rows,
  };
}

/** Lehmer's generator, with the constants of Park and Miller. */
function createRandom(seed: number): () => number {
  const modulus = 2 ** 31 - 1;
  let state = (seed * 1_000_003) % modulus;
  return () => {
    state = (state * 48_271) % modulus;
    return state / modulus;
  };
}

/** An LP like the library's own: lengths in [0, 1], and degenerate rows of ones. */
export function covering(seed: number, size: number, dearest = 10): LpProblem {
  const random = createRandom(seed);
  const cost = Array.from({ length: size }, () => dearest ** random());
  const rows = Array.from({ length: 2 * size }, (_, index) => {
    const chosen = (column: number): boolean =>
      column === index % size || column === (index + 1) % size || random() < 6 / size;
    const ones = cost.map((_, column) => Number(chosen(column)));
    return row(ones, random() < 0.8 ? 1 : 2);
  });
  const bounds = cost.map((): Interval => [0, 1]);
  return lp(cost, rows, bounds);
}

/**
 * An LP with every kind of bound. It is built around a point and multipliers that meet
 * complementary slackness, so it has an optimum.
 */
export function mixed(seed: number, size: number): LpProblem {
  const random = createRandom(seed);
  const signed = (): number => (random() < 0.5 ? -1 : 1) * (0.5 + 2 * random());
  const around = (value: number): { bounds: Interval; multiplier: number } => {
    const below = random() < 0.5 ? -Infinity : value - 1 - random();
    const above = random() < 0.5 ? Infinity : value + 1 + random();
    const kind = random();
    if (kind < 0.3) return { bounds: [value, above], multiplier: 1 + random() };
    if (kind < 0.6) return { bounds: [below, value], multiplier: -1 - random() };
    if (kind < 0.7) return { bounds: [value, value], multiplier: signed() };
    return { bounds: [below, above], multiplier: 0 };
  };
  const point = Array.from({ length: size }, signed);
  const columns = point.map(around);
  const cost = columns.map((column) => column.multiplier);
  const rows = point.map(() => {
    const values = point.map(() => (random() < 0.4 ? signed() : 0));
    const { bounds, multiplier } = around(values.reduce((sum, a, at) => sum + a * point[at], 0));
    for (let column = 0; column < size; column++) cost[column] += multiplier * values[column];
    return row(values, ...bounds);
  });
  const bounds = columns.map((column) => column.bounds);
  return lp(cost, rows, bounds);
}
