// Solvers' tolerances are absolute, so data far from 1 makes them report a wrong optimum. Every
// factor here is a power of two, which changes no digit.

const WIDEST_RANGE = 2 ** 20;

interface Magnitudes {
  readonly least: number;
  readonly most: number;
}

function magnitudes(lists: readonly ArrayLike<number>[]): Magnitudes {
  let least = Infinity;
  let most = 0;
  for (const list of lists) {
    for (let at = 0; at < list.length; at++) {
      const size = Math.abs(list[at]);
      if (size === 0 || size === Infinity) continue;
      least = Math.min(least, size);
      most = Math.max(most, size);
    }
  }
  return most === 0 ? { least: 1, most: 1 } : { least, most };
}

function inversePowerOfTwo(size: number): number {
  return size === 1 ? 1 : 2 ** -Math.min(1023, Math.max(-1023, Math.round(Math.log2(size))));
}

/** Lifts the smallest value to about 1, as far as the largest leaves room. */
export function liftingFactor(...lists: readonly ArrayLike<number>[]): number {
  const { least, most } = magnitudes(lists);
  return inversePowerOfTwo(Math.max(least, most / WIDEST_RANGE));
}

/** Centres the values on 1. */
export function centringFactor(values: ArrayLike<number>): number {
  const { least, most } = magnitudes([values]);
  return inversePowerOfTwo(Math.sqrt(least) * Math.sqrt(most));
}
