import { expect } from "vitest";

/** Equal up to a relative error, at any scale. */
export function expectNear(actual: number | null, wanted: number, tolerance = 1e-6, label = "") {
  const message = `${label} got ${actual}, wanted ${wanted}`;
  expect(Math.abs((actual ?? Number.NaN) - wanted), message).toBeLessThanOrEqual(
    tolerance * Math.abs(wanted),
  );
}
