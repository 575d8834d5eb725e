/**
 * A seeded source of numbers in [0, 1): a Weyl sequence passed through MurmurHash3's finaliser.
 * The same seed gives the same numbers on every platform.
 */
export function createRandom(seed: number): () => number {
  let state = Math.imul(seed | 0, 0x2c1b3c6d) ^ Math.floor(seed / 2 ** 32);
  return () => {
    state = (state + 0x9e3779b9) | 0;
    let bits = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
  };
}
